#pragma once

#include "enhance/plan_tree.hpp"
#include "enhance/planner_state.hpp"

namespace levelwright {

struct Directions {
  bool harder = false;
  bool easier = false;
};

/// Gives each segment the places where edits match, and from those the range of change that it can take.
/// No edit is tried, so the ranges are estimates. A sequence can take the sum of its segments' ranges, and no
/// more than its weakest alternative can keep up with.
void find_ranges(PlanTree& tree, const Draft& draft, Directions directions, PlannerState& state);

/// The range of change of all the routes together.
std::pair<Cost, Cost> range_of(const PlanTree& tree);

}  // namespace levelwright
