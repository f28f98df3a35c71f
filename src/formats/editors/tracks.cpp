#include "formats/editors/tracks.hpp"

#include <array>
#include <cmath>

#include "formats/editors/raster.hpp"

namespace levelwright {
namespace {

Point part_way(Point from, Point to, double share) {
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

/// De Boor's algorithm, with even knots. `along` runs from 0 to the number of spans.
Point point_of_spline(const std::vector<Point>& corners, std::size_t degree, double along) {
  const std::size_t spans = corners.size() - degree;
  const std::size_t span = std::min(static_cast<std::size_t>(along), spans - 1);
  const auto knot = [&](std::size_t at) {
    return static_cast<double>(std::clamp(at, degree, corners.size()) - degree);
  };
  std::array<Point, 4> points;
  for (std::size_t at = 0; at <= degree; ++at) points.at(at) = corners[span + at];
  for (std::size_t round = 1; round <= degree; ++round) {
    for (std::size_t at = degree; at >= round; --at) {
      const double low = knot(span + at);
      const double high = knot(span + at + degree + 1 - round);
      points.at(at) = part_way(points.at(at - 1), points.at(at), (along - low) / (high - low));
    }
  }
  return points.at(degree);
}

/// The shares of the way at which it enters and leaves the box; the first is larger if it misses it.
std::pair<double, double> shares_within(Point from, Point to, const Box& box) {
  std::pair shares{0.0, 1.0};
  const auto narrow = [&](double start, double end, double low, double high) {
    if (start == end) {
      if (start < low || start > high) shares = {1, 0};
      return;
    }
    const double at_low = (low - start) / (end - start);
    const double at_high = (high - start) / (end - start);
    shares = {std::max(shares.first, std::min(at_low, at_high)),
              std::min(shares.second, std::max(at_low, at_high))};
  };
  narrow(from.x, to.x, box.left, box.right);
  narrow(from.y, to.y, box.top, box.bottom);
  return shares;
}

int rounded_inwards(double value, double low, double high, double slack) {
  constexpr double kLeeway = 0.25;  // of a cell: lines are drawn freehand
  const double first = std::ceil(low - slack - kLeeway);
  const double last = std::floor(high + slack + kLeeway);
  return static_cast<int>(first <= last ? std::clamp(std::floor(value + 0.5), first, last)
                                        : std::floor((low + high) / 2 + 0.5));
}

}  // namespace

double length_of_line(const std::vector<Point>& line) {
  double length = 0;
  for (std::size_t at = 1; at < line.size(); ++at)
    length += std::hypot(line[at].x - line[at - 1].x, line[at].y - line[at - 1].y);
  return length;
}

std::vector<Point> curve_steered_by(const std::vector<Point>& corners, double step) {
  if (corners.size() < 3) return corners;
  const std::size_t degree = std::min<std::size_t>(corners.size() - 1, 3);
  const int steps = static_cast<int>(std::clamp(length_of_line(corners) / step, 4.0, 1000.0));
  std::vector<Point> curve;
  for (int at = 0; at <= steps; ++at)
    curve.push_back(
        point_of_spline(corners, degree, static_cast<double>(corners.size() - degree) * at / steps));
  return curve;
}

std::vector<std::vector<Point>> stretches_within(const std::vector<Point>& line, const Box& box) {
  std::vector<std::vector<Point>> stretches;
  bool is_inside = false;
  for (std::size_t at = 1; at < line.size(); ++at) {
    const auto [enters, leaves] = shares_within(line[at - 1], line[at], box);
    if (enters <= leaves) {
      if (!is_inside) stretches.push_back({part_way(line[at - 1], line[at], enters)});
      stretches.back().push_back(part_way(line[at - 1], line[at], leaves));
    }
    is_inside = enters <= leaves && leaves == 1;
  }
  return stretches;
}

std::vector<Cell> corners_in_cells(const std::vector<Point>& line, double slack) {
  const Box box = box_of(Outline{line});
  std::vector<Cell> cells;
  for (const auto [x, y] : line) {
    const Cell cell{rounded_inwards(x, box.left, box.right, slack),
                    rounded_inwards(y, box.top, box.bottom, 0)};
    if (cells.empty() || cells.back() != cell) cells.push_back(cell);
  }
  return cells;
}

}  // namespace levelwright
