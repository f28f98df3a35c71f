#pragma once

#include "enhance/edit.hpp"
#include "game/game.hpp"

namespace levelwright {

/// Gives the level the start and the exit that it lacks, as far apart as they can be, and unseals an exit
/// that nothing opens. Throws if there is nowhere to stand.
std::vector<Edit> place_endpoints(Level& level, const Game& game);

}  // namespace levelwright
