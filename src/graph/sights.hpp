#pragma once

#include <map>

#include "graph/setting.hpp"

namespace levelwright {

/// What flights look out for in mid-air, by cell.
struct Sights {
  /// An item to touch and fly on from; or else an exit or teleporter, which takes the player elsewhere.
  struct Target {
    Cell cell;
    std::optional<Cell> leads_to = {};
  };

  std::vector<Target> targets;      // in order of cell
  std::multimap<Cell, Cell> heads;  // the top cells of enemies, and the cell that marks each enemy
  std::optional<int> goal_column;   // getting as far finishes the level,
  Cell exit;                        // and counts as getting here

  /// The cells in which an `Airspace` must have notes for these.
  std::vector<Cell> cells() const;
};

/// `board` is the level's own, or one with some of its ground changed.
Sights sights_of(const Setting& setting, const Board& board);
std::multimap<Cell, Cell> heads_of_enemies(const Setting& setting, const FlightSet& set);

}  // namespace levelwright
