#include "formats/worlds/seams.hpp"

#include <fmt/format.h>

namespace levelwright {
namespace {

/// The cells along one side of a map.
struct Seam {
  bool touches = false;               // another map
  std::optional<Area> blind_opening;  // the first run of open cells of which none has a map beyond it
};

Seam seam_of(const Level& world, const Area& map, Side side, const Grid<std::uint8_t>& in_a_map,
             const Game& game) {
  const Offset step = kSideSteps.at(static_cast<std::size_t>(side));
  Seam seam;
  std::optional<Area> opening;
  bool leads_on = false;
  const auto end_opening = [&] {
    if (!leads_on && !seam.blind_opening) seam.blind_opening = opening;
    opening.reset();
    leads_on = false;
  };
  for_each_cell(border_of(map, side), [&](Cell cell) {
    const bool has_map = in_a_map.value_or(cell + step, 0) != 0;
    seam.touches = seam.touches || has_map;
    if (!game.has_tile(game.open, world, cell)) return end_opening();
    opening = opening.value_or(Area{cell, cell}).with(cell);
    leads_on = leads_on || has_map;
  });
  end_opening();
  return seam;
}

bool is_linked_to_another(const Area& map, const Fixtures& fixtures) {
  const auto crosses = [&](Cell from, Cell to) { return map.contains(from) != map.contains(to); };
  return std::any_of(fixtures.teleporters.begin(), fixtures.teleporters.end(),
                     [&](const Teleporter& way) { return crosses(way.entrance.first, way.arrival); }) ||
         std::any_of(fixtures.vouched.begin(), fixtures.vouched.end(),
                     [&](const VouchedWay& way) { return crosses(way.from, way.to); });
}

}  // namespace

void warn_of_seams(const Level& world, const WorldPlan& plan, const Game& game, Warnings& warnings) {
  constexpr std::array kSideNames{"left", "right", "top", "bottom"};
  Grid<std::uint8_t> in_a_map(world.tiles.width(), world.tiles.height());
  for (const WorldMap& map : world.maps) for_each_cell(map.area, [&](Cell cell) { in_a_map[cell] = 1; });
  std::vector<std::string> alone;
  for (std::size_t at = 0; const WorldMap& map : world.maps) {
    bool touches = false;
    for (std::size_t side = 0; side < kSideNames.size(); ++side) {
      const Seam seam = seam_of(world, map.area, static_cast<Side>(side), in_a_map, game);
      touches = touches || seam.touches;
      if (!seam.blind_opening || !(seam.touches || plan.maps[at].leads_on.at(side))) continue;
      const Offset own = seam.blind_opening->first - map.area.first;
      warnings.push_back(located(
          {plan.file}, fmt::format("the opening at {},{} of {} leads to no map, though its {} side has a "
                                   "neighbour; close it, or move the maps to meet there",
                                   own.dx, own.dy, map.name, kSideNames.at(side))));
    }
    if (!touches && world.maps.size() > 1 && !is_linked_to_another(map.area, world.fixtures))
      alone.push_back(map.name);
    ++at;
  }
  if (alone.empty()) return;
  warnings.push_back(located(
      {plan.file}, fmt::format("no other map touches {}, so no way leads in or out; move the maps to meet, "
                               "or check them without --world",
                               fmt::join(alone, ", "))));
}

}  // namespace levelwright
