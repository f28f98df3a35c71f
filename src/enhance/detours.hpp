#pragma once

#include "enhance/edit_gate.hpp"
#include "enhance/objective.hpp"

namespace levelwright {

/// The paper's detour creation (section 3.4): a switch in a dead end, and a gate on the route that needs it.
/// The route then runs through that dead end, so a later gate may stand before an earlier switch. There are
/// as many as the options ask for, or as bring the route to `length`, or else by chance while the goal is
/// higher. They are appended to `edits`.
DraftPtr add_detours(DraftPtr draft, const Goal& goal, std::optional<Duration> length,
                     std::vector<Edit>& edits);

}  // namespace levelwright
