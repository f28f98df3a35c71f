#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "level/grid.hpp"

namespace levelwright::prince {

inline constexpr int kRooms = 24;
inline constexpr int kRoomWidth = 10;
inline constexpr int kRoomHeight = 3;
inline constexpr int kRoomCells = kRoomWidth * kRoomHeight;
inline constexpr int kEvents = 256;
inline constexpr std::size_t kRecordSize = 2305;
inline constexpr int kUsualSlot = 2;  // the first with no hard-wired event
inline constexpr int kUnarmedSlot = 1;
inline constexpr const char* kUnarmed = "unarmed";  // the flag of a level in that slot
inline constexpr int kLastSlot = 15;

/// A cell as the game addresses it. Rooms count from 1, and positions from 0 in reading order.
struct Spot {
  int room = 0;
  int position = 0;

  bool exists() const { return room >= 1 && room <= kRooms && position < kRoomCells; }
  Offset within_room() const { return {position % kRoomWidth, position / kRoomWidth}; }
};

/// One step in what a button does.
struct DoorEvent {
  Spot target;
  bool is_last = true;  // of its chain
  int timer = 0;        // 31 jams it
};

/// The game's own bytes for one level, which every one of its formats holds.
class Record {
 public:
  /// The tables with one entry for each room, by their offsets.
  enum class Guard : std::size_t {
    position = 2119,
    facing = 2143,
    x = 2167,
    sequence_low = 2191,
    skill = 2215,
    sequence_high = 2239,
    colour = 2263
  };
  static constexpr std::size_t kLinksAt = 1952;  // left, right, up, down
  static constexpr std::size_t kRoomCountAt = 2048;
  static constexpr std::size_t kStartAt = 2112;  // room, position, facing
  static constexpr int kFacingLeft = 255;

  /// With no tile, guard or event.
  Record();
  explicit Record(std::string bytes) : bytes_(std::move(bytes)) {}

  const std::string& bytes() const { return bytes_; }
  int at(std::size_t offset) const { return static_cast<unsigned char>(bytes_[offset]); }
  void set(std::size_t offset, int value) { bytes_[offset] = static_cast<char>(value); }

  static std::size_t tile_at(Spot spot) {
    return static_cast<std::size_t>(spot.room - 1) * kRoomCells + static_cast<std::size_t>(spot.position);
  }
  static std::size_t modifier_at(Spot spot) { return tile_at(spot) + 720; }
  static std::size_t link_at(int room, int side) {
    return kLinksAt + static_cast<std::size_t>(room - 1) * 4 + static_cast<std::size_t>(side);
  }
  static std::size_t guard_at(int room, Guard table) {
    return static_cast<std::size_t>(table) + static_cast<std::size_t>(room - 1);
  }
  static std::size_t event_at(int number) { return 1440 + static_cast<std::size_t>(number); }

  Spot start() const { return {at(kStartAt), at(kStartAt + 1)}; }

  DoorEvent event(int number) const {
    const int low = at(event_at(number));
    const int high = at(event_at(number) + kEvents);
    return {{(low >> 5 & 3) | (high >> 5) << 2, low & 31}, low >= 128, high & 31};
  }
  void set_event(int number, const DoorEvent& event) {
    set(event_at(number), event.target.position | (event.target.room & 3) << 5 | (event.is_last ? 128 : 0));
    set(event_at(number) + kEvents, (event.target.room >> 2) << 5 | event.timer);
  }

 private:
  std::string bytes_;
};

inline Record::Record() : bytes_(kRecordSize, '\0') {
  set(kRoomCountAt, kRooms);
  for (int room = 1; room <= kRooms; ++room) set(guard_at(room, Guard::position), kRoomCells);
  for (int number = 0; number < kEvents; ++number) set_event(number, {});
}

}  // namespace levelwright::prince
