#pragma once

#include "enhance/plan.hpp"
#include "enhance/ranges.hpp"

namespace levelwright {

/// Closes the last gap to the objective. It measures single edits, counts taking one of the plan's back as
/// one too, and checks on the whole level the sets of up to three whose sums fit best. The plan gets no
/// worse.
void land(EditPlan& plan, const Objective& objective, Directions directions, PlannerState& state);

}  // namespace levelwright
