#pragma once

#include "game/game.hpp"
#include "level/level.hpp"

namespace levelwright {

/// Cuts a plain grid into the rooms of a game that has them, from its top left corner. It is padded with
/// whatever lies beyond the game's right edge, and rooms of nothing but that are left out.
/// Throws if the result breaks the game's limits, and says by how much.
void cut_into_rooms(Level& level, const Game& game);

/// Gives an edited level the rooms that it had, unless it has grown past them. Throws if they then break the
/// game's limits.
bool keep_rooms_of(const Level& old, Level& level, const Game& game);

/// The tile that a map is padded with.
Symbol filler_of(const Game& game);

/// Throws if a room holds more than the game allows, and says by how much.
void require_room_limits(const Level& level, const Game& game);

/// Throws unless the level's grid can be cut anew, into rooms that play the same.
void require_a_flat_map(const Level& level, const Game& game);

}  // namespace levelwright
