#pragma once

#include "game/game.hpp"
#include "level/level.hpp"
#include "pattern/board.hpp"

namespace levelwright {

/// A level as the game has it once loaded: with a start, an exit and the places where one can stand.
struct Terrain {
  Board board;
  Cell start;
  Cell exit;
};

/// Whether the level marks its own start or exit, rather than leaving it to the game's default.
bool marks(const Level& level, const Game& game, const Endpoint& endpoint);

/// The start or the exit if `locate` would throw on it, and else null.
const Endpoint* missing_endpoint(const Level& level, const Game& game);

/// The level's start or exit. Throws if it has none and the game has no default.
Cell locate(const Level& level, const Game& game, const Endpoint& endpoint);

/// Warns of a start or exit that the designer is unlikely to have meant.
void warn_of_odd_endpoints(const Level& level, const Game& game, Warnings& warnings);

/// Removes every other entity, and the wires of those.
void keep_only_endpoints(Level& level, const Game& game);

/// What each cell of the level holds, as written.
Grid<Content> contents_of(const Level& level, const Legend& legend);

/// A board with no goal, on which `moves` and all other rules of the game can be matched. `classes`
/// take the place of the game's, and must outlive it.
Board make_board(const Level& level, Grid<Content> contents, const Game& game, const Moves& moves,
                 const ClassTable* classes = nullptr);
void paint_goal(Board& board, Cell exit, const Game& game);

Terrain lay_out(const Level& level, const Game& game, const Moves& moves);

}  // namespace levelwright
