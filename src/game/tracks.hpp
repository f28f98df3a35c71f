#pragma once

#include <cstdint>
#include <vector>

#include "game/flight_rule.hpp"
#include "game/motion.hpp"

// A flight's height does not depend on how it is steered, so it is worked out once, as a track. Lengths are
// in tiles, and rows count from the one that the feet are in when it begins.

namespace levelwright {

using TrackId = std::int32_t;
inline constexpr TrackId kNoTrack = -1;

/// A stretch in which the body stays within the same rows.
struct TrackStep {
  enum class Enters : std::uint8_t { nothing, row_below, row_above };
  static constexpr int kNoLine = INT16_MIN;

  double least = 0;  // the way to the right that the player can choose to go
  double most = 0;
  double sole = 0;  // at its end, from the top of row 0
  double ticks = 0;
  double fall_speed = 0;  // pixels a tick, at its end
  int head_row = 0;
  int feet_row = 0;
  int hurt_top = 0;  // the rows in which a deadly tile with an inset kills it
  int hurt_bottom = 0;
  int line = kNoLine;  // the one that the sole ends on, of those from which another flight can begin
  Enters enters = Enters::nothing;  // as it begins
  bool is_free = false;             // whether a move from the air can begin at its end
  bool only_falls = false;          // and whether all that follows is a plain fall
  TrackId bump = kNoTrack;          // how it goes on if the row above is a ceiling
};

struct Track {
  std::vector<TrackStep> steps;
  double height = 0;  // of the body, with any room that it keeps above its head
  double first_sole = 1;
  TrackId then = kNoTrack;  // how it goes on from the row that it ends in
  double rise = 0;          // the most that it gains
  double reach = 0;         // and how far it goes before it is a row below where it began
};

/// How one track is flown.
struct TrackPlan {
  const std::vector<Phase>* phases = nullptr;
  int direction = 1;
  int lines = 2;          // in each row
  int lines_up = 0;       // from the bottom of its row to where it begins
  int release = -1;       // the tick at which the key is let go, if it is
  double headroom = 0;    // pixels; less than none for a crouch
  int reaction = 0;       // ticks before steering begins
  bool is_exact = false;  // whether to follow the head out of each row, and not just the feet
};

/// Appends the track, and those that branch from it.
TrackId add_track(std::vector<Track>& tracks, const TrackPlan& plan, const Motion& motion);

/// The ticks at which to let go of the key for jumps of clearly different heights, the lowest first.
std::vector<int> release_ticks(const Phase& jump, const Motion& motion);

}  // namespace levelwright
