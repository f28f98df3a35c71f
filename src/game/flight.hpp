#pragma once

#include "game/motion.hpp"

namespace levelwright {

/// The body in open air, a tick at a time. x runs from the left edge of the cell that it left, and `feet`
/// from that cell's top, so that standing there is `feet == tile - 1`.
struct Flight {
  double x = 0;
  double feet = 0;
  double speed = 0;       // rightwards
  double fall_speed = 0;  // downwards
  int tick = 0;
  int hold = 0;  // the tick at which jump is let go

  /// Sets this tick's speeds. `direction` is the key held: -1, 0 or 1.
  void accelerate(const Motion& motion, int direction);
  /// Applies drag and gravity after the body has moved.
  void finish_tick(const Motion& motion);
  /// The key that brings it to rest at `target` soonest without going past.
  int steer_towards(const Motion& motion, double target) const;
};

/// The motion of a family's flights: its own lift takes the place of the jump.
Motion thrown_by(const ArcFamily& family, Motion motion);

/// The speed that the body has after running no further than `distance` from rest.
double speed_after(const Motion& motion, double distance);

}  // namespace levelwright
