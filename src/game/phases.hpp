#pragma once

#include "game/flight_rule.hpp"
#include "game/motion.hpp"

// The phases that flights are made of. Lengths are in tiles, and a pace is a multiple of the steering speed.

namespace levelwright {

/// The speed that the player can take up, or lose, at once. For a body with momentum it is far below the top.
double steering_speed(const Motion& motion);

/// The upward speed that carries the body `rows` high.
double lift_for(double rows, const Motion& motion);

Phase free_fall(const Motion& motion, double pace = 1);
/// The player's own jump, or one of another height.
Phase jumping(const Motion& motion, std::optional<double> rows = {}, double pace = 1);
/// `phase`, while the body is carried forwards so far and cannot be steered.
Phase pushed_along(Phase phase, double columns, const Motion& motion);
/// In a straight line, with no gravity.
Phase darting(const Motion& motion, double columns, double rows_up, double pace);
/// It falls no faster than `pace`.
Phase sinking(const Motion& motion, double pace);

/// The ticks in which the player runs so far.
int ticks_to_run(double columns, double speed, const Motion& motion);

}  // namespace levelwright
