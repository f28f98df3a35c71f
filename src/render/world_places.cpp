#include "render/world_places.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "analysis/map_shares.hpp"
#include "formats/worlds/world.hpp"
#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {

std::string describe_places(const std::vector<Cell>& cells, const Level& level) {
  std::string text;
  std::set<Cell> told;
  for (const Cell cell : cells) {
    const WorldMap* map = level.map_at(cell);
    if (map == nullptr || !told.insert(cell).second) continue;
    const Offset own = cell - map->area.first;
    text += fmt::format("  {} is {},{} of {}\n", cell_name(cell), own.dx, own.dy, printable(map->name));
  }
  return text;
}

std::string describe_places(const Verdict& verdict, const MovementGraph& movement, const Level* level) {
  if (level == nullptr || level->maps.empty()) return "";
  std::vector<Cell> cells;
  const auto add_obstacle = [&](const std::optional<Obstacle>& obstacle) {
    if (!obstacle) return;
    cells.push_back(obstacle->cell);
    cells.insert(cells.end(), obstacle->switches.begin(), obstacle->switches.end());
  };
  if (const std::optional<Stuck>& stuck = verdict.stuck) {
    cells.push_back(movement.cells[stuck->at]);
    if (stuck->gap && !stuck->obstacle) cells.push_back(movement.cells[*stuck->gap]);
    add_obstacle(stuck->obstacle);
  }
  for (const SoftLock& lock : verdict.soft_locks) {
    cells.insert(cells.end(), {movement.cells[lock.from], movement.cells[lock.entry]});
    add_obstacle(lock.obstacle);
  }
  return describe_places(cells, *level);
}

std::string describe_maps(const Scene& scene) {
  const Level* level = scene.level();
  if (level == nullptr || level->maps.empty()) return "";
  const std::optional<Route>& route = scene.analysis().route;
  std::size_t widest = 0;
  for (const WorldMap& map : level->maps) widest = std::max(widest, map.name.size());
  std::string text = describe_places(scene.analysis().verdict, scene.movement(), level) + "  maps\n";
  for (const auto& [name, area] : level->maps) {
    text += fmt::format("    {:<{}}  {} to {}", printable(name), widest, cell_name(area.first),
                        cell_name(area.last));
    if (route) {
      const MapShare share = share_of_map(*route, scene.movement(), area);
      text += share.is_passed ? ", difficulty " + points(share.difficulty) : ", off the easiest route";
    }
    text += '\n';
  }
  return text;
}

std::string describe_edited_map(const Level& world) {
  if (!world.origin.world) return "";
  const auto& [name, area] = world.maps.at(world.origin.world->plan.picked.value_or(0));
  return fmt::format("The figures are the share of {0} in the world's easiest route. {1} is 0,0 of {0}.\n",
                     printable(name), cell_name(area.first));
}

std::string with_maps(const std::string& results, const std::vector<WorldMap>& maps) {
  if (maps.empty()) return results;
  nlohmann::ordered_json list;
  for (const auto& [name, area] : maps) {
    list.push_back({{"name", name},
                    {"x", area.first.column},
                    {"y", area.first.row},
                    {"width", area.width()},
                    {"height", area.height()}});
  }
  const std::string ending =
      ",\"maps\":" + list.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "}\n";
  std::string lines;
  for (const std::string_view line : split(trim_end(results), '\n'))
    lines.append(line.substr(0, line.size() - 1)).append(ending);
  return lines;
}

}  // namespace levelwright
