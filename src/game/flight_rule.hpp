#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pattern/classes.hpp"

namespace levelwright {

/// How near the limits flights go. `reckless` is past them, to tell what is surely out of reach.
enum class Daring : std::uint8_t { normal, expert, reckless };

/// A stretch of a flight in which the body moves in one way. Speeds are in pixels a tick.
struct Phase {
  int ticks = 0;                    // 0: until the flight ends
  std::vector<double> lift = {};    // the upward speed on its first ticks
  std::optional<double> fall = {};  // a steady downward speed, in place of gravity
  double top_fall = 0;
  // The player chooses the forward speed between these. If they cannot, they are committed to the phase.
  double slowest = 0;
  double fastest = 0;

  bool is_steered() const { return slowest < fastest; }
};

/// A move that is flown through the level itself, and so can begin wherever another flight has got to.
struct FlightRule {
  static constexpr int kAnyNumber = 0;

  // Where it can begin.
  bool from_ground = false;
  bool from_air = false;
  bool from_wall = false;             // forwards is then away from the wall
  std::vector<ClassId> stances = {};  // such as a ladder
  std::optional<ClassId> off = {};    // entities that the feet come down on
  bool uses_it_up = true;             // whether that entity is then gone
  std::optional<ClassId> walls = {};  // those that will do, if not all
  bool same_wall = true;              // otherwise the last wall must have faced the other way
  double run_up = 0;                  // tiles of floor
  bool walks_off = false;             // it leaves the ground over an edge
  bool from_nowhere = false;          // it leaves a start, or a teleporter, that has no floor

  int times = kAnyNumber;                   // between two landings
  std::string charge = {};                  // moves that name the same one share their times
  bool spent_by_jump = false;               // whether a jump from the ground counts as one of them
  std::optional<ClassId> refilled_by = {};  // walls that give them back at a touch
  bool restores = false;                    // whether it gives all times back
  bool breaks_fall = false;                 // whether the height of a fall is counted anew from it
  bool is_plain = false;                    // the arcs make all that it can make alone
  bool can_be_cut = false;                  // whether letting go of the key shortens its first phase's rise

  // Of those that the game's own flights imply.
  bool is_crouched = false;
  bool needs_speed = false;  // it goes on from a jump with a full run-up, and keeps that speed
  bool gives_speed = false;

  std::vector<Phase> phases = {};  // after which the body falls, and is steered as usual

  bool begins_at_rest() const { return from_ground || !stances.empty() || from_nowhere; }
  bool begins_in_flight() const { return from_air || from_wall || off.has_value(); }
};

}  // namespace levelwright
