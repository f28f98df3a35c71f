#include "formats/key_wires.hpp"

namespace levelwright {
namespace {

bool cell_holds(ClassId wanted, const Level& level, Cell cell, const Game& game) {
  const ContentSet& members = game.classes.members(wanted);
  const std::optional<Symbol> item = level.item_at(cell);
  return members[game.legend.content(level.tiles[cell])] || (item && members[game.legend.content(*item)]) ||
         members[game.legend.content(level.tiles[cell], level.entity_at(cell))];
}

}  // namespace

bool has_key_at(const Level& level, Cell cell, const Game& game) {
  return game.locks &&
         std::any_of(game.locks->keys.begin(), game.locks->keys.end(),
                     [&](const KeyRule& rule) { return cell_holds(rule.key, level, cell, game); });
}

bool joins_key_and_door(const Wire& wire, const Level& level, const Game& game) {
  return game.locks &&
         std::any_of(game.locks->keys.begin(), game.locks->keys.end(), [&](const KeyRule& rule) {
           return cell_holds(rule.key, level, wire.from, game) &&
                  cell_holds(rule.opens, level, wire.to, game);
         });
}

void wire_whole_doors(Level& level, const Game& game) {
  if (!game.locks || !game.locks->tall_gates) return;
  std::set<Cell> wired;
  for (const Wire& wire : level.wires) wired.insert(wire.to);
  std::set<Wire> more;
  for (const Wire& wire : std::set(level.wires.begin(), level.wires.end())) {
    for (const Offset step : {Offset{0, -1}, Offset{0, 1}}) {
      for (Wire next{wire.from, wire.to + step};
           level.tiles.contains(next.to) && !wired.contains(next.to) &&
           joins_key_and_door(wire, level, game) && level.tiles[next.to] == level.tiles[wire.to] &&
           joins_key_and_door(next, level, game);
           next.to = next.to + step)
        more.insert(next);
    }
  }
  level.wires.insert(level.wires.end(), more.begin(), more.end());
}

}  // namespace levelwright
