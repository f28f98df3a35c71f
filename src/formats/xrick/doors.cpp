#include "formats/xrick/doors.hpp"

#include <fmt/format.h>

#include "formats/xrick/blocks.hpp"
#include "formats/xrick/symbols.hpp"

namespace levelwright::xrick {
namespace {

using File = Tables::File;

constexpr int kFeetBelowDoorTop = 3;
constexpr int kTilePixels = 8;
constexpr int kRowOutField = 1;
constexpr int kRowInField = 3;

struct Door {
  bool is_left = false;
  int row = 0;

  friend bool operator==(Door, Door) = default;
};

Door way_out(const Connector& connector) {
  return {connector.leaves_left, connector.row_out};
}

Door way_in(const Connector& connector) {
  return {!connector.leaves_left, connector.row_in};
}

Cell arrival_at(Door door) {
  return {door.is_left ? 1 : kColumns - 3, door.row + kFeetBelowDoorTop};
}

std::vector<Connector> connectors_into(const Tables& tables, int submap) {
  std::vector<Connector> found;
  for (int other = 0; other < tables.count(File::submaps); ++other) {
    for (const Connector& connector : tables.connectors(other)) {
      if (connector.target == submap) found.push_back(connector);
    }
  }
  return found;
}

bool starts_a_map(const Tables& tables, int submap) {
  return tables.get(File::maps, tables.map_of(submap), Tables::first_submap) == submap;
}

Cell door_cell(const Level& level, Symbol symbol) {
  const auto found = std::find_if(level.entities.begin(), level.entities.end(),
                                  [&](const Entity& entity) { return entity.symbol == symbol; });
  if (found == level.entities.end())
    throw InputError({level.origin.file},
                     fmt::format("the level has no \"{}\"; mark its start and its exit", letter_of(symbol)));
  return found->cell;
}

class DoorWriter {
 public:
  DoorWriter(Tables& tables, int submap, const Level& level, int rows_added)
      : tables_(tables),
        submap_(submap),
        level_(level),
        rows_added_(rows_added),
        passage_(passage_through(tables, submap)) {}

  void run(const Level& old) {
    const Cell start = door_cell(level_, kStart);
    const Cell exit = door_cell(level_, kExit);
    if (start != door_cell(old, kStart)) {
      if (passage_.entry) {
        move(way_in(*passage_.entry), start, "start", true);
      } else {
        move_start_of_map(start);
      }
    }
    if (exit != door_cell(old, kExit))
      move(way_out(passage_.exit), exit, "exit", passage_.exit.target != kEnd);
    for (const auto& [index, field, row] : changes_) tables_.set(File::connect, index, field, row);
    require_closed_edges(hollow_around(start, level_.tiles),
                         hollow_around(door_cell(old, kStart), old.tiles));
    require_room_to_arrive(old);
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw InputError({level_.origin.file}, message);
  }
  static const char* side_of(bool is_left) { return is_left ? "left" : "right"; }

  void move(Door door, Cell cell, std::string_view name, bool joins_a_submap) {
    if (door.is_left ? cell.column > 1 : cell.column < kColumns - 3) {
      fail(fmt::format("the {} of submap {} is a doorway in the {} edge; move it to column {}", name, submap_,
                       side_of(door.is_left), door.is_left ? 1 : kColumns - 2));
    }
    const int row = cell.row - kFeetBelowDoorTop;
    if (const int off = (row - door.row + kEnd + 1) % kBandRows; joins_a_submap && off != 0) {
      fail(fmt::format(
          "the {} is in row {}, and doorways must be a multiple of 8 rows apart, or the game skips "
          "entities; move it to row {} or {}",
          name, cell.row - rows_added_, cell.row - rows_added_ - off,
          cell.row - rows_added_ - off + kBandRows));
    }
    for (const Connector& connector : tables_.connectors(submap_)) {
      if (way_out(connector) == door) changes_.push_back({connector.index, kRowOutField, row});
    }
    for (const Connector& connector : connectors_into(tables_, submap_)) {
      if (way_in(connector) == door) changes_.push_back({connector.index, kRowInField, row});
    }
  }

  void move_start_of_map(Cell start) {
    constexpr int kLeastRowsIntoWindow = 14;  // any fewer, and it would scroll
    const int map = tables_.map_of(submap_);
    const int head = start.row - 2;
    const int window = (head - kLeastRowsIntoWindow) / kBandRows * kBandRows;
    tables_.set(File::maps, map, Tables::start_x,
                std::clamp(start.column, 1, kColumns - 3) * kTilePixels - kTilePixels / 2);
    tables_.set(File::maps, map, Tables::start_y, (head - window) * kTilePixels + 3);
    tables_.set(File::maps, map, Tables::window_row, window);
  }

  void require_closed_edges(const Grid<std::uint8_t>& hollow, const Grid<std::uint8_t>& old_hollow) const {
    const std::vector<Connector> connectors = tables_.connectors(submap_);
    for (const bool is_left : {true, false}) {
      for (Cell cell{is_left ? 0 : kColumns - 1, 0}; cell.row < hollow.height(); ++cell.row) {
        // Behind a map's start there is a connector that ends the map, from which only a wall keeps Rick.
        const auto serves = [&](const Connector& connector) {
          return connector.leaves_left == is_left && cell.row >= connector.row_out &&
                 cell.row <= connector.row_out + 4 &&
                 (connector.target != kEnd || connector.index == passage_.exit.index);
        };
        if (hollow[cell] == 0 || std::any_of(connectors.begin(), connectors.end(), serves) ||
            (!moved_doors() && old_hollow.value_or(cell, 0) != 0))
          continue;
        fail(fmt::format(
            "the {} edge is open in row {}, where there is no doorway, and the game would quit if Rick "
            "left there; wall it up (a doorway is at most 4 rows high)",
            side_of(is_left), cell.row - rows_added_));
      }
    }
  }

  bool moved_doors() const { return !changes_.empty(); }

  void require_room_to_arrive(const Level& old) const {
    for (const Connector& connector : connectors_into(tables_, submap_)) {
      const Cell cell = arrival_at(way_in(connector));
      if (!is_hard(level_.tiles.value_or(cell, kSolid)) || is_hard(old.tiles.value_or(cell, kSolid)))
        continue;
      fail(fmt::format(
          "another submap leads into submap {} at the {} edge in row {}, which is now solid; leave a "
          "doorway there, or choose another slot",
          submap_, side_of(way_in(connector).is_left), cell.row - rows_added_));
    }
  }

  Tables& tables_;
  int submap_;
  const Level& level_;
  int rows_added_;
  Passage passage_;
  std::vector<std::array<int, 3>> changes_;  // made together, since one doorway may move to the other's row
};

}  // namespace

Passage passage_through(const Tables& tables, int submap) {
  const bool is_last = submap + 1 == tables.count(File::submaps) || starts_a_map(tables, submap + 1);
  std::vector<std::optional<Connector>> entries;
  if (starts_a_map(tables, submap) || submap == 0) {
    entries.emplace_back();
  } else {
    for (const Connector& connector : tables.connectors(submap - 1)) {
      if (connector.target == submap) entries.emplace_back(connector);
    }
  }
  // A submap that is crossed twice has two corridors, so the entry and the exit nearest in height are paired.
  std::optional<Passage> best;
  const auto climb = [](const Passage& passage) {
    return passage.entry ? std::abs(passage.entry->row_in - passage.exit.row_out) : 0;
  };
  for (const std::optional<Connector>& entry : entries) {
    for (const Connector& exit : tables.connectors(submap)) {
      const bool turns_back = entry && way_in(*entry) == way_out(exit);
      if (exit.target != (is_last ? kEnd : submap + 1) || turns_back) continue;
      if (!best || climb({entry, exit}) < climb(*best)) best = {entry, exit};
    }
  }
  if (!best)
    tables.fail(
        File::connect,
        fmt::format("has no way from the submap before {0} through it to the next; pick another than {0}",
                    submap));
  for (const Connector& connector : connectors_into(tables, submap)) {
    const bool is_known = way_in(connector) == way_out(best->exit) ||
                          (best->entry && way_in(connector) == way_in(*best->entry));
    best->has_other_entries = best->has_other_entries || !is_known;
  }
  return *best;
}

Cell start_cell(const Tables& tables, int submap, const Passage& passage) {
  if (passage.entry) return arrival_at(way_in(*passage.entry));
  const auto field = [&](int at) { return tables.get(File::maps, tables.map_of(submap), at); };
  return {(field(Tables::start_x) + kTilePixels / 2) / kTilePixels,
          field(Tables::window_row) + field(Tables::start_y) / kTilePixels + 2};
}

Cell exit_cell(const Passage& passage, const Grid<Symbol>& tiles) {
  const Cell usual{passage.exit.leaves_left ? 0 : kColumns - 2, passage.exit.row_out + kFeetBelowDoorTop};
  const auto either = [&](Cell cell, bool (*is)(Symbol)) {
    return is(tiles.value_or(cell, kSolid)) || is(tiles.value_or(cell + Offset{1, 0}, kSolid));
  };
  for (const int rows : {0, 1, -1}) {
    const Cell cell = usual + Offset{0, rows};
    if (!either(cell, is_hard) && either(cell + Offset{0, 1}, is_floor)) return cell;
  }
  return usual;
}

void write_doors(Tables& tables, int submap, const Level& level, const Level& old, int rows_added) {
  DoorWriter(tables, submap, level, rows_added).run(old);
}

}  // namespace levelwright::xrick
