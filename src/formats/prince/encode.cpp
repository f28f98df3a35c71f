#include <fmt/format.h>

#include "formats/prince/codec.hpp"
#include "formats/prince/tiles.hpp"

namespace levelwright::prince {
namespace {

class Encoder {
 public:
  Encoder(Level level, Warnings& warnings) : level_(std::move(level)), warnings_(warnings) {}

  Record run() {
    if (level_.origin.record.empty()) {
      write_links();
      finish_exit();
    } else {
      Warnings known_already;
      record_ = Record(level_.origin.record);
      old_ = decode(record_, level_.origin.file, level_.origin.slot, known_already);
      if (old_->flags.contains(kSealed) && !level_.flags.contains(kSealed)) finish_exit();
    }
    for (const Room& room : level_.rooms.all()) {
      for_each_cell(room.area, [&](Cell cell) {
        if (!old_ || old_->tiles[cell] != level_.tiles[cell])
          set_symbol(record_, spot_of(cell), level_.tiles[cell]);
      });
      write_guard(room);
    }
    write_start();
    write_wires();
    return record_;
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw InputError({level_.origin.file}, message);
  }

  Spot spot_of(Cell cell) const {
    const Room* room = level_.rooms.find(cell);
    if (room == nullptr) fail(fmt::format("{} lies in no room; move what is there", cell_name(cell)));
    const Offset within = cell - room->area.first;
    return {room->number, within.dy * kRoomWidth + within.dx};
  }

  static const Entity* find_in(const Level& level, const Area& area, std::string_view symbols) {
    const auto found = std::find_if(level.entities.begin(), level.entities.end(), [&](const Entity& entity) {
      return area.contains(entity.cell) && is_among(entity.symbol, symbols);
    });
    return found != level.entities.end() ? &*found : nullptr;
  }

  const Entity& required(Symbol symbol, std::string_view name) const {
    const Entity* entity = find_in(level_, level_.tiles.area(), spelling_of(symbol));
    if (entity == nullptr)
      fail(fmt::format("the level has no {}; mark it with \"{}\"", name, letter_of(symbol)));
    return *entity;
  }

  void write_links() {
    for (const Room& room : level_.rooms.all()) {
      if (room.number < 1 || room.number > kRooms || room.area.width() != kRoomWidth ||
          room.area.height() != kRoomHeight) {
        fail(fmt::format("this format holds up to {} rooms of {} by {} tiles; see \"rooms\" in the game file",
                         kRooms, kRoomWidth, kRoomHeight));
      }
      for (const Link& link : room.links)
        record_.set(Record::link_at(room.number, static_cast<int>(link.side)),
                    level_.rooms.all()[link.room].number);
    }
  }

  bool is_bare_floor(Cell from, int columns) const {
    const Arrival arrival = level_.rooms.follow(from, {columns, 0});
    return arrival.inside() && level_.tiles[arrival.cell] == kFloor &&
           level_.find_entity(arrival.cell) == nullptr;
  }

  /// A sketch's exit is one mark, and open. The game's is two tiles wide, and needs a button.
  void finish_exit() {
    const bool sealed = level_.flags.contains(kSealed);
    if (sealed && find_in(level_, level_.tiles.area(), spelling_of(kExit)) == nullptr) return;
    const Cell exit = required(kExit, "exit").cell;
    const Arrival right = level_.rooms.follow(exit, {1, 0});
    if (is_bare_floor(exit, 1)) level_.tiles[right.cell] = kDoorRight;
    if (!sealed && (!right.inside() || level_.tiles[right.cell] != kDoorRight)) {
      fail(fmt::format("the exit at {} is the left half of a door; put \"]\" or plain floor to its right",
                       cell_name(exit)));
    }
    if (!sealed && !level_.rooms.follow(exit, {2, 0}).inside()) {
      warnings_.push_back(
          fmt::format("the stairs of the exit at {} lead past the last room, where the game kills the "
                      "prince; move the door a tile to the left",
                      cell_name(exit)));
    }
    if (sealed || std::any_of(level_.wires.begin(), level_.wires.end(),
                              [&](const Wire& wire) { return wire.to == exit; }))
      return;
    for (const int columns : {-1, 2}) {
      if (!is_bare_floor(exit, columns)) continue;
      const Cell button = level_.rooms.follow(exit, {columns, 0}).cell;
      level_.tiles[button] = kRaiseButton;
      level_.wires.push_back({button, exit});
      warnings_.push_back(fmt::format(
          "the game's exit opens only by a button, so one is put beside it, at {}", cell_name(button)));
      return;
    }
    fail(fmt::format(
        "the exit at {} needs a button; leave plain floor beside the door, or wire a button to it",
        cell_name(exit)));
  }

  /// One who faces no way in particular looks towards the start, or if he is the start, away from a wall.
  int facing_byte(const Entity& entity) const {
    int facing = entity.facing;
    if (facing == 0 && entity.symbol != kStart)
      facing = required(kStart, "start").cell.column < entity.cell.column ? -1 : 1;
    if (facing == 0) {
      const Arrival ahead = level_.rooms.follow(entity.cell, {1, 0});
      facing = ahead.inside() && level_.tiles[ahead.cell] != kWall ? 1 : -1;
    }
    return facing < 0 ? Record::kFacingLeft : 0;
  }

  bool is_unchanged(const Entity* entity, const Area& area, std::string_view symbols) const {
    if (!old_) return entity == nullptr;
    const Entity* old = find_in(*old_, area, symbols);
    return entity == nullptr || old == nullptr ? entity == old : *entity == *old;
  }

  void write_guard(const Room& room) {
    constexpr int kColours = 7;
    const Entity* guard = find_in(level_, room.area, kGuards);
    if (is_unchanged(guard, room.area, kGuards)) return;
    const auto set = [&](Record::Guard table, int value) {
      record_.set(Record::guard_at(room.number, table), value);
    };
    set(Record::Guard::position, guard != nullptr ? spot_of(guard->cell).position : kRoomCells);
    if (guard == nullptr) return;
    const auto skill = static_cast<int>(kGuards.find(letter_of(guard->symbol)));
    set(Record::Guard::facing, facing_byte(*guard));
    set(Record::Guard::skill, skill);
    set(Record::Guard::colour, 1 + skill % kColours);
    for (const Record::Guard table :
         {Record::Guard::x, Record::Guard::sequence_low, Record::Guard::sequence_high})
      set(table, 0);
  }

  void write_start() {
    const Entity& start = required(kStart, "start");
    if (is_unchanged(&start, level_.tiles.area(), spelling_of(kStart))) return;
    record_.set(Record::kStartAt, spot_of(start.cell).room);
    record_.set(Record::kStartAt + 1, spot_of(start.cell).position);
    record_.set(Record::kStartAt + 2, facing_byte(start));
  }

  static std::vector<Cell> targets_of(const Level& level, Cell button) {
    std::vector<Cell> targets;
    for (const Wire& wire : level.wires) {
      if (wire.from == button) targets.push_back(wire.to);
    }
    return targets;
  }

  void write_wires() {
    std::array<bool, kEvents> used = used_events(old_ ? Record(level_.origin.record) : Record());
    for (const Room& room : level_.rooms.all()) {
      for_each_cell(room.area, [&](Cell cell) {
        if (!is_button(level_.tiles[cell])) return;
        std::vector<Cell> targets = targets_of(level_, cell);
        if (old_ && old_->tiles[cell] == level_.tiles[cell] && targets == targets_of(*old_, cell)) return;
        // A button always fires something; aimed at itself, it does nothing.
        if (targets.empty()) targets.push_back(cell);
        auto* const free = std::search_n(used.begin(), used.end(), targets.size(), false);
        if (free == used.end())
          fail(fmt::format("the game's {} events are used up at the button at {}; remove some wires", kEvents,
                           cell_name(cell)));
        int number = static_cast<int>(free - used.begin());
        record_.set(Record::modifier_at(spot_of(cell)), number);
        for (const Cell& target : targets)
          record_.set_event(number++, {spot_of(target), &target == &targets.back()});
        std::fill_n(free, targets.size(), true);
      });
    }
  }

  Level level_;
  Warnings& warnings_;
  Record record_;
  std::optional<Level> old_;  // what the record held before
};

}  // namespace

Record encode(const Level& level, Warnings& warnings) {
  return Encoder(level, warnings).run();
}

}  // namespace levelwright::prince
