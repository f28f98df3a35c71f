#pragma once

#include "enhance/plan_tree.hpp"

namespace levelwright {

/// What one child of a node can be given.
struct Claim {
  double weight = 0;  // above 0
  Cost least = 0;
  Cost most = 0;
};

/// Amounts in proportion to the weights, as far as their bounds allow, that add up to the total or come as
/// near as they can.
Costs divide_by_weight(Cost total, std::span<const Claim> claims);

/// Shares each goal's rise out down the tree (paper, section 3.4). A segment's due is the mean for its length
/// of time, more where the player is bored and less where they are frustrated, so dull ones are raised first
/// and hard ones eased first. An alternative gets what keeps it from becoming the easier way.
void share_out(PlanTree& tree, const Draft& draft, const Costs& rises);

}  // namespace levelwright
