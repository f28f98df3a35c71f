#include "formats/editors/raster.hpp"

#include <array>
#include <cmath>
#include <tuple>

namespace levelwright {
namespace {

int cell_of(double cells) {
  return static_cast<int>(std::clamp(std::floor(cells), -2.0 * kLongestSide, 2.0 * kLongestSide));
}

/// The first and last cell whose middles lie between two edges, or else the one half-way.
std::pair<int, int> span_between(double low, double high) {
  const int first = cell_of(low + 0.5);
  const int last = -cell_of(0.5 - high) - 1;
  const int middle = cell_of((low + high) / 2);
  return first <= last ? std::pair(first, last) : std::pair(middle, middle);
}

Point across(Point point) {
  return {point.y, point.x};
}

/// Calls `visit` with each row from `first` to `last`, and the ends of each stretch of it that is inside.
template <typename Visit>
void scan(const std::vector<Point>& corners, int first, int last, Visit visit) {
  std::vector<double> crossings;
  for (int row = first; row <= last; ++row) {
    // A hair past the middle, so that a slope of 45 degrees makes the same stairs either way.
    const double y = row + 0.501;
    crossings.clear();
    Point from = corners.back();
    for (const Point& to : corners) {
      if ((from.y > y) != (to.y > y))
        crossings.push_back(from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y));
      from = to;
    }
    std::sort(crossings.begin(), crossings.end());
    for (std::size_t at = 1; at < crossings.size(); at += 2) visit(row, crossings[at - 1], crossings[at]);
  }
}

void fill_polygon(std::vector<Point> corners, const Area& within, std::vector<Cell>& cells) {
  const Box box = box_of(Outline{corners});
  bool is_met = false;
  scan(corners, std::max(cell_of(box.top), within.first.row), std::min(cell_of(box.bottom), within.last.row),
       [&](int row, double low, double high) {
         const auto [left, right] = span_between(low, high);
         is_met = true;
         for (int column = std::max(left, within.first.column); column <= std::min(right, within.last.column);
              ++column)
           cells.push_back({column, row});
       });
  // Rows miss what lies between their middles, and columns find it.
  std::transform(corners.begin(), corners.end(), corners.begin(), across);
  scan(corners, std::max(cell_of(box.left), within.first.column),
       std::min(cell_of(box.right), within.last.column), [&](int column, double low, double high) {
         const Cell cell{column, cell_of((low + high) / 2)};
         is_met = true;
         if (cell_of(low + 0.499) == cell_of(high + 0.499) && within.contains(cell)) cells.push_back(cell);
       });
  const Cell middle{cell_of((box.left + box.right) / 2), cell_of((box.top + box.bottom) / 2)};
  if ((!is_met || (cells.empty() && box.height() < 1)) && within.contains(middle)) cells.push_back(middle);
}

bool is_steep(Point from, Point to) {
  return std::abs(to.x - from.x) < std::abs(to.y - from.y);
}

/// A line has no thickness, so the cells of a steep part have to lie to one side of it. That is under the
/// floor at its top, or else away from the floor at its foot, so that neither a pit nor a room is narrowed.
bool is_solid_on_its_left(const std::vector<Point>& points, std::size_t end) {
  std::size_t first = end - 1;
  while (first > 0 && is_steep(points[first - 1], points[first])) --first;
  while (end + 1 < points.size() && is_steep(points[end], points[end + 1])) ++end;
  std::array<std::optional<bool>, 2> goes_left;  // the floors at its top and at its foot
  if (first > 0) goes_left[0] = points[first - 1].x < points[first].x;
  if (end + 1 < points.size()) goes_left[1] = points[end + 1].x < points[end].x;
  if (points[first].y > points[end].y) std::swap(goes_left[0], goes_left[1]);
  return goes_left[0].value_or(!goes_left[1].value_or(true));
}

void trace_line(std::vector<Point> points, const Area& within, std::vector<Cell>& cells) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() == 1) return fill_polygon(points, within, cells);
  int side = 0;
  std::optional<Cell> joint;
  for (std::size_t at = 1; at < points.size(); ++at) {
    const bool is_wall = is_steep(points[at - 1], points[at]);
    if (at == 1 || !is_wall || !is_steep(points[at - 2], points[at - 1]))
      side = is_wall && is_solid_on_its_left(points, at) ? -1 : 0;
    const Point from = is_wall ? across(points[at - 1]) : points[at - 1];
    const Point to = is_wall ? across(points[at]) : points[at];
    const auto cell_at = [&](int along) {
      const double share = std::clamp((along + 0.5 - from.x) / (to.x - from.x), 0.0, 1.0);
      const int beside = cell_of(from.y + share * (to.y - from.y) + 0.5) + side;
      return is_wall ? Cell{beside, along} : Cell{along, beside};
    };
    const auto [first, last] = span_between(std::min(from.x, to.x), std::max(from.x, to.x));
    for (int along = std::max(first, 0);
         along <= std::min(last, std::max(within.last.column, within.last.row)); ++along) {
      if (within.contains(cell_at(along))) cells.push_back(cell_at(along));
    }
    // At a bend, the two parts may round away from each other.
    const Cell start = cell_at(from.x < to.x ? first : last);
    while (joint && distance(*joint, start) > 1) {
      joint = Area{*joint, *joint}.grown(1).nearest(start);
      if (within.contains(*joint)) cells.push_back(*joint);
    }
    joint = cell_at(from.x < to.x ? last : first);
  }
}

std::vector<Cell> cells_of(const Area& area, const Area& within) {
  std::vector<Cell> cells;
  if (area.overlaps(within)) for_each_cell(area.within(within), [&](Cell cell) { cells.push_back(cell); });
  return cells;
}

}  // namespace

Outline in_cells(Outline outline, const Frame& frame) {
  for (Point& point : outline.points)
    point = {(point.x - frame.left) / frame.cell_width, (point.y - frame.top) / frame.cell_height};
  return outline;
}

bool is_upright_box(const Outline& outline) {
  const std::vector<Point>& at = outline.points;
  if (outline.is_line || at.size() != 4) return false;
  return (at[0].y == at[1].y && at[1].x == at[2].x && at[2].y == at[3].y && at[3].x == at[0].x) ||
         (at[0].x == at[1].x && at[1].y == at[2].y && at[2].x == at[3].x && at[3].y == at[0].y);
}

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

std::vector<Cell> in_reading_order(std::vector<Cell> cells) {
  std::sort(cells.begin(), cells.end(), [](Cell first, Cell second) {
    return std::tie(first.row, first.column) < std::tie(second.row, second.column);
  });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

std::vector<Cell> cells_under(const Outline& outline, const Frame& frame, const Area& within) {
  if (is_upright_box(outline)) return cells_of(area_under(box_of(outline), frame), within);
  const Outline scaled = in_cells(outline, frame);
  std::vector<Cell> cells;
  (scaled.is_line ? trace_line : fill_polygon)(scaled.points, within, cells);
  return in_reading_order(std::move(cells));
}

Area area_under(const Box& box, const Frame& frame) {
  const Box scaled = box_of(in_cells(outline_of(box), frame));
  const auto [left, right] = span_between(scaled.left, scaled.right);
  const auto [top, bottom] = span_between(scaled.top, scaled.bottom);
  return {{left, top}, {right, bottom}};
}

std::optional<Offset> grid_offset(const MapLayer& layer, const Frame& frame) {
  const Point cells{(frame.left - layer.shift.x) / frame.cell_width,
                    (frame.top - layer.shift.y) / frame.cell_height};
  if (layer.tile_size != Point{frame.cell_width, frame.cell_height}) return std::nullopt;
  // A layer that is nudged by a few pixels still has one tile for each cell.
  const Offset offset{-cell_of(0.5 - cells.x), -cell_of(0.5 - cells.y)};
  const bool is_half_way = std::abs(cells.x - offset.dx) >= 0.5 || std::abs(cells.y - offset.dy) >= 0.5;
  return is_half_way ? std::nullopt : std::optional(offset);
}

Cell footing_of(const Outline& outline, Size size, const Frame& frame) {
  constexpr double kSunk = 0.25;  // of a cell: designers let things sink into the floor a little
  const Box box = box_of(in_cells(outline, frame));
  return {cell_of((box.left + box.right - size.columns) / 2 + 0.5), cell_of(box.bottom - kSunk)};
}

}  // namespace levelwright
