#include "graph/take_off.hpp"

namespace levelwright {

bool has_wall_ahead(Cell cell, int heading, const Airspace& air, Size body) {
  const int column = heading > 0 ? cell.column + body.columns : cell.column - 1;
  for (int row = cell.row; row > cell.row - body.rows; --row) {
    if (air.at(column, row).is(Airspace::ceiling)) return true;
  }
  return false;
}

Swath take_off_span(const Perch& perch, Columns surface, const FlightRule& spec, int direction,
                    const FlightSet& set, const Airspace& air, const Motion& motion) {
  const Size body{motion.body_columns(), motion.body_rows()};
  const double half = motion.body_width / motion.tile / 2;
  const auto centre_of = [&](int column) { return column + body.columns / 2.0; };
  const Swath middles{centre_of(perch.columns.first), centre_of(perch.columns.last)};
  const bool is_thrown = !spec.from_ground && !spec.phases.empty() && spec.phases[0].lift != motion.lift;
  if (!perch.has_floor || is_thrown) return middles;
  // As the arcs do: with the middle of the body over the edge, or for an expert, all but off it.
  const double edge = std::max(0.0, 1 - body.columns / 2.0);
  const double brink = edge + half;
  const double past = spec.walks_off                 ? brink + set.margin + Swath::kHair
                      : set.daring == Daring::normal ? edge
                                                     : brink - 0.01;
  Swath span{middles.left - past, middles.right + past};
  if (motion.auto_run) {
    // A landing counts for the next position ahead, so nothing behind its middle can be relied on.
    const bool goes_on = perch.columns.first != (direction > 0 ? surface.last : surface.first);
    const double ahead = middles.left + direction * (goes_on          ? 1
                                                     : spec.walks_off ? brink + Swath::kHair
                                                                      : past);
    const double wall = middles.left + direction * (body.columns / 2.0 - half);
    if (has_wall_ahead({perch.columns.first, perch.row}, direction, air, body))
      return spec.walks_off ? Swath{1, 0} : Swath{wall, wall};
    if (spec.walks_off) return goes_on ? Swath{1, 0} : Swath{ahead, ahead};
    span = {std::min(middles.left, ahead), std::max(middles.left, ahead)};
  }
  if (spec.run_up > 0 && direction > 0)
    span.left = std::max(span.left, centre_of(surface.first) - edge + spec.run_up);
  if (spec.run_up > 0 && direction < 0)
    span.right = std::min(span.right, centre_of(surface.last) + edge - spec.run_up);
  return span;
}

}  // namespace levelwright
