#include "enhance/soundness.hpp"

#include <algorithm>
#include <utility>

#include "analysis/verdict.hpp"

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
    const auto is_bounced_off = [&](const MoveRule& rule) {
      return rule.flight && rule.flight->off && works(*rule.flight->off);
    };
    const auto is_thing = [&](const ThingRule& rule) { return works(rule.at); };
    if ((game.footholds && works(*game.footholds)) ||
        std::any_of(game.move_rules.begin(), game.move_rules.end(), is_bounced_off) ||
        std::any_of(rules.things.begin(), rules.things.end(), is_thing))
      return false;
    return !game.is_endpoint(entity.symbol) && !works(rules.shut_gates) && !works(rules.open_gates) &&
           !works(rules.timed_switches) && !works(rules.lasting_switches) &&
           std::none_of(rules.keys.begin(), rules.keys.end(), is_key);
  });
  MovementGraph whole = terrain_graph(level, game, Tier::expert);
  // Its passages have those ways already.
  if (game.motion) return whole;
  bool has_loose_floors = false;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (!game.has_tile(rules.loose_floors, level, cell)) return;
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

/// Compares the moves from each position before and after an edit.
class WayChecker {
 public:
  WayChecker(const MovementGraph& before, const MovementGraph& after, int leeway)
      : before_(before),
        after_(after),
        leeway_(leeway),
        seen_(after.graph.size()),
        passed_(before.graph.size()) {}

  /// Whether all that a position led to is still reached from it, close by.
  bool keeps_ways_from(VertexId old) {
    const VertexId origin = after_.vertex_of[before_.cells[old]];
    if (origin == kNoVertex) return true;
    ++search_;
    for (const VertexId next : after_.graph.targets_of(origin)) seen_[next] = search_;
    seen_[origin] = search_;
    list_lost_targets(old);
    if (lost_.empty()) return true;
    Area near{after_.cells[origin], after_.cells[origin]};
    for (const VertexId target : lost_) near = near.with(after_.cells[target]);
    near = near.grown(leeway_);
    seen_[origin] = ++search_;
    const auto is_found = [&](VertexId target) { return seen_[target] == search_; };
    queue_.assign(1, origin);
    for (std::size_t at = 0; at < queue_.size() && !lost_.empty(); ++at) {
      for (const VertexId next : after_.graph.targets_of(queue_[at])) {
        if (near.contains(after_.cells[next]) && std::exchange(seen_[next], search_) != search_)
          queue_.push_back(next);
      }
      std::erase_if(lost_, is_found);
    }
    return lost_.empty();
  }

 private:
  /// A position that is gone stands for those that it led to.
  void list_lost_targets(VertexId old) {
    lost_.clear();
    for (queue_.assign(1, old); !queue_.empty();) {
      const VertexId from = queue_.back();
      queue_.pop_back();
      for (const VertexId target : before_.graph.targets_of(from)) {
        const VertexId now = after_.vertex_of[before_.cells[target]];
        if (now != kNoVertex && seen_[now] != search_) lost_.push_back(now);
        if (now == kNoVertex && std::exchange(passed_[target], search_) != search_) queue_.push_back(target);
      }
    }
  }

  const MovementGraph& before_;
  const MovementGraph& after_;
  int leeway_;                       // cells by which a way may swerve
  PerVertex<std::uint32_t> seen_;    // the last search that reached each position of `after_`
  PerVertex<std::uint32_t> passed_;  // and each of `before_` that is gone
  std::uint32_t search_ = 0;
  std::vector<VertexId> lost_;
  std::vector<VertexId> queue_;
};

}  // namespace

std::vector<Cell> find_closed_ways(const Draft& before, const Draft& after) {
  const MovementGraph& old = before.survey.movement;
  WayChecker checker(old, after.survey.movement, before.game().placement.section / 2);
  std::vector<Cell> cells;
  for (const VertexId vertex : old.graph.vertices()) {
    if (before.history[old.cells[vertex]].was_reached && !checker.keeps_ways_from(vertex))
      cells.push_back(old.cells[vertex]);
  }
  return cells;
}

std::vector<Refusal> find_new_traps(const Draft& before, const Draft& after) {
  const MovementGraph& movement = after.survey.movement;
  if (before.survey.terrain.start != after.survey.terrain.start ||
      before.survey.terrain.exit != after.survey.terrain.exit)
    return {{Reason::near_an_end}};
  const Reachability& then = *before.reachability;
  const Reachability& now = *after.reachability;
  std::vector<Refusal> refusals;
  for (const VertexId vertex : movement.graph.vertices()) {
    const Cell cell = movement.cells[vertex];
    const VertexId old = before.survey.movement.vertex_of[cell];
    if (now.trapped[vertex] && (old == kNoVertex || !then.trapped[old]))
      refusals.push_back({Reason::soft_lock, cell});
    if (old != kNoVertex && then.reached[old] && !now.reached[vertex])
      refusals.push_back({Reason::closes_a_way, cell});
  }
  return refusals;
}

bool leaves_time_to_spare(const Draft& draft) {
  if (draft.added_wires.empty()) return true;
  const MovementGraph& movement = draft.survey.movement;
  const Reachability& reachability = *draft.reachability;
  const double margin = draft.game().locks.value().margin;
  Locks hurried = movement.locks.value();
  bool has_clocks = false;
  for (const Wire& wire : draft.added_wires) {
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
  const Reachability slower = explore_states(movement.graph, hurried, reachability.exact ? kStateBudget : 0);
  return slower.trapped == reachability.trapped && easiest_route(movement.graph, hurried).route.has_value();
}

bool are_all_needed(const std::vector<Wire>& added, const Level& level, const Game& game) {
  if (added.empty()) return true;
  const MovementGraph movement = most_generous_graph(level, game);
  return std::none_of(added.begin(), added.end(), [&](const Wire& wire) {
    return might_finish(movement.graph, movement.locks.value(), gate_at(movement.locks.value(), wire.to));
  });
}

}  // namespace levelwright
