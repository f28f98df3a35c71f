#include "formats/xrick/marks.hpp"

#include <fmt/format.h>

#include "formats/xrick/symbols.hpp"
#include "graph/bands.hpp"

namespace levelwright::xrick {
namespace {

using File = Tables::File;

// Entity numbers. Where there are four, each map has its own look.
constexpr int kUsedUp = 0x80;
constexpr std::array kFirstGuards{0x04, 0x07, 0x0A, 0x0D};
constexpr int kBombsNumber = 0x10;
constexpr int kBulletsNumber = 0x11;
constexpr int kFirstTreasure = 0x12;
constexpr int kFirstScripted = 0x18;
constexpr int kDartRightNumber = 0x19;
constexpr int kDartLeftNumber = 0x1A;
constexpr std::array kWallsSlidingLeft{0x2C, 0x1C, 0x37, 0x37};  // the steel door vanishes in place
constexpr std::array kWallsSlidingRight{0x48, 0x49, 0x37, 0x37};

// Flags.
constexpr int kOnce = 0x01;
constexpr int kStopsRick = 0x02;
constexpr int kLethalIdle = 0x04;
constexpr int kLethalActive = 0x08;
constexpr int kByStick = 0x40;
constexpr int kByRick = 0x80;

constexpr std::size_t kScriptBytes = 6;  // of an entdata record: size, sprites and path, but not the box
constexpr int kBoxSide = 4;
constexpr int kDartColumns = 3;

Cell corner_of(int band, int packed) {
  return {packed >> 3, (band & ~(kBandRows - 1)) + (packed & (kBandRows - 1))};
}

int packed(int column, int row) {
  return std::clamp(column, 0, kColumns - 1) << 3 | row % kBandRows;
}

bool is_wall(const Mark& mark) {
  const auto is_in = [&](const auto& numbers) {
    return std::find(numbers.begin(), numbers.end(), mark.entity) != numbers.end();
  };
  return (is_in(kWallsSlidingLeft) || is_in(kWallsSlidingRight)) &&
         (mark.flags & ~(kByRick | kByStick)) == (kOnce | kStopsRick);
}

Symbol symbol_of(const Mark& mark, const Tables& tables) {
  if (is_wall(mark)) return kWall;
  if ((mark.flags & kStopsRick) != 0) return kBlock;
  if (mark.entity < kFirstGuards[0]) return kOther;
  if (mark.entity < kBombsNumber)
    return levelwright::symbol_of(
        kGuards[static_cast<std::size_t>(mark.entity - kFirstGuards[0]) % kGuards.size()]);
  if (mark.entity < kFirstTreasure) return mark.entity == kBombsNumber ? kBombs : kBullets;
  if (mark.entity < kFirstTreasure + 4) return kTreasure;
  if (mark.entity < kFirstScripted || (mark.flags & (kLethalIdle | kLethalActive)) == 0) return kOther;
  const auto runs_as = [&](int number) {
    return tables.record(File::entdata, mark.entity)
        .starts_with(tables.record(File::entdata, number).substr(0, kScriptBytes));
  };
  if (mark.flags != (kByRick | kLethalActive)) return kTrap;
  return runs_as(kDartRightNumber) ? kDartRight : runs_as(kDartLeftNumber) ? kDartLeft : kTrap;
}

/// From a mark's top left corner to its entity's cell. A dart to the left is marked by its right end.
Offset anchor_of(Symbol symbol, const Game& game) {
  return {symbol == kDartLeft ? kDartColumns - 1 : 0, game.legend.thing(symbol).size.rows - 1};
}

/// From the corner of a trigger's box to where Rick stands in it.
constexpr Offset kIntoBox{1, 2};

/// Puts an entity in the free cell of its row that is nearest `wanted`, and at most `reach` from it.
std::optional<Entity> put_near(Symbol symbol, Cell wanted, int reach, Level& level) {
  for (int step = 0; step <= 2 * reach; ++step) {
    const Cell cell = wanted + Offset{step % 2 == 0 ? -step / 2 : step / 2 + 1, 0};
    if (level.tiles.contains(cell) && level.find_entity(cell) == nullptr)
      return level.entities.emplace_back(Entity{symbol, cell});
  }
  return std::nullopt;
}

class MarkWriter {
 public:
  MarkWriter(const Level& level, const Game& game, Tables& tables, int submap)
      : level_(level),
        game_(game),
        tables_(tables),
        look_(std::min<std::size_t>(static_cast<std::size_t>(tables.map_of(submap)), 3)) {}

  std::optional<Cell> trigger_of(Cell wall) const {
    std::optional<Cell> trigger;
    for (const Wire& wire : level_.wires) {
      if (wire.to != wall) continue;
      if (trigger && *trigger != wire.from)
        fail(fmt::format("the wall at {} has two triggers, and the game gives it one; remove a wire",
                         cell_name(wall)));
      trigger = wire.from;
    }
    return trigger;
  }

  Mark mark_for(const Entity& entity) {
    if (const std::string fault = band_fault(entity.cell, level_, game_); !fault.empty()) fail(fault);
    const Cell corner = entity.cell + anchor_of(entity.symbol, game_) * -1;
    Mark mark{.band = corner.row / kBandRows * kBandRows, .place = packed(corner.column, corner.row)};
    if (const std::size_t guard = kGuards.find(letter_of(entity.symbol)); guard != std::string_view::npos) {
      mark.entity = kFirstGuards.at(look_) + static_cast<int>(guard);
      if (guard == 0) mark.trigger = packed(patrol_from(entity.cell), 0);
    } else if (entity.symbol == kDartRight || entity.symbol == kDartLeft) {
      aim_dart(entity, mark);
    } else if (entity.symbol == kWall) {
      wire_wall(entity.cell, mark);
    } else if (entity.symbol == kTreasure) {
      mark.entity = kFirstTreasure + static_cast<int>(look_);
    } else if (entity.symbol == kBombs || entity.symbol == kBullets) {
      mark.entity = entity.symbol == kBombs ? kBombsNumber : kBulletsNumber;
    } else {
      fail(fmt::format(
          "the {} at {} stands for one of the game's own scripted things, which can be kept or removed "
          "but not placed; remove it, or put it back where it was",
          game_.legend.thing(entity.symbol).name, cell_name(entity.cell)));
    }
    return mark;
  }

  void require_wires_to_walls() const {
    for (const Wire& wire : level_.wires) {
      if (level_.entity_at(wire.to) != kWall)
        fail(fmt::format("the trigger at {} can open only a wall; wire it to one", cell_name(wire.from)));
    }
    for (const Entity& entity : level_.entities) {
      const auto starts_here = [&](const Wire& wire) { return wire.from == entity.cell; };
      if (entity.symbol == kTrigger && std::none_of(level_.wires.begin(), level_.wires.end(), starts_here))
        fail(fmt::format(
            "the trigger at {} opens nothing, and the game stores it with its wall; wire it to one",
            cell_name(entity.cell)));
    }
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw InputError({level_.origin.file}, message);
  }

  /// He would walk off a ledge, so his patrol ends before it.
  int patrol_from(Cell cell) const {
    constexpr int kLongest = 6;
    int columns = 1;
    while (columns < kLongest && is_floor(level_.tiles.value_or(cell + Offset{columns + 3, 1}, kEmpty)))
      ++columns;
    return columns;
  }

  /// It is let off when Rick is far enough from it to duck.
  void aim_dart(const Entity& dart, Mark& mark) {
    constexpr int kClearColumns = 7;
    const bool leftwards = dart.symbol == kDartLeft;
    mark.entity = leftwards ? dart_left_with_small_box() : kDartRightNumber;
    mark.flags = kByRick | kLethalActive;
    mark.trigger =
        packed(dart.cell.column + (leftwards ? -kClearColumns - kBoxSide : kClearColumns), dart.cell.row);
  }

  /// The game's own has a box of 16 columns, which would reach through walls.
  int dart_left_with_small_box() {
    std::string record(tables_.record(File::entdata, kDartLeftNumber));
    record[kScriptBytes] = kBoxSide;
    int number = kFirstScripted;
    while (number < tables_.count(File::entdata) && tables_.record(File::entdata, number) != record) ++number;
    if (number >= kUsedUp)
      tables_.fail(File::entdata, "has no room for another kind of entity; leave out the darts to the left");
    if (number == tables_.count(File::entdata)) tables_.replace(File::entdata, number, 0, record);
    return number;
  }

  /// It slides away from the trigger, and so from Rick.
  void wire_wall(Cell wall, Mark& mark) const {
    const std::optional<Cell> trigger = trigger_of(wall);
    mark.entity =
        (trigger && trigger->column < wall.column ? kWallsSlidingRight : kWallsSlidingLeft).at(look_);
    mark.flags = kOnce | kStopsRick | (trigger ? kByRick : 0);
    if (trigger) mark.trigger = packed(trigger->column - kIntoBox.dx, trigger->row - kIntoBox.dy);
  }

  const Level& level_;
  const Game& game_;
  Tables& tables_;
  std::size_t look_;
};

}  // namespace

std::vector<Placed> read_marks(const Tables& tables, int submap, const Game& game, Level& level) {
  std::vector<Placed> all;
  for (const Mark& mark : tables.marks(submap)) all.push_back({mark, std::nullopt, std::nullopt});
  // A cell holds one entity, so those that share one step aside, after the others have taken theirs.
  for (const int reach : {0, kColumns}) {
    for (auto& [mark, entity, trigger] : all) {
      if ((mark.entity & kUsedUp) != 0) continue;
      const Symbol symbol = symbol_of(mark, tables);
      if (!entity)
        entity = put_near(symbol, corner_of(mark.band, mark.place) + anchor_of(symbol, game), reach, level);
      if (!entity || trigger || symbol != kWall || (mark.flags & (kByRick | kByStick)) == 0) continue;
      if (const std::optional<Entity> put =
              put_near(kTrigger, corner_of(mark.band, mark.trigger) + kIntoBox, reach, level)) {
        trigger = put->cell;
        level.wires.push_back({put->cell, entity->cell});
      }
    }
  }
  return all;
}

std::vector<Mark> marks_for(const Level& level, const std::vector<Placed>& old, const Game& game,
                            Tables& tables, int submap) {
  MarkWriter writer(level, game, tables, submap);
  writer.require_wires_to_walls();
  std::vector<Mark> marks;
  std::set<Cell> kept;
  for (const auto& [mark, entity, trigger] : old) {
    if (entity &&
        (level.entity_at(entity->cell) != entity->symbol || writer.trigger_of(entity->cell) != trigger))
      continue;
    marks.push_back(mark);
    if (entity) kept.insert(entity->cell);
  }
  for (const Entity& entity : level.entities) {
    if (kept.contains(entity.cell) || entity.symbol == kStart || entity.symbol == kExit ||
        entity.symbol == kTrigger)
      continue;
    const Mark mark = writer.mark_for(entity);
    // The engine stops looking at the first mark of a later band.
    marks.insert(
        std::find_if(marks.begin(), marks.end(), [&](const Mark& other) { return other.band > mark.band; }),
        mark);
  }
  return marks;
}

}  // namespace levelwright::xrick
