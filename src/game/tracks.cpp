#include "game/tracks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "game/phases.hpp"

namespace levelwright {
namespace {

constexpr double kHair = 1e-7;   // tiles
constexpr int kTrackDepth = 24;  // rows; a longer fall goes on with a track that repeats
constexpr std::size_t kMostSteps = 2000;

/// The body's speeds, a tick at a time.
class PhaseClock {
 public:
  PhaseClock(const TrackPlan& plan, const Motion& motion)
      : plan_(plan), motion_(motion), usual_(free_fall(motion)), holds_key_(!plan.phases->empty()) {
    // A flight that only slows a fall cannot stop one.
    fall_speed_ = phase().top_fall < motion.top_fall ? phase().top_fall : motion.gravity;
  }

  const Phase& phase() const { return index_ < plan_.phases->size() ? (*plan_.phases)[index_] : usual_; }
  double fall_speed() const { return fall_speed_; }
  void set_fall_speed(double speed) { fall_speed_ = speed; }
  bool is_reacting() const { return tick_ < plan_.reaction && phase().is_steered(); }
  bool is_last_tick_of_phase() const { return age_ + 1 == phase().ticks; }
  bool is_committed() const { return phase().ticks != 0 && !phase().is_steered(); }
  bool only_falls() const {
    return fall_speed_ > 0 && index_ + 1 >= plan_.phases->size() && phase().ticks == 0 &&
           phase().slowest == usual_.slowest && phase().fastest == usual_.fastest &&
           phase().top_fall == usual_.top_fall;
  }

  void begin_tick() {
    if (phase().fall) fall_speed_ = *phase().fall;
    if (holds_key_ && age_ < std::ssize(phase().lift))
      fall_speed_ = -phase().lift[static_cast<std::size_t>(age_)];
    if (tick_ != plan_.release) return;
    holds_key_ = false;
    fall_speed_ = std::max(fall_speed_, -motion_.cut_lift);
  }

  void end_tick() {
    fall_speed_ = phase().fall
                      ? motion_.gravity
                      : std::min(fall_speed_ * motion_.fall_keep + motion_.gravity, phase().top_fall);
    ++tick_;
    if (++age_ != phase().ticks) return;
    ++index_;
    age_ = 0;
    holds_key_ = true;
  }

  void bump() {
    holds_key_ = false;
    fall_speed_ = 0;
    // A ceiling ends a straight line, and all that was to follow it.
    if (phase().fall) index_ = plan_.phases->size();
    end_tick();
  }

 private:
  const TrackPlan& plan_;
  const Motion& motion_;
  Phase usual_;
  std::size_t index_ = 0;
  int age_ = 0;  // of the phase
  int tick_ = 0;
  bool holds_key_;
  double fall_speed_ = 0;
};

/// Cuts a flight into steps wherever the body crosses a line or enters a row.
class TrackCutter {
 public:
  TrackCutter(std::vector<Track>& tracks, const TrackPlan& plan, const Motion& motion, PhaseClock clock,
              double sole)
      : tracks_(tracks), plan_(plan), motion_(motion), clock_(std::move(clock)), sole_(sole), from_(sole) {
    track_.height = (motion.body_height + 1 + plan.headroom) / motion.tile;
    track_.first_sole = sole;
    head_row_ = head_row_at(sole);
    feet_row_ = feet_row_at(sole);
  }

  enum class Role : std::uint8_t { main, after_a_bump, plummet };

  TrackId run(Role role) {
    role_ = role;
    while (!is_deep() && track_.steps.size() < kMostSteps) {
      clock_.begin_tick();
      fly_tick();
      clock_.end_tick();
    }
    // A body that cannot be steered must not be taken to fall at another speed than it does.
    const bool can_go_on = is_deep() && (!motion_.auto_run || clock_.fall_speed() == motion_.top_fall);
    if (can_go_on && role != Role::plummet) track_.then = add_plummet();
    const auto id = static_cast<TrackId>(tracks_.size());
    if (role == Role::plummet) track_.then = id;
    tracks_.push_back(std::move(track_));
    return id;
  }

 private:
  bool is_deep() const { return sole_ > (role_ == Role::plummet ? 3 : kTrackDepth) - kHair; }
  int head_row_at(double sole) const { return static_cast<int>(std::floor(sole - track_.height + kHair)); }
  static int feet_row_at(double sole) { return static_cast<int>(std::ceil(sole - kHair)) - 1; }

  TrackId add_plummet() const {
    const std::vector<Phase> none;
    TrackPlan plan = plan_;
    plan.phases = &none;
    plan.release = -1;
    plan.reaction = 0;
    PhaseClock clock(plan, motion_);
    clock.set_fall_speed(motion_.top_fall);
    return TrackCutter(tracks_, plan, motion_, clock, 1).run(Role::plummet);
  }

  /// Where the sole is when the body next crosses something.
  double next_crossing(int way) const {
    const auto next = [&](double value) {
      return way > 0 ? std::floor(value + kHair) + 1 : std::ceil(value - kHair) - 1;
    };
    const double line = next(sole_ * plan_.lines) / plan_.lines;
    const double head = next(sole_ - track_.height) + track_.height;
    const auto sooner = [&](double one, double other) {
      return way < 0 ? std::max(one, other) : std::min(one, other);
    };
    const double crossing = way < 0 || plan_.is_exact ? sooner(line, head) : line;
    const double inset = motion_.deadly_inset;
    return inset == 0 ? crossing
                      : sooner(crossing, sooner(next(sole_ - inset) + inset,
                                                next(sole_ - track_.height + inset) + track_.height - inset));
  }

  void fly_tick() {
    const double drop = clock_.fall_speed() / motion_.tile;
    const int way = drop > kHair ? 1 : drop < -kHair ? -1 : 0;
    if (way != 0 && way == -way_) end_step(false);
    if (way != 0) way_ = way;
    for (double left = 1; left > kHair && !is_deep();) {
      if (way < 0 && step_.ticks == 0 && head_row_at(sole_ - 2 * kHair) < head_row_) branch_for_a_bump();
      const double crossing = way != 0 ? next_crossing(way) : sole_;
      const bool crosses = way != 0 && (crossing - sole_) / drop < left + kHair;
      const double part = crosses ? (crossing - sole_) / drop : left;
      left -= part;
      sole_ = crosses ? crossing : sole_ + (way != 0 ? drop * part : 0);
      step_.ticks += part;
      if (!clock_.is_reacting()) {
        step_.least += clock_.phase().slowest * part / motion_.tile;
        step_.most += clock_.phase().fastest * part / motion_.tile;
      }
      const bool ends_phase = left <= kHair && clock_.is_last_tick_of_phase();
      if (crosses || ends_phase || step_.least >= kLongestForcedStep) end_step(ends_phase);
    }
  }

  void branch_for_a_bump() {
    if (role_ != Role::main) return;
    PhaseClock bumped = clock_;
    bumped.bump();
    step_.bump = TrackCutter(tracks_, plan_, motion_, bumped, sole_).run(Role::after_a_bump);
  }

  void end_step(bool ends_phase) {
    if (step_.ticks == 0) return;
    step_.sole = sole_;
    step_.fall_speed = clock_.fall_speed();
    step_.head_row = head_row_at(std::min(from_, sole_));
    step_.feet_row = feet_row_at(std::max(from_, sole_));
    step_.hurt_top = head_row_at(std::min(from_, sole_) + motion_.deadly_inset);
    step_.hurt_bottom = feet_row_at(std::max(from_, sole_) - motion_.deadly_inset);
    step_.enters = step_.feet_row > feet_row_   ? TrackStep::Enters::row_below
                   : step_.head_row < head_row_ ? TrackStep::Enters::row_above
                                                : TrackStep::Enters::nothing;
    const double lines = sole_ * plan_.lines;
    if (std::abs(lines - std::round(lines)) < kHair) step_.line = static_cast<int>(std::lround(lines));
    step_.is_free = ends_phase || !clock_.is_committed();
    step_.only_falls = clock_.only_falls();
    track_.rise = std::max(track_.rise, track_.first_sole - sole_);
    if (sole_ < track_.first_sole + kHair) track_.reach += step_.most;
    if (plan_.direction < 0) step_.least = -std::exchange(step_.most, -step_.least);
    track_.steps.push_back(std::exchange(step_, {}));
    head_row_ = head_row_at(sole_);
    feet_row_ = feet_row_at(sole_);
    from_ = sole_;
  }

  static constexpr double kLongestForcedStep = 0.5;

  std::vector<Track>& tracks_;
  const TrackPlan& plan_;
  const Motion& motion_;
  PhaseClock clock_;
  Role role_ = Role::main;
  Track track_;
  TrackStep step_;
  double sole_;
  double from_;  // the sole at the start of the step
  int head_row_ = 0;
  int feet_row_ = 0;
  int way_ = 0;  // up or down
};

double height_when_released(int release, const Phase& jump, const Motion& motion) {
  const std::vector phases{jump};
  const TrackPlan plan{.phases = &phases, .release = release};
  PhaseClock clock(plan, motion);
  double height = 0;
  for (clock.begin_tick(); clock.fall_speed() < 0; clock.begin_tick()) {
    height -= clock.fall_speed() / motion.tile;
    clock.end_tick();
  }
  return height;
}

}  // namespace

TrackId add_track(std::vector<Track>& tracks, const TrackPlan& plan, const Motion& motion) {
  return TrackCutter(tracks, plan, motion, PhaseClock(plan, motion),
                     1 - static_cast<double>(plan.lines_up) / plan.lines)
      .run(TrackCutter::Role::main);
}

std::vector<int> release_ticks(const Phase& jump, const Motion& motion) {
  std::vector<int> ticks;
  if (motion.cut_lift == 0) return ticks;
  const double full = height_when_released(-1, jump, motion);
  const double apart = std::max(0.4, full / 6);  // rows
  double last = -apart;
  for (int tick = 0;; ++tick) {
    const double height = height_when_released(tick, jump, motion);
    if (height > full - apart / 2) return ticks;
    if (height < last + apart) continue;
    ticks.push_back(tick);
    last = height;
  }
}

}  // namespace levelwright
