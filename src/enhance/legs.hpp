#pragma once

#include "enhance/draft.hpp"
#include "enhance/goal.hpp"

namespace levelwright {

// Trying an edit takes time in proportion to the level, and a larger level needs more of them. So a long
// route is cut into legs, each leg is enhanced as a small level of its own, and the whole is checked
// afterwards.

bool is_worth_cutting_into_legs(const Draft& draft);

/// Comes as near the goal as the legs allow. `least_step` is the smallest change that is asked of one.
Draft enhance_in_legs(const Draft& origin, const Goal& goal, EnhanceOptions options, Cost least_step);

}  // namespace levelwright
