#include "formats/editors/raster.hpp"

#include <cmath>
#include <tuple>

namespace levelwright {
namespace {

int cell_of(double cells) {
  return static_cast<int>(std::clamp(std::floor(cells), -2.0 * kLongestSide, 2.0 * kLongestSide));
}

Outline in_cells(Outline outline, const Frame& frame) {
  for (Point& point : outline.points)
    point = {(point.x - frame.left) / frame.cell_width, (point.y - frame.top) / frame.cell_height};
  return outline;
}

/// The first and last cell whose middles lie between two edges, or else the one half-way.
std::pair<int, int> span_between(double low, double high) {
  const int first = cell_of(low + 0.5);
  const int last = -cell_of(0.5 - high) - 1;
  const int middle = cell_of((low + high) / 2);
  return first <= last ? std::pair(first, last) : std::pair(middle, middle);
}

bool is_inside(Point point, const std::vector<Point>& corners) {
  bool inside = false;
  Point from = corners.back();
  for (const Point& to : corners) {
    if ((from.y > point.y) != (to.y > point.y) &&
        point.x <= from.x + (point.y - from.y) * (to.x - from.x) / (to.y - from.y))
      inside = !inside;
    from = to;
  }
  return inside;
}

void trace_line(Point from, Point to, const Area& within, std::vector<Cell>& cells) {
  const bool is_flat = std::abs(to.x - from.x) >= std::abs(to.y - from.y);
  if (!is_flat) {
    std::swap(from.x, from.y);
    std::swap(to.x, to.y);
  }
  const auto [first, last] = span_between(std::min(from.x, to.x), std::max(from.x, to.x));
  const double slope = from.x == to.x ? 0 : (to.y - from.y) / (to.x - from.x);
  for (int along = std::max(first, 0); along <= std::min(last, std::max(within.last.column, within.last.row));
       ++along) {
    const int across = cell_of(from.y + slope * (along + 0.5 - from.x) + 0.5);
    const Cell cell = is_flat ? Cell{along, across} : Cell{across, along};
    if (within.contains(cell)) cells.push_back(cell);
  }
}

}  // namespace

Box box_of(const Outline& outline) {
  Box box{outline.points[0].x, outline.points[0].y, outline.points[0].x, outline.points[0].y};
  for (const auto [x, y] : outline.points)
    box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), std::max(box.bottom, y)};
  return box;
}

Box box_of(const Area& area, const Frame& frame) {
  return {frame.left + area.first.column * frame.cell_width, frame.top + area.first.row * frame.cell_height,
          frame.left + (area.last.column + 1) * frame.cell_width,
          frame.top + (area.last.row + 1) * frame.cell_height};
}

std::vector<Cell> cells_under(const Outline& outline, const Frame& frame, const Area& within) {
  const Outline scaled = in_cells(outline, frame);
  std::vector<Cell> cells;
  if (scaled.is_line) {
    for (std::size_t at = 1; at < scaled.points.size(); ++at)
      trace_line(scaled.points[at - 1], scaled.points[at], within, cells);
    std::sort(cells.begin(), cells.end(), [](Cell first, Cell second) {
      return std::tie(first.row, first.column) < std::tie(second.row, second.column);
    });
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    return cells;
  }
  const Box box = box_of(scaled);
  const auto [left, right] = span_between(box.left, box.right);
  const auto [top, bottom] = span_between(box.top, box.bottom);
  const bool is_thin = left == right || top == bottom;
  const Area area{{std::max(left, within.first.column), std::max(top, within.first.row)},
                  {std::min(right, within.last.column), std::min(bottom, within.last.row)}};
  for_each_cell(area, [&](Cell cell) {
    // A hair below the middle, so that a slope of 45 degrees makes the same stairs either way.
    if (is_thin || is_inside({cell.column + 0.5, cell.row + 0.501}, scaled.points)) cells.push_back(cell);
  });
  return cells;
}

Cell footing_of(const Outline& outline, Size size, const Frame& frame) {
  constexpr double kSunk = 0.25;  // of a cell: designers let things sink into the floor a little
  const Box box = box_of(in_cells(outline, frame));
  return {cell_of((box.left + box.right - size.columns) / 2 + 0.5), cell_of(box.bottom - kSunk)};
}

}  // namespace levelwright
