#include "formats/tiled/shapes.hpp"

#include <cmath>
#include <numbers>

namespace levelwright::tiled {

namespace {

/// A box whose corners are quarters of an ellipse.
Outline rounded(Point size, Point radius) {
  constexpr int kSteps = 8;  // to a corner
  Outline outline;
  for (int corner = 0; corner < 4; ++corner) {
    const Point centre{corner == 0 || corner == 3 ? size.x - radius.x : radius.x,
                       corner < 2 ? size.y - radius.y : radius.y};
    for (int step = 0; step <= kSteps; ++step) {
      const double angle = (corner * kSteps + step) * std::numbers::pi / (2 * kSteps);
      outline.points.push_back(
          {centre.x + radius.x * std::cos(angle), centre.y + radius.y * std::sin(angle)});
    }
  }
  return outline;
}

}  // namespace

bool Instance::is(const char* shape) const {
  const Node& source = source_of(shape);
  return source.has(shape) && source.text(shape) != "false";
}

Outline Instance::placed(Outline outline) const {
  const double angle = number("rotation") * std::numbers::pi / 180;
  // Right angles should leave edges exactly on the grid.
  const auto tidy = [](double value) { return std::round(value * 1e9) / 1e9; };
  const double cosine = tidy(std::cos(angle));
  const double sine = tidy(std::sin(angle));
  const Point origin{own.number("x", 0), own.number("y", 0)};
  for (Point& point : outline.points)
    point = {origin.x + point.x * cosine - point.y * sine, origin.y + point.x * sine + point.y * cosine};
  return outline;
}

Outline Instance::outline() const {
  for (const char* key : {"polygon", "polyline"}) {
    Outline outline{{}, std::string_view(key) == "polyline"};
    for (const Node& point : source_of(key).children(key))
      outline.points.push_back({point.number("x", 0), point.number("y", 0)});
    if (!outline.points.empty()) return placed(outline);
  }
  const Point size = is("point") ? Point{} : Point{number("width"), number("height")};
  const double radius = std::min(size.x, size.y) / 2;
  if (radius > 0 && is("ellipse")) return placed(rounded(size, {size.x / 2, size.y / 2}));
  return placed(radius > 0 && is("capsule") ? rounded(size, {radius, radius})
                                            : outline_of({0, 0, size.x, size.y}));
}

}  // namespace levelwright::tiled
