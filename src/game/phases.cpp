#include "game/phases.hpp"

#include <algorithm>
#include <cmath>

namespace levelwright {

double steering_speed(const Motion& motion) {
  return motion.auto_run ? top_speed(motion) : motion.push * (1 + motion.keep);
}

double lift_for(double rows, const Motion& motion) {
  if (motion.fall_keep == 1)
    return (std::sqrt(motion.gravity * (motion.gravity + 8 * rows * motion.tile)) - motion.gravity) / 2;
  // With drag there is no formula.
  const auto height_from = [&](double speed) {
    double height = 0;
    for (; speed > 0; speed = speed * motion.fall_keep - motion.gravity) height += speed;
    return height;
  };
  double low = 0;
  double high = rows * motion.tile;
  constexpr int kHalvings = 40;
  for (int round = 0; round < kHalvings; ++round) {
    const double middle = (low + high) / 2;
    (height_from(middle) < rows * motion.tile ? low : high) = middle;
  }
  return high;
}

int ticks_to_run(double columns, double speed, const Motion& motion) {
  constexpr double kLongest = 2000;
  return static_cast<int>(std::clamp(std::ceil(columns * motion.tile / speed - 1e-9), 1.0, kLongest));
}

Phase free_fall(const Motion& motion, double pace) {
  const double speed = pace * steering_speed(motion);
  return {.top_fall = motion.top_fall, .slowest = motion.auto_run ? speed : -speed, .fastest = speed};
}

Phase jumping(const Motion& motion, std::optional<double> rows, double pace) {
  Phase phase = free_fall(motion, pace);
  phase.lift = rows ? std::vector{lift_for(*rows + kJumpSlack, motion)} : motion.lift;
  return phase;
}

Phase pushed_along(Phase phase, double columns, const Motion& motion) {
  phase.ticks = ticks_to_run(columns, phase.fastest, motion);
  phase.slowest = phase.fastest = columns * motion.tile / phase.ticks;
  return phase;
}

Phase darting(const Motion& motion, double columns, double rows_up, double pace) {
  const int ticks = ticks_to_run(std::hypot(columns, rows_up), pace * top_speed(motion), motion);
  const double across = columns * motion.tile / ticks;
  return {.ticks = ticks,
          .fall = -(rows_up + (rows_up > 0 ? kJumpSlack : 0)) * motion.tile / ticks,
          .top_fall = motion.top_fall,
          .slowest = across,
          .fastest = across};
}

Phase sinking(const Motion& motion, double pace) {
  Phase phase = free_fall(motion);
  phase.top_fall = std::min(motion.top_fall, pace * top_speed(motion));
  return phase;
}

}  // namespace levelwright
