#pragma once

#include "enhance/plan.hpp"

namespace levelwright {

/// Rewards leaving the easiest route: first in dead ends, then on optional ground. The difficulty stays.
void add_bonuses(EditPlan& plan);

}  // namespace levelwright
