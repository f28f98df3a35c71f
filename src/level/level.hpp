#pragma once

#include <optional>
#include <string>
#include <vector>

#include "level/grid.hpp"
#include "level/rooms.hpp"

namespace levelwright {

/// What a tile or entity is called in a game's legend: one printable ASCII character.
using Symbol = char;

struct Entity {
  Symbol symbol = 0;
  Cell cell;

  friend bool operator==(const Entity&, const Entity&) = default;
};

/// The file that a level came from, so that writing it back loses nothing.
struct Origin {
  std::string file;  // for messages
  std::string format = {};
  std::string line_end = "\n";
  bool ends_with_line_end = true;
  std::string bytes = {};  // kept by formats that hold more than a Level does
};

struct Level {
  Grid<Symbol> tiles;
  std::vector<Entity> entities;  // at most one a cell
  Rooms rooms;
  std::vector<Area> locked;  // cells, and the entities in them, that no edit may change
  Origin origin;

  /// A level of one room.
  static Level plain(int width, int height, Symbol fill);

  std::optional<Symbol> entity_at(Cell cell) const;
  /// Puts an entity in a cell, in place of any that was there; nothing empties the cell.
  void set_entity(Cell cell, std::optional<Symbol> symbol);
  bool is_locked(Cell cell) const;
  /// The tiles, with each entity in place of the tile behind it.
  Grid<Symbol> flattened() const;
};

inline constexpr int kLongestSide = 100'000;  // cells
inline constexpr long long kMostCells = 4'000'000;

/// Throws unless a level of this size can be worked on.
void require_workable_size(long long width, long long height, const std::string& file);

}  // namespace levelwright
