#include "graph/touchable.hpp"

#include "graph/flight_search.hpp"

namespace levelwright {

std::vector<bool> find_touchable(const std::vector<Cell>& cells, const Setting& setting,
                                 const MovementGraph& movement, const PerVertex<bool>& reached) {
  const Game& game = setting.game;
  const Board& board = setting.terrain.board;
  const FlightSet& set = game.flights(Daring::reckless);
  const auto is_reached = [&](Cell cell) {
    const VertexId vertex = movement.vertex_of.value_or(cell, kNoVertex);
    return vertex != kNoVertex && reached[vertex];
  };
  Sights sights{.targets = {}, .heads = heads_of_enemies(setting, set), .goal_column = {}, .exit = {}};
  for (const Cell cell : cells) sights.targets.push_back({cell});
  // A gate counts as open if the player gets to stand in it, or in one that is below it.
  std::vector<Cell> shut = setting.barriers;
  std::erase_if(shut, [&](Cell cell) { return is_reached(footing_below(cell, board, game).value_or(cell)); });
  const Airspace air(board, setting.level, game, shut, sights.cells());
  std::vector<Cell> in_air;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (reached[vertex] && !setting.is_standing(movement.cells[vertex]))
      in_air.push_back(movement.cells[vertex]);
  }
  const Perches perches(
      movement, board, game, set,
      [&](Cell cell) { return is_reached(cell) ? Perches::Sort::usual : Perches::Sort::foothold; }, in_air,
      true);
  const auto is_there = [&](PerchId id) { return is_reached({perches[id].columns.first, perches[id].row}); };
  FlightSearch search(air, perches, set, sights, game);
  const auto look = [&](int reach, Leash leash, bool goes_on) {
    std::vector<Cell> unseen;
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (!search.seen()[at]) unseen.push_back(cells[at]);
    }
    std::vector<PerchId> sources;
    for (PerchId id = 0; id < perches.size(); ++id) {
      if (is_there(id) && is_near(perches[id], unseen, reach)) sources.push_back(id);
    }
    std::size_t next = 0;
    search.search({.next_source = [&] { return next < sources.size() ? sources[next++] : kNoPerch; },
                   .wants = [&](PerchId id) { return goes_on && !is_there(id); },
                   .on_way = [&](const Way& way, PerchId /*from*/) { sources.push_back(perches.at(way.to)); },
                   .is_done = [&] { return search.has_seen_all(); },
                   .leash = leash,
                   .with_plain = goes_on,
                   .minds_items = true,
                   .minds_exits = false,
                   .only_looks = true});
  };
  if (!game.has_flights()) {
    look(kWithinAFlight, {}, false);
    return search.seen();
  }
  // A graph that is only for a verdict lacks the flights to ledges that lead nowhere new, so these land and
  // go on.
  constexpr int kClose = 4;
  constexpr int kFurthest = 48;
  look(kClose, {1, 0}, true);
  look(kFurthest, {}, true);
  return search.seen();
}

}  // namespace levelwright
