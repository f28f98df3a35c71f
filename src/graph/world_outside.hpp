#pragma once

#include "game/game.hpp"
#include "level/level.hpp"

namespace levelwright {

/// How far a jump may rise above a map of a world.
inline constexpr int kSkyRows = 12;

/// Gives the cells of a world that are in no map what the game has outside a level. Only the sky over a map
/// is left open, and that is closed all round and has no footing, so no way leads through nowhere.
void fill_outside(Grid<Content>& contents, const Level& level, const Game& game);

/// Whether the player can never be just past that side of a level.
bool is_closed(Side side, const Game& game);

/// A deadly tile that is no floor; if the game has several, one that is only found outside levels.
std::optional<Content> void_of(const Game& game);

}  // namespace levelwright
