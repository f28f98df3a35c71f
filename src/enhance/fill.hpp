#pragma once

#include "enhance/plan_tree.hpp"
#include "enhance/planner_state.hpp"

namespace levelwright {

/// Fills each segment with motifs up to its share (paper, section 3.4). What one misses is asked of the next.
/// No goal is taken far past its rise. The edits have yet to be checked on the whole level.
std::vector<Edit> fill_segments(PlanTree& tree, const Draft& draft, const Objective& objective,
                                const Costs& rises, PlannerState& state);

}  // namespace levelwright
