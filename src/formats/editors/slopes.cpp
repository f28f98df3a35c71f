#include "formats/editors/slopes.hpp"

#include <cmath>

#include "formats/editors/raster.hpp"

namespace levelwright {
namespace {

constexpr double kSteepestRamp = 1.2;  // rows a column: 50 degrees
constexpr double kLowestKerb = 0.3;    // of a cell: a step that low is no obstacle

bool is_among(const std::vector<Cell>& in_order, Cell cell) {
  return std::binary_search(in_order.begin(), in_order.end(), cell, [](Cell first, Cell second) {
    return std::pair(first.row, first.column) < std::pair(second.row, second.column);
  });
}

/// Adds each run of edges that go to the right, and are not too steep to walk on.
void add_surfaces(const std::vector<Point>& points, std::vector<std::vector<Point>>& surfaces) {
  bool goes_on = false;
  for (std::size_t at = 1; at < points.size(); ++at) {
    const Point from = points[at - 1];
    const Point to = points[at];
    if (from == to) continue;
    const bool is_walkable = to.x > from.x && std::abs(to.y - from.y) <= kSteepestRamp * (to.x - from.x);
    if (is_walkable && !goes_on) surfaces.push_back({from});
    if (is_walkable) surfaces.back().push_back(to);
    goes_on = is_walkable;
  }
}

/// The stretches of its upper side that can be walked along, each from left to right.
std::vector<std::vector<Point>> surfaces_of(Outline outline) {
  std::vector<Point>& points = outline.points;
  std::vector<std::vector<Point>> surfaces;
  if (outline.is_line) {
    add_surfaces(points, surfaces);
    std::reverse(points.begin(), points.end());
  } else {
    // No surface runs through the leftmost corner, and clockwise, the upper side goes to the right.
    const auto is_left_of = [](Point first, Point second) { return first.x < second.x; };
    std::rotate(points.begin(), std::min_element(points.begin(), points.end(), is_left_of), points.end());
    points.push_back(points[0]);
    double area = 0;
    for (std::size_t at = 1; at < points.size(); ++at)
      area += points[at - 1].x * points[at].y - points[at].x * points[at - 1].y;
    if (area < 0) std::reverse(points.begin(), points.end());
  }
  add_surfaces(points, surfaces);
  return surfaces;
}

/// Past its ends, that of the end.
double surface_height(const std::vector<Point>& surface, double x) {
  const auto to =
      std::partition_point(surface.begin() + 1, surface.end() - 1, [&](Point at) { return at.x < x; });
  const Point from = *(to - 1);
  return std::lerp(from.y, to->y, std::clamp((x - from.x) / (to->x - from.x), 0.0, 1.0));
}

/// 0 if the tile is turned so that its ramp is a ceiling.
int rise_when_flipped(int rise, unsigned flips) {
  Offset corner{rise, 1};  // the one that is filled
  if ((flips & TileRef::kDiagonally) != 0) corner = {corner.dy, corner.dx};
  if ((flips & TileRef::kSideways) != 0) corner.dx = -corner.dx;
  if ((flips & TileRef::kUpsideDown) != 0) corner.dy = -corner.dy;
  return corner.dy > 0 ? corner.dx : 0;
}

}  // namespace

SlopeFinder::SlopeFinder(const Game& game, const Frame& frame, Size size)
    : game_(game), frame_(frame), is_square_(size.columns, size.rows) {}

void SlopeFinder::trace(const std::vector<Point>& surface, const std::vector<Cell>& cells, const Area& within,
                        Ramps& ramps) {
  constexpr double kLeastRise = 0.02;  // of a cell, over half of one
  const auto column_at = [&](double x) {
    return static_cast<int>(std::clamp<double>(x, -1, within.width()));
  };
  for (int column = column_at(std::ceil(surface[0].x - 0.5));
       column <= column_at(std::floor(surface.back().x - 0.5)); ++column) {
    const double middle = column + 0.5;
    const double height = surface_height(surface, middle);
    if (!(height > -1 && height < within.height())) continue;
    Cell cell{column, static_cast<int>(std::floor(height))};
    if (!is_among(cells, cell)) ++cell.row;
    if (!is_among(cells, cell) || is_among(cells, cell + Offset{0, -1})) continue;
    for (const int rise : {1, -1}) {
      // Where the cells make a step, the surface may have risen just before.
      const bool is_step = !is_among(cells, cell + Offset{-rise, 0});
      const double before = surface_height(surface, middle - rise * (is_step ? 1 : 0.5));
      if (before - height < kLeastRise || (ramps.contains(cell) && !is_step)) continue;
      const Point foot = rise > 0 ? surface[0] : surface.back();
      ramps[cell] = {rise, (middle - foot.x) * rise >= 1 || foot.y >= cell.row + 1 - kLowestKerb};
    }
  }
}

SlopeFinder::Ramps SlopeFinder::ramps_of(const std::vector<Outline>& outlines,
                                         const std::vector<Cell>& cells) const {
  Ramps ramps;
  for (const Outline& outline : outlines) {
    if (is_upright_box(outline)) continue;
    const Outline scaled = in_cells(outline, frame_);
    const auto is_sane = [](Point at) { return std::abs(at.x) < 1e9 && std::abs(at.y) < 1e9; };
    if (!std::all_of(scaled.points.begin(), scaled.points.end(), is_sane)) continue;
    for (const std::vector<Point>& surface : surfaces_of(scaled))
      trace(surface, cells, is_square_.area(), ramps);
  }
  return ramps;
}

void SlopeFinder::look_at(const MapMeaning& what, const Traits& traits, const std::vector<Outline>& outlines,
                          const std::vector<Cell>& cells) {
  if (game_.legend.thing(what.symbol).is_entity) return;
  const Content content = game_.legend.content(what.symbol);
  if (!game_.classes.members(game_.floor)[content]) return;
  const std::optional<int> said = what.rule != nullptr ? what.rule->slope : std::nullopt;
  Ramps own = said ? Ramps{} : ramps_of(outlines, cells);
  const int rise = said && *said != 0 ? rise_when_flipped(*said, traits.tile ? traits.tile->flips : 0) : 0;
  const bool is_by_neighbours = !said && what.fixture == FixtureKind::slope &&
                                std::all_of(outlines.begin(), outlines.end(), is_upright_box);
  const bool is_wall = game_.is_wall(content);
  for (const Cell cell : cells) {
    if ((rise != 0 || is_by_neighbours) && !is_among(cells, cell + Offset{0, -1})) own[cell] = {rise};
    if (is_wall && !own.contains(cell)) is_square_[cell] = 1;
  }
  ramps_.merge(own);
}

void SlopeFinder::mark(const MapObject& object) {
  const std::string* side = find_note(object.traits.properties, "rises");
  for (const Cell cell : cells_under(object.outline, frame_, is_square_.area()))
    marked_[cell] = side != nullptr && *side == "left" ? -1 : 1;
}

std::map<Cell, int> SlopeFinder::slopes_of(const Level& level) const {
  const auto is_floor = [&](Cell cell) { return game_.has_tile(game_.floor, level, cell); };
  std::map<Cell, int> slopes = marked_;
  for (const auto& [foot, ramp] : ramps_) {
    const int rise = ramp.rise != 0 ? ramp.rise
                                    : static_cast<int>(is_floor(foot + Offset{1, 0})) -
                                          static_cast<int>(is_floor(foot + Offset{-1, 0}));
    if (rise == 0 || !ramp.has_a_foot) continue;
    for (Cell cell = foot; is_square_[cell] == 0;) {
      slopes.emplace(cell, rise);
      cell.column += rise;
      const auto next = ramps_.find(cell);
      if (next == ramps_.end() || next->second.has_a_foot || next->second.rise != rise) break;
    }
  }
  std::erase_if(slopes, [&](const auto& slope) { return !is_floor(slope.first); });
  return slopes;
}

}  // namespace levelwright
