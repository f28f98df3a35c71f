#include "enhance/kept_clear.hpp"

#include "graph/terrain.hpp"

namespace levelwright {

std::vector<Area> areas_kept_clear(const Level& level, const Game& game) {
  std::vector<Area> areas;
  const auto keep = [&](const Area& area) {
    if (area.overlaps(level.tiles.area())) areas.push_back(area.within(level.tiles.area()));
  };
  const auto keep_down_to_the_floor = [&](Cell cell) {
    Cell floor = cell;
    while (game.has_tile(game.falling, level, floor + game.floor_at) &&
           level.tiles.contains(floor + Offset{0, 1}))
      ++floor.row;
    keep(game.body.at(cell).with(floor).grown(1));
  };
  const Fixtures& fixtures = level.fixtures;
  for (const auto& [from, to] : fixtures.vouched) {
    // Nothing is known of the way itself, so a band along the straight line stands for it.
    for (const Cell cell : line_between(from, to)) keep(game.body.at(cell).grown(1));
    keep_down_to_the_floor(from);
    keep_down_to_the_floor(to);
  }
  for (const Teleporter& teleporter : fixtures.teleporters) {
    keep(teleporter.entrance.grown(1));
    keep_down_to_the_floor(teleporter.arrival);
  }
  for (const Mover& mover : fixtures.movers) {
    for (const Cell stop : stops_of(mover)) keep(Size{mover.width, game.body.rows + 1}.at(stop));
  }
  for (const auto& [cell, rise] : fixtures.slopes) keep(Area{cell, cell}.grown(1));
  for (const Entity& entity : level.entities) {
    if (game.exit.any_counts && game.legend.index_of(entity.symbol) == game.exit.entity &&
        entity.cell != locate(level, game, game.exit))
      keep(Area{entity.cell, entity.cell}.grown(game.placement.exit_untouched));
  }
  return areas;
}

}  // namespace levelwright
