#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// Adds the ways that the game file vouches for in this level.
void vouch_by_game_file(Level& level, const Source& source, const Game& game, Warnings& warnings);

}  // namespace levelwright
