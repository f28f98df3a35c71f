#include "level/fixtures.hpp"

#include <cmath>

namespace levelwright {

void Fixtures::add(const Fixtures& others, const Area& area, Offset shift) {
  for (Mover mover : others.movers) {
    const auto is_inside = [&](Cell cell) { return area.contains(cell); };
    if (!std::all_of(mover.path.begin(), mover.path.end(), is_inside)) continue;
    for (Cell& corner : mover.path) corner = corner + shift;
    movers.push_back(std::move(mover));
  }
  for (const auto& [entrance, arrival, by_choice] : others.teleporters) {
    if (area.contains(entrance.first) && area.contains(entrance.last) && area.contains(arrival))
      teleporters.push_back({{entrance.first + shift, entrance.last + shift}, arrival + shift, by_choice});
  }
  for (const auto& [from, to] : others.vouched) {
    if (area.contains(from) && area.contains(to)) vouched.push_back({from + shift, to + shift});
  }
  for (const VouchedWay& way : others.lent) {
    if (area.contains(way.from) && area.contains(way.to)) lent.push_back({way.from + shift, way.to + shift});
  }
  for (const auto& [cell, rise] : others.slopes) {
    if (area.contains(cell)) slopes[cell + shift] = rise;
  }
}

void Fixtures::lend(const VouchedWay& way) {
  if (std::find(vouched.begin(), vouched.end(), way) != vouched.end()) return;
  vouched.push_back(way);
  lent.push_back(way);
}

Fixtures Fixtures::without_lent() const {
  Fixtures own = *this;
  for (const VouchedWay& way : lent) std::erase(own.vouched, way);
  own.lent.clear();
  return own;
}

std::vector<Cell> line_between(Cell from, Cell to) {
  const int steps = distance(from, to);
  std::vector<Cell> cells{from};
  for (int step = 1; step <= steps; ++step) {
    const auto share_of = [&](int whole) {
      return static_cast<int>(std::lround(static_cast<double>(whole) * step / steps));
    };
    cells.push_back(from + Offset{share_of(to.column - from.column), share_of(to.row - from.row)});
  }
  return cells;
}

std::vector<Cell> stops_of(const Mover& mover) {
  std::vector<Cell> stops{mover.path.at(0)};
  const auto go_to = [&](Cell corner) {
    const std::vector<Cell> line = line_between(stops.back(), corner);
    stops.insert(stops.end(), line.begin() + 1, line.end());
  };
  std::for_each(mover.path.begin(), mover.path.end(), go_to);
  if (mover.course == Mover::Course::round) go_to(mover.path[0]);
  return stops;
}

long long cells_swept_by(const Mover& mover) {
  long long stops = 1;
  for (std::size_t at = 1; at < mover.path.size(); ++at)
    stops += distance(mover.path[at - 1], mover.path[at]);
  if (mover.course == Mover::Course::round) stops += distance(mover.path.back(), mover.path.at(0));
  return stops * mover.width;
}

}  // namespace levelwright
