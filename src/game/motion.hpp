#pragma once

#include <optional>
#include <vector>

#include "pattern/pattern.hpp"

namespace levelwright {

/// How the player's body moves, in pixels and ticks. Arcs are worked out from it.
struct Motion {
  double tile = 16;
  double body_width = 8;
  double body_height = 12;
  double push = 1;           // speed gained each tick with a direction held
  double keep = 0;           // share of the sideways speed left after a tick, 0 to below 1
  std::vector<double> lift;  // upward speed on each tick that jump is held
  double gravity = 1;        // downward speed gained each tick
  double fall_keep = 1;      // share of the vertical speed left after a tick
  double top_fall = 1e9;
  int depth = 12;             // rows below the take-off that a moving arc is followed to
  double spring = 0;          // upward speed that a spring gives
  bool corners_stop = false;  // whether any part of the body bumps and lands, and not just its middle
  int safe_fall = 0;          // rows; 0 for any number
  bool is_general = false;    // whether it is set by the numbers under `player`
  double cut_lift = 0;  // the most upward speed that is left once jump is let go; 0 if a jump is never cut
  double crouch_height = 0;  // as `body_height`; 0 if the player cannot crouch
  double deadly_inset = 0;   // tiles: how far a flight can go into a deadly tile unhurt
  bool auto_run = false;     // the player cannot stop or steer, and turns only by a jump off a wall

  // The cells that the body can enter sideways, rising and falling, land on, and bump its head on.
  ClassId open{};
  ClassId rising{};
  ClassId falling{};
  ClassId floor{};
  ClassId ceiling{};
  ClassId wading{};  // and those that its bottom row can enter sideways

  /// The cells that a standing body is drawn over, side by side.
  int body_columns() const;
  int body_rows() const;
};

/// Added to a height in tiles, so that a jump of just three gets onto a ledge of three.
inline constexpr double kJumpSlack = 1.0 / 32;

/// In pixels a tick.
inline double top_speed(const Motion& motion) {
  return motion.push / (1 - motion.keep);
}

/// Of a jump under `player`: the ticks that it rises for, and the columns that it covers.
inline constexpr int kRisingTicks = 12;
inline double jump_distance(const Motion& motion) {
  return motion.push * (2 * kRisingTicks + 1) / motion.tile;
}

/// The rows that the best jump gains.
double jump_height(const Motion& motion);
/// The columns that the best jump at full speed covers before it has fallen to `rows` below its take-off.
double jump_reach(const Motion& motion, int rows);

/// A family of flights: one for each combination of the listed values. Lengths are in pixels.
struct ArcFamily {
  std::vector<double> run_ups{0};    // covered from rest before leaving the ground
  std::vector<double> take_offs{0};  // the body's centre, past the centre of its cell
  std::vector<int> holds{0};         // ticks that jump is held; 0 walks off the edge
  std::vector<int> waits{0};         // ticks before steering begins
  std::vector<std::optional<int>> aims{
      std::nullopt};          // the column to come to rest over; none: as far as it goes
  std::vector<int> turns{0};  // the tick at which the aim moves back; 0: never
  std::vector<int> backs{1};  // by how many columns
  double margin = 0;          // kept clear before and behind the body, and under it on landing
  double run_out = 1e9;       // a landing faster than this needs one more cell of floor
  double wind_up = 0;         // of the run-up, gained in the air by a hop backwards, and so needing no floor
  bool bumps = false;         // whether it goes on after the head hits a ceiling
  bool slips = false;     // whether, falling straight, it can step into an opening a row taller than itself
  bool from_air = false;  // it leaves a start that has no floor under it
  double lift = 0;        // if given, the upward speed with which it leaves, in place of a jump
  int hang = 0;           // ticks that it slides along a ceiling after a bump
  std::optional<ClassId> from = {};   // the stance that it leaves, in place of a floor under the back foot
  std::vector<ClassId> catches = {};  // the stances that it can take up in mid-air

  std::size_t size() const {
    return run_ups.size() * take_offs.size() * holds.size() * waits.size() * aims.size() * turns.size() *
           backs.size();
  }
};

}  // namespace levelwright
