#include "formats/tiled/fixture_objects.hpp"

#include <fmt/format.h>

#include "formats/editors/meaning.hpp"
#include "formats/editors/raster.hpp"

namespace levelwright::tiled {

void add_fixture_objects(const Fixtures& fixtures, const Frame& frame, const Dialect& dialect,
                         std::vector<OrderedJson>& objects) {
  const auto add = [&](FixtureKind kind, const Notes& properties, const Box& box) -> OrderedJson& {
    return objects.emplace_back(plain_object(static_cast<int>(objects.size()) + 1,
                                             {.type = levelwright::class_of(kind), .properties = properties},
                                             0, {box.left, box.top}, {box.width(), box.height()}, dialect));
  };
  // `within` is the point of each cell that the line runs through, in cells.
  const auto add_line = [&](FixtureKind kind, const Notes& properties, const std::vector<Cell>& cells,
                            Point within) {
    const Point first{frame.left + (cells[0].column + within.x) * frame.cell_width,
                      frame.top + (cells[0].row + within.y) * frame.cell_height};
    OrderedJson& line = add(kind, properties, {first.x, first.y, first.x, first.y})["polyline"];
    for (const Cell cell : cells)
      line.push_back({{"x", pixels((cell - cells[0]).dx * frame.cell_width)},
                      {"y", pixels((cell - cells[0]).dy * frame.cell_height)}});
  };
  for (const Mover& mover : fixtures.movers) {
    add_line(FixtureKind::mover,
             {{"course", kCourseNames.at(static_cast<std::size_t>(mover.course))},
              {"seconds", fmt::format("{:#}", mover.seconds)},
              {"width", std::to_string(mover.width)}},
             mover.path, {mover.width / 2.0, 0});
  }
  for (const Teleporter& teleporter : fixtures.teleporters) {
    add(FixtureKind::arrival, {}, box_of({teleporter.arrival, teleporter.arrival}, frame));
    const int arrival = static_cast<int>(objects.size());
    add_links(add(FixtureKind::teleporter, {{"by_choice", teleporter.by_choice ? "true" : "false"}},
                  box_of(teleporter.entrance, frame)),
              "to", {arrival}, 0, dialect);
  }
  for (const auto& [cell, rise] : fixtures.slopes)
    add(FixtureKind::slope, {{"rises", rise < 0 ? "left" : "right"}}, box_of({cell, cell}, frame));
  for (const VouchedWay& way : fixtures.vouched)
    add_line(FixtureKind::vouch, {}, {way.from, way.to}, {0.5, 0.5});
}

}  // namespace levelwright::tiled
