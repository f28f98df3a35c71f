#include "formats/worlds/layout.hpp"

#include <fmt/format.h>

#include <cmath>

#include "graph/world_outside.hpp"

namespace levelwright {
namespace {

/// Room for the sky of the map below it, and the pit of the one above.
constexpr long long kWidestBand = kSkyRows + 4;

/// The columns or rows of a map.
struct MapSpan {
  long long first = 0;
  long long count = 0;
  int group = 0;
};

long long cells_in(double pixels, double cell) {
  constexpr double kFurthest = 1e15;
  return std::llround(std::clamp(std::floor(pixels / cell + 0.5), -kFurthest, kFurthest));
}

/// Moves the spans to start at 0, group after group, with no wide band between. Returns where they end.
long long close_up(std::vector<MapSpan>& spans) {
  std::vector<MapSpan*> order;
  order.reserve(spans.size());
  for (MapSpan& span : spans) order.push_back(&span);
  std::sort(order.begin(), order.end(), [](const MapSpan* one, const MapSpan* other) {
    return std::pair(one->group, one->first) < std::pair(other->group, other->first);
  });
  long long end = 0;
  long long shift = -order[0]->first;
  int group = order[0]->group;
  for (MapSpan* span : order) {
    if (span->group != group || span->first + shift > end + kWidestBand)
      shift = end + kWidestBand - span->first;
    group = span->group;
    span->first += shift;
    end = std::max(end, span->first + span->count);
  }
  return end;
}

bool is_on_grid(double pixels, double cell) {
  return std::abs(std::remainder(pixels, cell)) < 0.01;
}

/// Whether maps cover all of that edge of the grid.
bool covers_edge(const std::vector<MapSpan>& across, const std::vector<MapSpan>& along, long long line,
                 long long length) {
  std::map<long long, long long> ends;
  for (std::size_t at = 0; at < across.size(); ++at) {
    if (line < across[at].first || line >= across[at].first + across[at].count) continue;
    ends[along[at].first] = std::max(ends[along[at].first], along[at].first + along[at].count);
  }
  long long covered = 0;
  for (const auto& [first, end] : ends) covered = first <= covered ? std::max(covered, end) : covered;
  return covered == length;
}

}  // namespace

WorldLayout lay_out_world(const WorldPlan& plan, const std::vector<Box>& boxes, Point cell, const Game& game,
                          Warnings& warnings) {
  std::vector<MapSpan> columns;
  std::vector<MapSpan> rows;
  std::vector<std::string> off_grid;
  for (std::size_t at = 0; at < boxes.size(); ++at) {
    const Box box = boxes[at].moved({-boxes[0].left, -boxes[0].top});
    const auto count = [](double cells) { return std::max(1LL, std::llround(std::ceil(cells - 1e-6))); };
    columns.push_back({cells_in(box.left, cell.x), count(box.width() / cell.x)});
    rows.push_back({cells_in(box.top, cell.y), count(box.height() / cell.y), plan.maps[at].depth});
    if (!is_on_grid(box.left, cell.x) || !is_on_grid(box.top, cell.y)) off_grid.push_back(plan.maps[at].name);
  }
  if (!off_grid.empty()) {
    warnings.push_back(located(
        {plan.file},
        fmt::format(
            "the grid of {} does not fit {}, so each is moved by up to half a cell, and a step between "
            "maps can read as easier than it is; align them, or set a smaller \"cell\" under \"map\"",
            plan.maps[0].name, fmt::join(off_grid, ", "))));
  }
  long long width = close_up(columns);
  long long height = close_up(rows);

  // Past an open edge of the grid, one could go round what keeps two maps apart.
  const auto margin = [&](Side side, bool is_covered, long long cells) {
    return is_covered || is_closed(side, game) ? 0 : cells;
  };
  const long long top = margin(Side::top, covers_edge(rows, columns, 0, width), kSkyRows + 1);
  const long long left = margin(Side::left, covers_edge(columns, rows, 0, height), 1);
  const long long right = margin(Side::right, covers_edge(columns, rows, width - 1, height), 1);
  height += top + margin(Side::bottom, covers_edge(rows, columns, height - 1, width), 1);
  width += left + right;
  if (width > kLongestSide || height > kLongestSide || width * height > kMostCells) {
    throw InputError({plan.file},
                     fmt::format("the rectangle around the world's maps is {} by {} tiles; the most is {} a "
                                 "side and {} in all, so split the world, or move its maps closer together",
                                 width, height, kLongestSide, kMostCells));
  }
  WorldLayout layout{{static_cast<int>(width), static_cast<int>(height)}, {}};
  for (std::size_t at = 0; at < boxes.size(); ++at) {
    const Cell first{static_cast<int>(columns[at].first + left), static_cast<int>(rows[at].first + top)};
    layout.areas.push_back({first, first + Offset{static_cast<int>(columns[at].count - 1),
                                                  static_cast<int>(rows[at].count - 1)}});
  }
  return layout;
}

}  // namespace levelwright
