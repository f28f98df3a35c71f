#include "graph/bands.hpp"

#include <fmt/format.h>

#include "graph/movement_graph.hpp"

namespace levelwright {
namespace {

int band_of(int top_row, const BandRules& bands) {
  return std::max(top_row, 0) / bands.rows;
}

int band_of(const Entity& entity, const Game& game) {
  return band_of(game.legend.thing(entity.symbol).size.at(entity.cell).first.row, game.bands.value());
}

/// Whether the entity counts towards the limit while the bands from `first` on are alive.
bool counts(const Entity& entity, const BandRules::Limit& limit, int first, const Level& level,
            const Game& game) {
  const BandRules& bands = game.bands.value();
  const Content content = game.legend.content(level.tiles[entity.cell], entity.symbol);
  const int more = bands.followers_span > 0 && bands.followers[content] ? bands.followers_span : 0;
  const int band = band_of(entity, game);
  return limit.members[content] && band + more >= first && band - more < first + limit.span;
}

}  // namespace

int band_start(Cell cell, const Level& level, const Game& game) {
  const BandRules& bands = game.bands.value();
  const Entity* entity = level.find_entity(cell);
  return (entity != nullptr ? band_of(*entity, game) : band_of(cell.row, bands)) * bands.rows;
}

const BandRules::Limit* overfilled_limit(Cell cell, const Level& level, const Game& game) {
  const Entity* entity = level.find_entity(cell);
  if (!game.bands || entity == nullptr) return nullptr;
  const int band = band_of(*entity, game);
  const int more = game.bands->followers_span;
  for (const BandRules::Limit& limit : game.bands->limits) {
    for (int first = band - more - limit.span + 1; first <= band + more; ++first) {
      const auto is_alive = [&](const Entity& other) { return counts(other, limit, first, level, game); };
      if (is_alive(*entity) &&
          std::count_if(level.entities.begin(), level.entities.end(), is_alive) > limit.most)
        return &limit;
    }
  }
  return nullptr;
}

bool can_be_wired(const Wire& wire, const Level& level, const Game& game) {
  return !game.bands || !game.bands->wires_within ||
         band_start(wire.from, level, game) == band_start(wire.to, level, game);
}

bool is_forgotten(Cell gate, Cell position, const Level& level, const Game& game) {
  if (!game.bands || !game.bands->gates_stay_open) return false;
  const int below = position.row - band_start(gate, level, game);
  return below > game.bands->gates_stay_open->below || -below > game.bands->gates_stay_open->above;
}

std::string band_fault(Cell cell, const Level& level, const Game& game) {
  if (!game.bands) return "";
  const std::string& name = game.legend.thing(level.entity_at(cell).value_or(level.tiles[cell])).name;
  const int rows = game.bands->rows;
  if (const BandRules::Limit* limit = overfilled_limit(cell, level, game)) {
    return fmt::format(
        "the {} at {} is one too many: {} keeps only {} of \"{}\" alive within {} rows, and skips the rest; "
        "remove one, or move them apart",
        name, cell_name(cell), game.name, limit->most, limit->name, limit->span * rows);
  }
  for (const Wire& wire : level.wires) {
    if ((wire.from != cell && wire.to != cell) || can_be_wired(wire, level, game)) continue;
    const int first = band_start(wire.to, level, game);
    return fmt::format(
        "the switch at {} cannot work the gate at {}: its top row must be in the gate's band, rows {} to {}; "
        "move one of them",
        cell_name(wire.from), cell_name(wire.to), first, first + rows - 1);
  }
  return "";
}

void warn_of_band_faults(const Level& level, const Game& game, Warnings& warnings) {
  if (!game.bands) return;
  for (const Entity& entity : level.entities) {
    if (const std::string fault = band_fault(entity.cell, level, game); !fault.empty())
      return warnings.push_back(located({level.origin.file}, fault));
  }
}

}  // namespace levelwright
