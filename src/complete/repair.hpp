#pragma once

#include "enhance/edit.hpp"
#include "enhance/options.hpp"

namespace levelwright {

/// Makes a level that has a start and an exit one that can be finished, and then frees it of soft-locks, with
/// as few changed tiles as it can find. If it cannot be made finishable, it is left as it was and nothing is
/// returned. Soft-locks that no repair is found for stay.
std::optional<std::vector<Edit>> repair(Level& level, const Game& game, const EnhanceOptions& options);

}  // namespace levelwright
