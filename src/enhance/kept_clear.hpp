#pragma once

#include "game/game.hpp"

namespace levelwright {

/// The cells that no edit may change, since a mover, teleporter, slope, vouched way or further exit counts on
/// them as they are.
std::vector<Area> areas_kept_clear(const Level& level, const Game& game);

}  // namespace levelwright
