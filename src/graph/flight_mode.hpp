#pragma once

#include <compare>
#include <cstdint>

#include "game/flight_set.hpp"

namespace levelwright {

/// All that a flight carries besides its place and its fall.
struct FlightMode {
  static constexpr std::uint8_t kUsesSomethingUp = 1U << FlightSet::kMostNeeds;
  static constexpr std::int32_t kNoTarget = -1;

  std::uint32_t spent = 0;  // some bits for each charge
  std::int32_t touched = kNoTarget;
  std::uint8_t needs = 0;     // as `CompiledFlight::needs`
  std::int8_t last_wall = 0;  // the way that it last left one, if that rules any out
  std::int16_t heading = 0;   // of a player who cannot stop
  std::int8_t speed = 0;      // the way that it goes at the speed of a full run-up
  bool is_plain = false;      // so far it is one that the arcs make too
  bool fall_is_broken = false;

  int times_spent(int charge) const {
    return static_cast<int>(spent >> (FlightSet::kBitsOfACharge * charge) & 15U);
  }
  void refill(int charge) { spent &= ~(15U << (FlightSet::kBitsOfACharge * charge)); }

  /// Whether a flight in this mode can do all that one in the other can, from the same place.
  bool is_as_free_as(const FlightMode& other) const {
    if (touched != other.touched || heading != other.heading || is_plain != other.is_plain ||
        fall_is_broken != other.fall_is_broken || (needs & ~other.needs) != 0 ||
        (last_wall != 0 && last_wall != other.last_wall) || (other.speed != 0 && speed != other.speed))
      return false;
    // Taking a larger count from a smaller one borrows from the next charge, or from beyond the last.
    constexpr std::uint32_t kBorrows = 0x11111110;
    return (((other.spent - spent) ^ other.spent ^ spent) & kBorrows) == 0;
  }

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler writes that comparison
  friend auto operator<=>(const FlightMode&, const FlightMode&) = default;
};

}  // namespace levelwright
