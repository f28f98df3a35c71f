#include "level/rooms.hpp"

#include <map>
#include <mutex>

namespace levelwright {
namespace {

Offset direction_of(Side side) {
  return kSideSteps.at(static_cast<std::size_t>(side));
}

/// The cell by which one enters `area`, having left another room by `side`.
Cell entry_cell(const Area& area, Side side, int along) {
  switch (side) {
    case Side::left:
      return {area.last.column, area.first.row + along};
    case Side::right:
      return {area.first.column, area.first.row + along};
    case Side::top:
      return {area.first.column + along, area.last.row};
    case Side::bottom:
      break;
  }
  return {area.first.column + along, area.first.row};
}

}  // namespace

struct Rooms::Surroundings {
  std::mutex mutex;
  std::map<std::pair<Cell, Cell>, std::shared_ptr<const std::vector<Grid<Arrival>>>> by_reach;
};

Rooms::Rooms(std::vector<Room> rooms)
    : rooms_(std::move(rooms)), surroundings_(std::make_shared<Surroundings>()) {
  for (const Room& room : rooms_) {
    for (const Link& link : room.links) {
      const int drawn =
          entry_cell(room.area, link.side, 0).column + direction_of(link.side).dx * room.area.width();
      keeps_columns_ = keeps_columns_ && link.room < rooms_.size() &&
                       entry_cell(rooms_[link.room].area, link.side, link.shift).column == drawn;
    }
  }
  if (rooms_.size() == 1) return;
  Area whole;
  for (const Room& room : rooms_) whole = whole.with(room.area.last);
  owners_ = Grid<std::uint16_t>(whole.width(), whole.height());
  std::uint16_t number = 0;
  for (const Room& room : rooms_) {
    for_each_cell(room.area, [&, owner = ++number](Cell cell) { owners_[cell] = owner; });
  }
}

std::shared_ptr<const std::vector<Grid<Arrival>>> Rooms::surroundings(const Area& reach) const {
  const std::lock_guard lock(surroundings_->mutex);
  auto& known = surroundings_->by_reach[{reach.first, reach.last}];
  if (known) return known;
  std::vector<Grid<Arrival>> all;
  for (const Room& room : rooms_) {
    const Area area{room.area.first + (reach.first - Cell{}), room.area.last + (reach.last - Cell{})};
    Grid<Arrival>& arrivals = all.emplace_back(area.width(), area.height());
    for_each_cell(area, [&](Cell cell) {
      const Cell nearest = room.area.nearest(cell);
      arrivals[Cell{} + (cell - area.first)] = follow(nearest, cell - nearest);
    });
  }
  return known = std::make_shared<std::vector<Grid<Arrival>>>(std::move(all));
}

const Room* Rooms::find(Cell cell) const {
  if (rooms_.size() == 1) return rooms_[0].area.contains(cell) ? rooms_.data() : nullptr;
  const std::size_t owner = owners_.value_or(cell, 0);
  return owner != 0 ? &rooms_[owner - 1] : nullptr;
}

bool Rooms::cross(const Room*& room, Cell& cell, Side side) const {
  const Offset direction = direction_of(side);
  const Offset within = cell - room->area.first;
  const int along = direction.dx != 0 ? within.dy : within.dx;
  for (const Link& link : room->links) {
    if (link.side != side || along < link.first || along > link.last) continue;
    const Room& next = rooms_.at(link.room);
    const Cell entry = entry_cell(next.area, side, along + link.shift);
    if (!next.area.contains(entry)) continue;
    room = &next;
    cell = entry;
    return true;
  }
  return false;
}

Arrival Rooms::follow_links(Cell from, Offset offset) const {
  const Room* room = find(from);
  if (room->area.contains(from + offset)) return {from + offset};
  const auto travel = [&](int& left, Side back, Side forth) {
    const Offset axis = direction_of(forth);
    while (left != 0) {
      // To the goal or the border in one stride, and then over it.
      const Offset stride = room->area.nearest(from + axis * left) - from;
      from = from + stride;
      left -= stride.dx + stride.dy;
      if (left == 0 || !cross(room, from, left < 0 ? back : forth)) return;
      left += left < 0 ? 1 : -1;
    }
  };
  travel(offset.dx, Side::left, Side::right);
  travel(offset.dy, Side::top, Side::bottom);
  // A corner may be reached only by going up or down first.
  travel(offset.dx, Side::left, Side::right);
  return {from, offset};
}

}  // namespace levelwright
