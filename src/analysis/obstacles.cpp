#include "analysis/obstacles.hpp"

#include <algorithm>

#include "analysis/errand_guard.hpp"

namespace levelwright {
namespace {

class ObstacleFinder {
 public:
  ObstacleFinder(const MovementGraph& movement, const Locks& locks, const PerVertex<bool>& region)
      : movement_(movement), graph_(movement.graph), locks_(locks), region_(region) {}

  std::optional<Stuck> find() const {
    if (!is_at_the_exit()) return on_the_way_to({graph_.exit()});
    if (!locks_.exit_gate) return unmet_goal();
    // The player gets to the exit and finds it shut, so what matters is the way to its switches.
    const std::vector<VertexId> switches = switches_of(*locks_.exit_gate);
    const bool within_reach =
        std::any_of(switches.begin(), switches.end(), [&](VertexId vertex) { return region_[vertex]; });
    const std::optional<Stuck> before_switch = within_reach ? std::nullopt : on_the_way_to(switches);
    return before_switch
               ? before_switch
               : Stuck{graph_.exit(), std::nullopt, describe(Obstacle::Kind::exit, *locks_.exit_gate)};
  }

  std::optional<Stuck> find_before(VertexId goal) const { return on_the_way_to({goal}); }

 private:
  static bool opens(const std::vector<Locks::Change>& changes, PartId gate) {
    return std::any_of(changes.begin(), changes.end(), [&](const Locks::Change& change) {
      return change.part == gate && change.kind != Locks::Change::Kind::shut;
    });
  }

  std::vector<VertexId> switches_of(PartId gate) const { return places_that_set(gate, graph_, locks_); }

  /// Or one move from it that needs only what the exit asks for.
  bool is_at_the_exit() const {
    return region_[graph_.exit()] ||
           std::any_of(graph_.edges().begin(), graph_.edges().end(), [&](const Edge& edge) {
             const Locks::Terms& terms = locks_.terms[graph_.index(edge)];
             return terms.needs_goal && terms.gates.empty() && region_[edge.from];
           });
  }

  std::optional<Stuck> unmet_goal() const {
    const Cell exit = movement_.cells[graph_.exit()];
    for (const PartId errand : locks_.errands) {
      const std::vector<VertexId> places = switches_of(errand);
      if (std::none_of(places.begin(), places.end(), [&](VertexId vertex) { return region_[vertex]; }))
        return Stuck{
            graph_.exit(),
            {},
            Obstacle{
                Obstacle::Kind::uncollected, locks_.parts[errand].cell, {}, nullptr, locks_.errand_noun}};
    }
    if (!locks_.exit_needs.empty()) return Stuck{graph_.exit(), {}, lack_of(locks_.exit_needs, exit)};
    if (locks_.errands.empty()) return std::nullopt;
    return Stuck{
        graph_.exit(), {}, Obstacle{Obstacle::Kind::lack, exit, {}, nullptr, "every " + locks_.errand_noun}};
  }

  bool is_given(std::size_t counter) const {
    return std::any_of(locks_.parts.begin(), locks_.parts.end(), [&](const Locks::Part& part) {
      const std::vector<Gain>& gains = part.exchange.gains;
      return std::any_of(gains.begin(), gains.end(), [&](Gain gain) { return gain.counter == counter; });
    });
  }

  Obstacle lack_of(const std::vector<Condition>& needs, Cell cell) const {
    std::string words;
    for (const Condition& need : needs) {
      if (need.counter == locks_.heading) continue;
      words += (words.empty() ? "" : " and ") + (need.least > 1 ? std::to_string(need.least) + " of " : "") +
               '"' + locks_.counters[need.counter].name + '"';
    }
    return {Obstacle::Kind::lack, cell, {}, nullptr, words};
  }

  Obstacle describe(Obstacle::Kind kind, PartId part) const {
    Obstacle obstacle{kind, locks_.parts[part].cell, {}, locks_.parts[part].by_key};
    for (const VertexId vertex : graph_.vertices()) {
      if (opens(locks_.on_arrival[vertex], part)) obstacle.switches.push_back(movement_.cells[vertex]);
    }
    for (const auto& [cell, afloat] : locks_.afloat) {
      if (opens(afloat, part)) obstacle.switches.push_back(cell);
    }
    return obstacle;
  }

  /// Of the edges out of the region, the one that has the fewest more to go.
  std::optional<Stuck> on_the_way_to(const std::vector<VertexId>& goals) const {
    PerVertex<bool> seen(graph_.size());
    std::vector<VertexId> queue = goals;
    for (const VertexId goal : goals) seen[goal] = true;
    for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
      const VertexId vertex = queue[at];
      const Edge* shortest = nullptr;
      for (const VertexId source : graph_.sources_of(vertex)) {
        if (region_[source]) {
          const Edge* edge = graph_.find_edge(source, vertex);
          if (shortest == nullptr || edge->time < shortest->time) shortest = edge;
        } else if (!seen[source]) {
          seen[source] = true;
          queue.push_back(source);
        }
      }
      if (shortest != nullptr) return blame(*shortest);
    }
    return std::nullopt;
  }

  std::optional<Stuck> blame(const Edge& edge) const {
    const Locks::Terms& terms = locks_.terms[graph_.index(edge)];
    const auto stuck = [&](Obstacle obstacle) { return Stuck{edge.from, std::nullopt, std::move(obstacle)}; };
    if (!terms.gates.empty()) {
      const auto shut = std::find_if(terms.gates.begin(), terms.gates.end() - 1,
                                     [&](PartId gate) { return !locks_.parts[gate].starts_set; });
      const Locks::Part& part = locks_.parts[*shut];
      if (part.by_key == nullptr && !part.exchange.needs.empty())
        return stuck(lack_of(part.exchange.needs, part.cell));
      if (part.kind != Locks::Part::Kind::gate) return std::nullopt;
      return stuck(describe(locks_.parts[*shut].by_key ? Obstacle::Kind::lock : Obstacle::Kind::gate, *shut));
    }
    if (terms.damage > 0) return stuck({Obstacle::Kind::lack_of_life, movement_.cells[edge.to], {}});
    // A power-up that the level does not have is no more to blame than any other move that the player lacks.
    if (std::any_of(terms.exchange.needs.begin(), terms.exchange.needs.end(),
                    [&](const Condition& need) { return is_given(need.counter); }))
      return stuck(lack_of(terms.exchange.needs, movement_.cells[edge.to]));
    if (!terms.floors.empty()) {
      const Locks::Part& floor = locks_.parts[terms.floors[0]];
      return stuck({Obstacle::Kind::fallen_floor,
                    floor.cell,
                    {},
                    nullptr,
                    floor.thing != nullptr ? floor.thing->name : "foothold"});
    }
    return std::nullopt;
  }

  const MovementGraph& movement_;
  const Graph& graph_;
  const Locks& locks_;
  const PerVertex<bool>& region_;
};

}  // namespace

std::optional<Stuck> find_obstacle(const MovementGraph& movement, const PerVertex<bool>& region) {
  return movement.locks ? ObstacleFinder(movement, *movement.locks, region).find() : std::nullopt;
}

std::optional<Stuck> find_obstacle_before(VertexId goal, const MovementGraph& movement,
                                          const PerVertex<bool>& region) {
  return movement.locks ? ObstacleFinder(movement, *movement.locks, region).find_before(goal) : std::nullopt;
}

}  // namespace levelwright
