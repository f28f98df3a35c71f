#include "graph/sights.hpp"

namespace levelwright {

std::vector<Cell> Sights::cells() const {
  std::vector<Cell> all;
  all.reserve(targets.size() + heads.size());
  for (const Target& target : targets) all.push_back(target.cell);
  for (const auto& [head, enemy] : heads) all.push_back(head);
  return all;
}

std::multimap<Cell, Cell> heads_of_enemies(const Setting& setting, const FlightSet& set) {
  std::multimap<Cell, Cell> heads;
  const Board& board = setting.terrain.board;
  for (const CompiledFlight& flight : set.flights) {
    if (!flight.spec.off) continue;
    for (const Entity& entity : setting.level.entities) {
      if (!board.is(*flight.spec.off, entity.cell) || setting.game.is_endpoint(entity.symbol)) continue;
      for (const Cell top : tops_of(entity, board, setting.game, true)) heads.emplace(top, entity.cell);
    }
  }
  return heads;
}

Sights sights_of(const Setting& setting, const Board& board) {
  Sights sights{.targets = {},
                .heads = heads_of_enemies(setting, *setting.flights),
                .goal_column = {},
                .exit = setting.terrain.exit};
  std::map<Cell, std::optional<Cell>> targets;
  for (const Cell cell : setting.afloat) targets[cell];
  for (const Teleporter& teleporter : setting.level.fixtures.teleporters) {
    if (!teleporter.by_choice)
      for_each_cell(teleporter.entrance, [&](Cell cell) { targets[cell] = teleporter.arrival; });
  }
  if (setting.game.exit.whole_column) sights.goal_column = setting.terrain.exit.column;
  for (const Cell exit : setting.exits) {
    if (!sights.goal_column && !setting.level.assumed.is_excerpt && !board.is(ClassId::standing, exit))
      targets[exit] = exit;
  }
  for (const auto& [cell, leads_to] : targets) sights.targets.push_back({cell, leads_to});
  return sights;
}

}  // namespace levelwright
