#pragma once

#include "enhance/draft.hpp"
#include "enhance/goal.hpp"
#include "support/random.hpp"

namespace levelwright {

struct DetourOptions {
  std::optional<int> count;        // this many, as far as there is room
  std::optional<Duration> length;  // else as many as bring the route to this length
};

/// The paper's detour creation (section 3.4): a switch in a dead end, and a gate on the route that needs it.
/// The route then runs through that dead end, so a later gate may stand before an earlier switch.
/// With neither a count nor a length, detours are drawn by chance while the level is to get harder.
void add_detours(Draft& draft, const Goal& goal, const DetourOptions& options, Random& random);

}  // namespace levelwright
