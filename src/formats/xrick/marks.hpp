#pragma once

#include "formats/xrick/tables.hpp"

// Marks as entities, and entities as marks.

namespace levelwright::xrick {

/// A mark, and what stands for it in a level.
struct Placed {
  Mark mark;
  std::optional<Entity> entity;  // none if it is used up, or there is no cell for it
  std::optional<Cell> trigger;   // of a wall
};

/// Puts a submap's marks in the level, which has its tiles, start and exit.
std::vector<Placed> read_marks(const Tables& tables, int submap, const Game& game, Level& level);

/// The marks for a level: those of `old` that it has kept, as they were, and new ones for the rest, all in
/// the order that the engine needs. Throws if a new one is of a kind that cannot be placed, or would break a
/// limit.
std::vector<Mark> marks_for(const Level& level, const std::vector<Placed>& old, const Game& game,
                            Tables& tables, int submap);

}  // namespace levelwright::xrick
