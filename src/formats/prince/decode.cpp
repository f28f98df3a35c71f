#include <fmt/format.h>

#include <map>

#include "formats/prince/codec.hpp"
#include "formats/prince/tiles.hpp"

namespace levelwright::prince {
namespace {

constexpr std::array kSideNames{"left", "right", "up", "down"};

class Decoder {
 public:
  Decoder(const Record& record, const std::string& file, Warnings& warnings)
      : record_(record), file_(file), warnings_(warnings) {}

  Level run(std::optional<int> slot) {
    const Spot start = record_.start();
    if (!start.exists()) {
      throw InputError({file_},
                       fmt::format("byte {}: the start is at position {} of room {}; rooms run from 1 to {} "
                                   "and positions from 0 to {}",
                                   Record::kStartAt, start.position, start.room, kRooms, kRoomCells - 1));
    }
    lay_out_rooms(start.room);
    for_each_spot([&](Spot spot, Cell cell) { level_.tiles[cell] = symbol_at(record_, spot); });
    for_each_spot([&](Spot spot, Cell cell) {
      if (is_button(level_.tiles[cell])) read_wires(spot, cell);
    });
    for (const auto& [room, corner] : corners_) read_guard(room);
    const std::array<bool, kEvents> used = used_events(record_);
    level_.origin.spare_wires = std::count(used.begin(), used.end(), false);
    choose_exit(start.room);
    level_.set_entity(cell_of(start), kStart, facing_at(Record::kStartAt + 2));
    note_slot(slot);
    note_extras();
    level_.origin.record = record_.bytes();
    level_.origin.record_format = "prince-bin";
    return std::move(level_);
  }

 private:
  Cell cell_of(Spot spot) const { return corners_.at(spot.room) + spot.within_room(); }
  int facing_at(std::size_t offset) const { return record_.at(offset) == Record::kFacingLeft ? -1 : 1; }
  void warn(const std::string& message) { warnings_.push_back(located({file_}, message)); }

  template <typename Visit>
  void for_each_spot(Visit visit) const {
    for (const auto& [room, corner] : corners_) {
      for (int position = 0; position < kRoomCells; ++position)
        visit(Spot{room, position}, cell_of({room, position}));
    }
  }

  int link(int room, std::size_t side) const {
    const std::size_t offset = Record::link_at(room, static_cast<int>(side));
    if (record_.at(offset) > kRooms) {
      throw InputError(
          {file_},
          fmt::format(
              "byte {}: the {} link of room {} leads to room {}; use a room from 1 to {}, or 0 for none",
              offset, kSideNames.at(side), room, record_.at(offset), kRooms));
    }
    return record_.at(offset);
  }

  /// Each room goes where its first link puts it. One whose place is taken starts a map of its own, further
  /// down.
  void lay_out_rooms(int start_room) {
    int top = 0;
    for (std::vector<int> left_over{start_room}; !left_over.empty(); left_over.erase(left_over.begin())) {
      if (!corners_.contains(left_over[0])) top += lay_out_from(left_over[0], top, left_over) + 1;
    }
    std::vector<Room> rooms;
    Area whole;
    for (const auto& [number, corner] : corners_) {
      Room& room =
          rooms.emplace_back(Room{{corner, corner + Offset{kRoomWidth - 1, kRoomHeight - 1}}, {}, number});
      whole = whole.with(room.area.last);
      for (std::size_t side = 0; side < kSideSteps.size(); ++side) {
        if (link(number, side) == 0) continue;
        room.links.push_back(
            {static_cast<Side>(side),
             static_cast<std::size_t>(std::distance(corners_.begin(), corners_.find(link(number, side))))});
      }
    }
    level_.tiles = Grid<Symbol>(whole.width(), whole.height(), kWall);
    level_.rooms = Rooms(std::move(rooms));
  }

  /// Returns the height of the map, in rooms.
  int lay_out_from(int first, int top, std::vector<int>& left_over) {
    std::map<int, Cell> places{{first, {}}};
    std::set<Cell> taken{{}};
    Area extent;
    std::vector<int> queue{first};
    for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
      for (std::size_t side = 0; side < kSideSteps.size(); ++side) {
        const int next = link(queue[at], side);
        if (next == 0 || places.contains(next) || corners_.contains(next)) continue;
        const Cell place = places[queue[at]] + kSideSteps.at(side);
        if (!taken.insert(place).second) {
          left_over.push_back(next);
          continue;
        }
        extent = extent.with(places[next] = place);
        queue.push_back(next);
      }
    }
    for (const auto& [room, place] : places) {
      corners_[room] = {(place.column - extent.first.column) * kRoomWidth,
                        (top + place.row - extent.first.row) * kRoomHeight};
    }
    return extent.height();
  }

  void read_wires(Spot button, Cell from) {
    constexpr int kJammed = 31;
    for (const int number : chain_of(record_, button)) {
      const DoorEvent event = record_.event(number);
      const Symbol target = event.target.exists() ? symbol_at(record_, event.target) : kWall;
      if (event.target.room == button.room && event.target.position == button.position)
        continue;  // unwired on purpose
      const bool works = target == 'G' || target == 'g' || target == kDoorLeft;
      if (!works || event.timer == kJammed) {
        warn(fmt::format(
            "byte {}: the button at {}, position {} of room {}, fires event {}, which {}, so it does nothing",
            Record::event_at(number), cell_name(from), button.position, button.room, number,
            works ? "is jammed"
                  : fmt::format("finds no gate or exit at position {} of room {}", event.target.position,
                                event.target.room)));
      } else if (corners_.contains(event.target.room)) {
        const Wire wire{from, cell_of(event.target)};
        if (std::find(level_.wires.begin(), level_.wires.end(), wire) == level_.wires.end())
          level_.wires.push_back(wire);
      }
    }
  }

  void read_guard(int room) {
    constexpr std::size_t kSkillOfOthers = 3;  // what the game makes of one that it does not know
    const Spot spot{room, record_.at(Record::guard_at(room, Record::Guard::position))};
    if (!spot.exists()) return;
    const auto skill = static_cast<std::size_t>(record_.at(Record::guard_at(room, Record::Guard::skill)));
    level_.set_entity(cell_of(spot), kGuards[skill < kGuards.size() ? skill : kSkillOfOthers],
                      facing_at(Record::guard_at(room, Record::Guard::facing)));
  }

  /// A door in the start room is the entrance. Of the others, one that a button opens is the exit.
  void choose_exit(int start_room) {
    std::vector<Cell> doors;
    for_each_spot([&](Spot spot, Cell cell) {
      if (spot.room != start_room && level_.tiles[cell] == kDoorLeft) doors.push_back(cell);
    });
    const auto unwired = std::stable_partition(doors.begin(), doors.end(), [&](Cell door) {
      return std::any_of(level_.wires.begin(), level_.wires.end(),
                         [&](const Wire& wire) { return wire.to == door; });
    });
    if (unwired == doors.begin()) level_.flags.insert(kSealed);
    if (doors.empty()) return warn("there is no exit door outside the start room");
    level_.set_entity(doors[0], kExit);
    // Once one door is open the game lets him through any, so no gate before just one of them would hold.
    if (doors.size() > 1) level_.origin.spare_wires = 0;
    if (unwired - doors.begin() > 1)
      warn(fmt::format("several exit doors have buttons; the one at {} is taken as the exit",
                       cell_name(doors[0])));
  }

  void note_slot(std::optional<int> slot) {
    constexpr int kSkeletonSlot = 3;
    level_.origin.slot = slot;
    bool has_sword = false;
    for_each_spot([&](Spot /*spot*/, Cell cell) { has_sword = has_sword || level_.tiles[cell] == 's'; });
    // A sword to be found suggests the first level, and assuming so errs on the safe side.
    if (slot ? *slot == kUnarmedSlot : has_sword) level_.flags.insert(kUnarmed);
    if (slot == kSkeletonSlot) level_.origin.unfit_symbols = kGuards;
  }

  /// What would come back otherwise, or not at all, from the symbols alone.
  void note_extras() {
    constexpr int kTeleportType = 23;  // a balcony, which SDLPoP joins to the other with the same modifier
    std::vector<Extra>& extras = level_.origin.extras;
    Record plain = record_;
    for_each_spot([&](Spot spot, Cell cell) {
      set_symbol(plain, spot, level_.tiles[cell]);
      const std::size_t modifier = Record::modifier_at(spot);
      if (is_button(level_.tiles[cell]) || record_.at(modifier) == 0 ||
          plain.at(modifier) == record_.at(modifier))
        return;
      const bool is_teleport = plain.at(Record::tile_at(spot)) == kTeleportType;
      extras.push_back(
          {is_teleport ? "teleports" : "the modifiers that give tiles their look or state", cell});
    });
    for (int room = 1; room <= kRooms; ++room) {
      bool is_drawn = false;
      for (int position = 0; position < kRoomCells; ++position)
        is_drawn = is_drawn || !is_among(symbol_at(record_, {room, position}), ".#");
      if (is_drawn && !corners_.contains(room)) extras.push_back({"the rooms that no link leads to"});
    }
  }

  const Record& record_;
  const std::string& file_;
  Warnings& warnings_;
  std::map<int, Cell> corners_;  // of each room, by its number
  Level level_;
};

}  // namespace

Level decode(const Record& record, const std::string& file, std::optional<int> slot, Warnings& warnings) {
  return Decoder(record, file, warnings).run(slot);
}

}  // namespace levelwright::prince
