#pragma once

#include "analysis/pacing.hpp"
#include "enhance/draft.hpp"
#include "enhance/goal.hpp"

namespace levelwright {

/// A part of the route counts as on its curve within this share of its target.
inline constexpr double kCurveTolerance = 0.15;

/// The difficulty that each part is to have.
std::vector<Cost> part_targets(const Curve& curve, Cost total);
bool follows(const Route& route, const std::vector<Cost>& targets);

/// Edits the level until each part of its route has its share of the goal, and of the edits that would do,
/// prefers those that keep the player in flow.
Draft shape(const Draft& origin, const Goal& goal, const Curve& curve, const Temper& temper,
            std::uint64_t seed);

}  // namespace levelwright
