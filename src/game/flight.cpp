#include "game/flight.hpp"

#include <cmath>

namespace levelwright {
namespace {

constexpr int kLongestRun = 400;  // ticks

/// Braking stops the body; it does not throw it back.
double pushed(const Motion& motion, double speed, int direction) {
  const double result = speed + direction * motion.push;
  return result * speed < 0 ? 0 : result;
}

double braking_distance(const Motion& motion, double speed) {
  double covered = 0;
  while ((speed = speed * motion.keep - motion.push) > 0) covered += speed;
  return covered;
}

/// Flies the best jump from full speed while `goes_on(flight)`.
template <typename GoesOn>
Flight best_jump(const Motion& motion, GoesOn goes_on) {
  Flight flight{.speed = motion.push * motion.keep / (1 - motion.keep),
                .hold = static_cast<int>(motion.lift.size())};
  do {
    flight.accelerate(motion, 1);
    flight.x += flight.speed;
    flight.feet += flight.fall_speed;
    flight.finish_tick(motion);
  } while (flight.tick < kLongestRun &&
           (flight.tick < flight.hold || flight.fall_speed < 0 || goes_on(flight)));
  return flight;
}

}  // namespace

int Motion::body_columns() const {
  return static_cast<int>(std::ceil(body_width / tile));
}

int Motion::body_rows() const {
  return 1 + static_cast<int>(std::ceil((body_height + 1 - tile) / tile));
}

void Flight::accelerate(const Motion& motion, int direction) {
  if (tick < hold) fall_speed = -motion.lift[static_cast<std::size_t>(tick)];
  speed = pushed(motion, speed, direction);
}

void Flight::finish_tick(const Motion& motion) {
  speed *= motion.keep;
  fall_speed = std::min(fall_speed * motion.fall_keep + motion.gravity, motion.top_fall);
  ++tick;
}

int Flight::steer_towards(const Motion& motion, double target) const {
  constexpr double kOvershoot = 0.5;  // pixels
  const int towards = target >= x ? 1 : -1;
  for (const int direction : {towards, 0}) {
    const double closing = pushed(motion, speed, direction) * towards;
    if (closing + braking_distance(motion, closing) <= std::abs(target - x) + kOvershoot) return direction;
  }
  return -towards;
}

Motion thrown_by(const ArcFamily& family, Motion motion) {
  if (family.lift > 0) motion.lift = {family.lift};
  return motion;
}

double speed_after(const Motion& motion, double distance) {
  double speed = 0;
  for (int tick = 0; tick < kLongestRun && distance > 0; ++tick) {
    // A gentler start makes up the part of a stride that does not fit.
    const double stride = speed + motion.push;
    speed += (stride * motion.keep - speed) * std::min(distance / stride, 1.0);
    distance -= stride;
  }
  return speed;
}

double jump_height(const Motion& motion) {
  return -best_jump(motion, [](const Flight& /*flight*/) { return false; }).feet / motion.tile;
}

double jump_reach(const Motion& motion, int rows) {
  const Flight end =
      best_jump(motion, [&](const Flight& flight) { return flight.feet < rows * motion.tile; });
  return (end.x + motion.body_width) / motion.tile;
}

}  // namespace levelwright
