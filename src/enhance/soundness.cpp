#include "enhance/soundness.hpp"

#include <algorithm>

#include "analysis/verdict.hpp"
#include "graph/bands.hpp"

namespace levelwright {
namespace {

std::optional<PartId> gate_at(const Locks& locks, Cell cell) {
  for (PartId part = 0; part < locks.parts.size(); ++part) {
    if (locks.parts[part].kind == Locks::Part::Kind::gate && !locks.parts[part].by_key &&
        locks.parts[part].cell == cell)
      return part;
  }
  return std::nullopt;
}

/// The graph of a level with its enemies gone, and with the ways that open up as its loose floors fall.
MovementGraph most_generous_graph(Level level, const Game& game) {
  const LockRules& rules = game.locks.value();
  std::erase_if(level.entities, [&](const Entity& entity) {
    const Content content = game.legend.content(game.legend.blank(), entity.symbol);
    const auto works = [&](ClassId id) { return game.classes.members(id)[content]; };
    const auto is_key = [&](const KeyRule& rule) { return works(rule.key); };
    return !game.is_endpoint(entity.symbol) && !works(rules.shut_gates) && !works(rules.open_gates) &&
           !works(rules.timed_switches) && !works(rules.lasting_switches) &&
           std::none_of(rules.keys.begin(), rules.keys.end(), is_key);
  });
  MovementGraph whole = terrain_graph(level, game, Tier::expert);
  bool has_loose_floors = false;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (!game.classes.members(rules.loose_floors)[game.legend.content(level.tiles[cell])]) return;
    level.tiles[cell] = game.legend.blank();
    has_loose_floors = true;
  });
  if (!has_loose_floors) return whole;

  const MovementGraph fallen = terrain_graph(level, game, Tier::expert);
  Locks& locks = whole.locks.value();
  std::vector<std::pair<Edge, Locks::Terms>> all;
  for (const Edge& edge : whole.graph.edges()) all.emplace_back(edge, locks.terms[whole.graph.index(edge)]);
  for (const Edge& edge : fallen.graph.edges()) {
    Locks::Terms terms;
    for (const PartId gate : fallen.locks.value().terms[fallen.graph.index(edge)].gates) {
      if (const auto same = gate_at(locks, fallen.locks.value().parts[gate].cell))
        terms.gates.push_back(*same);
    }
    const Edge same{whole.vertex_of[fallen.cells[edge.from]], whole.vertex_of[fallen.cells[edge.to]]};
    if (same.from != kNoVertex && same.to != kNoVertex) all.emplace_back(same, std::move(terms));
  }
  std::stable_sort(all.begin(), all.end(), [](const auto& first, const auto& second) {
    return first.first.from < second.first.from;
  });
  std::vector<Edge> edges;
  locks.terms.clear();
  for (auto& [edge, terms] : all) {
    edges.push_back(edge);
    locks.terms.push_back(std::move(terms));
  }
  whole.graph = Graph(whole.graph.size(), std::move(edges), whole.graph.start(), whole.graph.exit());
  return whole;
}

}  // namespace

bool keeps_every_way_open(const MovementGraph& before, const Prospects& then, const MovementGraph& after,
                          const Prospects& now) {
  if (before.cells[before.graph.start()] != after.cells[after.graph.start()] ||
      before.cells[before.graph.exit()] != after.cells[after.graph.exit()])
    return false;
  for (const VertexId vertex : after.graph.vertices()) {
    const VertexId old = before.vertex_of[after.cells[vertex]];
    if (now.trapped[vertex] && (old == kNoVertex || !then.trapped[old])) return false;
    if (old != kNoVertex && then.reached[old] && !now.reached[vertex]) return false;
  }
  return true;
}

bool leaves_time_to_spare(const MovementGraph& movement, const Prospects& prospects,
                          const std::vector<Wire>& added, double margin) {
  Locks hurried = movement.locks.value();
  bool has_clocks = false;
  for (const Wire& wire : added) {
    const std::optional<PartId> gate = gate_at(hurried, wire.to);
    if (!gate) return false;
    hurried.parts[*gate].head_start =
        static_cast<Duration>((1 - margin) * static_cast<double>(hurried.open_time));
    const VertexId button = movement.vertex_of[wire.from];
    if (button == kNoVertex) continue;
    for (const Locks::Change& change : hurried.on_arrival[button])
      has_clocks = has_clocks || (change.kind == Locks::Change::Kind::open_for_a_time && !change.unless);
  }
  if (!has_clocks) return true;
  const Prospects slower = explore_states(movement.graph, hurried, prospects.exact ? kStateBudget : 0);
  return slower.trapped == prospects.trapped && easiest_route(movement.graph, hurried).route.has_value();
}

bool are_all_needed(const std::vector<Wire>& added, const Level& level, const Game& game) {
  const MovementGraph movement = most_generous_graph(level, game);
  return std::none_of(added.begin(), added.end(), [&](const Wire& wire) {
    return might_finish(movement.graph, movement.locks.value(), gate_at(movement.locks.value(), wire.to));
  });
}

bool keeps_band_rules(const Edit& edit, const Level& level, const Game& game) {
  if (!game.bands) return true;
  return (!edit.wire || can_be_wired(*edit.wire, level, game)) &&
         std::none_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
           return change.after.entity != change.before.entity &&
                  overfilled_limit(change.cell, level, game) != nullptr;
         });
}

bool keeps_room_limits(Cell cell, const Board& board, const Game& game) {
  if (!game.rooms) return true;
  const Area& room = board.sheet_of(cell).room();
  return std::all_of(game.rooms->limits.begin(), game.rooms->limits.end(), [&](const RoomLimit& limit) {
    if (!limit.members[board.content(cell)]) return true;
    int count = 0;
    for_each_cell(room, [&](Cell other) { count += limit.members[board.content(other)] ? 1 : 0; });
    return count <= limit.most &&
           std::min(cell.column - room.first.column, room.last.column - cell.column) >= limit.margin;
  });
}

}  // namespace levelwright
