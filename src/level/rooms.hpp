#pragma once

#include <array>
#include <climits>
#include <cstdint>
#include <memory>
#include <vector>

#include "level/grid.hpp"

namespace levelwright {

enum class Side : std::uint8_t { left, right, top, bottom };

/// One step towards each side, in the order of `Side`.
inline constexpr std::array<Offset, 4> kSideSteps{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};

/// The cells of an area that lie along one of its sides.
inline Area border_of(Area area, Side side) {
  if (side == Side::left) area.last.column = area.first.column;
  if (side == Side::right) area.first.column = area.last.column;
  if (side == Side::top) area.last.row = area.first.row;
  if (side == Side::bottom) area.first.row = area.last.row;
  return area;
}

/// A way out of a room. It need not lead to the room drawn next to it, nor have a way back.
struct Link {
  Side side = Side::right;
  std::size_t room = 0;
  int shift = 0;  // added to the position along the border, in cells
  int first = 0;  // the part of the border that it covers, counted from the room's corner
  int last = INT_MAX;
};

struct Room {
  Area area;  // where its cells are kept in the level's grid
  std::vector<Link> links = {};
  int number = 0;  // in the game's own files, if they number rooms
};

/// Where a step ends: a cell, and how far past it the step went if it left by a border without a link.
struct Arrival {
  Cell cell;
  Offset beyond = {};

  bool inside() const { return beyond == Offset{}; }
};

/// The rooms of a level. A plain grid is one room without links.
class Rooms {
 public:
  Rooms() = default;
  explicit Rooms(std::vector<Room> rooms);

  const std::vector<Room>& all() const { return rooms_; }
  bool is_plain() const { return rooms_.size() == 1 && rooms_[0].links.empty(); }

  /// Whether every link keeps to the columns as they are drawn, so that no step sideways is a leap.
  bool keeps_columns() const { return keeps_columns_; }

  /// For each room, where each cell leads that lies in it or within `reach` of one of its cells. It is worked
  /// out once for these rooms and their copies.
  std::shared_ptr<const std::vector<Grid<Arrival>>> surroundings(const Area& reach) const;

  /// The room that holds `cell`, or null.
  const Room* find(Cell cell) const;

  /// Steps sideways and then up or down, through links. `from` must lie in a room.
  Arrival follow(Cell from, Offset offset) const {
    if (!is_plain()) return follow_links(from, offset);
    const Cell to = from + offset;
    const Cell nearest = rooms_[0].area.nearest(to);
    return {nearest, to - nearest};
  }

 private:
  Arrival follow_links(Cell from, Offset offset) const;
  /// Takes a cell at a border through the link there, if there is one.
  bool cross(const Room*& room, Cell& cell, Side side) const;

  struct Surroundings;

  std::vector<Room> rooms_;
  bool keeps_columns_ = true;
  std::shared_ptr<Surroundings> surroundings_;
  Grid<std::uint16_t> owners_;  // for each cell, 1 + the index of its room; empty if there is just one
};

}  // namespace levelwright
