#include "formats/worlds/endpoints.hpp"

#include <fmt/format.h>

#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

/// The cells of an endpoint, by the index of their map.
using EndpointCells = std::map<std::size_t, std::vector<Cell>>;

/// Those that the maps mark themselves, and those that the game file gives.
std::pair<EndpointCells, EndpointCells> find_endpoints(const Endpoint& endpoint,
                                                       const std::optional<Cell>& given, const Level& world,
                                                       const WorldOrigin& origin,
                                                       const std::vector<std::vector<MapPart>>& objects,
                                                       const Game& game) {
  const auto is_it = [&](const auto& thing) { return game.legend.index_of(thing.symbol) == endpoint.entity; };
  std::pair<EndpointCells, EndpointCells> found;
  for (std::size_t at = 0; at < origin.parts.size(); ++at) {
    const WorldPart& part = origin.parts[at];
    const bool is_given = given && std::none_of(objects[at].begin(), objects[at].end(), is_it);
    for (const Entity& entity : part.level.entities) {
      if (!is_it(entity) || !world.maps[at].area.contains(entity.cell + part.shift)) continue;
      // One that is drawn as a tile is no object either, but lies elsewhere.
      const bool is_default = is_given && entity.cell == given;
      (is_default ? found.second : found.first)[at].push_back(entity.cell + part.shift);
    }
  }
  return found;
}

void keep_only(const EndpointCells& kept, const Endpoint& endpoint, Level& world, const Game& game) {
  std::set<Cell> cells;
  for (const auto& [map, own] : kept) cells.insert(own.begin(), own.end());
  std::erase_if(world.entities, [&](const Entity& entity) {
    return game.legend.index_of(entity.symbol) == endpoint.entity && !cells.contains(entity.cell);
  });
}

}  // namespace

void choose_endpoints(Level& world, const WorldOrigin& origin,
                      const std::vector<std::vector<MapPart>>& objects, const Game& game,
                      Warnings& warnings) {
  const WorldPlan& plan = origin.plan;
  auto [exits, given_exits] = find_endpoints(game.exit, game.map.exit, world, origin, objects, game);
  if (exits.empty() && !given_exits.empty()) {
    exits.insert(*given_exits.rbegin());
    warnings.push_back(located(
        {plan.file},
        fmt::format(
            "no map marks an exit, so that of the game file is taken to be in {}; mark it if it is elsewhere",
            plan.maps[exits.begin()->first].name)));
  }
  keep_only(exits, game.exit, world, game);

  auto [starts, given_starts] = find_endpoints(game.start, game.map.start, world, origin, objects, game);
  if (starts.empty()) starts = std::move(given_starts);
  auto chosen = plan.starts_in_picked && plan.picked ? starts.find(*plan.picked) : starts.end();
  if (chosen == starts.end()) chosen = starts.begin();
  if (chosen == starts.end()) return;
  keep_only({*chosen}, game.start, world, game);
  if (starts.size() < 2) return;
  warnings.push_back(located(
      {plan.file},
      fmt::format("{} have a start, and that of {} counts; to check from another, name its map with --level",
                  counted(starts.size(), "map"), plan.maps[chosen->first].name)));
}

void require_endpoints(const Level& world, const Game& game) {
  for (const Endpoint* endpoint : {&game.start, static_cast<const Endpoint*>(&game.exit)}) {
    if (marks(world, game, *endpoint) || (endpoint == &game.exit && world.flags.contains(kSealed))) continue;
    throw InputError(
        {world.origin.file},
        fmt::format("nothing in any map of the world is read as the {0}; add one to a map, or under "
                    "\"map\" in {1}, add a line with \"is: {0}\" to \"read\"",
                    game.legend.things()[endpoint->entity].name, game.file.string()));
  }
}

}  // namespace levelwright
