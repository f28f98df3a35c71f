#include "graph/flight_log.hpp"

#include <cmath>

namespace levelwright {
namespace {

/// The share of its flights' reach and rise that a way needs, squared, as `MovePricer` has it for one jump.
double strain_of(Offset shift, double reach, double rise) {
  constexpr double kGainedByARowDown = 0.3;  // columns
  const double across = std::clamp(
      (std::abs(shift.dx) - 1) / (reach + 1 + kGainedByARowDown * std::max(shift.dy, 0)), 0.0, 1.0);
  const double up = rise > 0 ? std::clamp(-shift.dy / rise, 0.0, 1.0) / 2 : 0;
  return 1 - (1 - across * across) * (1 - up * up);
}

}  // namespace

FlightRetracer::FlightRetracer(const FlightLog& log, const Airspace& air, const Perches& perches,
                               const Game& game)
    : log_(log),
      air_(air),
      perches_(perches),
      game_(game),
      body_(air, game.motion.value().body_width / game.motion.value().tile, 0) {}

void FlightRetracer::pass(Cell cell, Passage& passage) const {
  std::vector<Cell>& path = passage.path;
  while (path.back() != cell) {
    const Offset left = cell - path.back();
    path.push_back(path.back() + Offset{std::clamp(left.dx, -1, 1), std::clamp(left.dy, -1, 1)});
  }
}

/// The body is seldom just on a position, so it may touch a gate that the path does not show.
void FlightRetracer::note_barriers(Swath span, const FlightLog::Stride& stride, Passage& passage) const {
  const Columns columns = body_.columns_of(span);
  for (int row = stride.row + stride.step->head_row; row <= stride.row + stride.step->feet_row; ++row) {
    for (int column = columns.first; air_.has_notes(row) && column <= columns.last; ++column) {
      const Cell cell = air_.real({column, row});
      std::vector<Cell>& noted = passage.needs_open;
      if (air_.at(column, row).is(Airspace::noted) &&
          std::find(noted.begin(), noted.end(), cell) == noted.end())
        noted.push_back(cell);
    }
  }
}

std::optional<Way> FlightRetracer::retrace(FlightLog::Mark mark, double x, Cell end, PerchId& source) {
  Passage passage{.path = {end}};
  double ticks = 0;
  double reach = 0;
  double rise = 0;
  int top = end.row;  // of the fall that is being measured
  int bottom = end.row;
  while (true) {
    for (; mark >= 0; mark = log_.strides[static_cast<std::size_t>(mark)].before) {
      const FlightLog::Stride& stride = log_.strides[static_cast<std::size_t>(mark)];
      const TrackStep& step = *stride.step;
      const double before = stride.from.nearest(Swath{x - step.most, x - step.least}.nearest(x));
      pass({column_at(x), stride.row + step.feet_row}, passage);
      note_barriers({std::min(x, before), std::max(x, before)}, stride, passage);
      ticks += step.ticks;
      if (bottom != INT_MIN) top = std::min(top, stride.row + step.feet_row);
      x = before;
    }
    const FlightLog::Mark number = ~mark;
    const FlightLog::TakeOff& take_off = log_.take_offs[static_cast<std::size_t>(number)];
    const FlightRule& spec = take_off.flight->spec;
    passage.rules.insert(passage.rules.begin(), take_off.flight->rule);
    ticks += take_off.flight->rule->time;
    reach += take_off.track->reach;
    rise += take_off.track->rise;
    if (game_.safe_fall > 0 && bottom != INT_MIN && bottom - top > game_.safe_fall) return std::nullopt;
    if (spec.breaks_fall) bottom = INT_MIN;
    if (take_off.openings.count == 0) {
      source = take_off.perch;
      passage.run_up = take_off.direction * static_cast<int>(std::ceil(spec.run_up));
      break;
    }
    const auto openings = take_off.openings.of(log_.openings);
    const auto opening =
        std::min_element(openings.begin(), openings.end(), [&](const auto& one, const auto& other) {
          return std::abs(one.span.nearest(x) - x) < std::abs(other.span.nearest(x) - x);
        });
    if (const std::optional<Cell> enemy = opening->enemy; enemy && spec.uses_it_up) {
      if (std::find(passage.uses_up.begin(), passage.uses_up.end(), *enemy) != passage.uses_up.end())
        return std::nullopt;
      passage.uses_up.push_back(*enemy);
    }
    mark = opening->mark;
  }
  const Perch& perch = perches_[source];
  const Cell from{std::clamp(column_at(x), perch.columns.first, perch.columns.last), perch.row};
  pass(from, passage);
  std::reverse(passage.path.begin(), passage.path.end());
  for (Cell& cell : passage.path) cell = air_.real(cell);
  passage.shift = end - from;
  passage.strain = strain_of(passage.shift, reach, rise);
  return Way{from, air_.real(end), std::move(passage), 0, to_amount(ticks * game_.tick)};
}

}  // namespace levelwright
