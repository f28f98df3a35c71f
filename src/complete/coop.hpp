#pragma once

#include "enhance/enhance.hpp"

namespace levelwright {

/// The paper's co-operative adjustment (section 3.4). Each player's route from the start to the exit is tuned
/// to their own target. Throws, and says why, if the game or the level has no room for that. Nothing is
/// returned for a level that cannot be finished.
std::optional<Enhanced> enhance_for_two(const Level& level, const Game& game, const EnhanceOptions& options);

}  // namespace levelwright
