#include "analysis/obstacles.hpp"

#include <algorithm>

namespace levelwright {
namespace {

class ObstacleFinder {
 public:
  ObstacleFinder(const MovementGraph& movement, const Locks& locks, const PerVertex<bool>& region)
      : movement_(movement), graph_(movement.graph), locks_(locks), region_(region) {}

  std::optional<Stuck> find() const {
    if (!region_[graph_.exit()]) return on_the_way_to({graph_.exit()});
    if (!locks_.exit_gate) return std::nullopt;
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

  std::vector<VertexId> switches_of(PartId gate) const {
    std::vector<VertexId> switches;
    for (const VertexId vertex : graph_.vertices()) {
      if (opens(locks_.on_arrival[vertex], gate)) switches.push_back(vertex);
    }
    return switches;
  }

  Obstacle describe(Obstacle::Kind kind, PartId part) const {
    Obstacle obstacle{kind, locks_.parts[part].cell, {}, locks_.parts[part].by_key};
    for (const VertexId vertex : switches_of(part)) obstacle.switches.push_back(movement_.cells[vertex]);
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
      return stuck(describe(locks_.parts[*shut].by_key ? Obstacle::Kind::lock : Obstacle::Kind::gate, *shut));
    }
    if (terms.damage > 0) return stuck({Obstacle::Kind::lack_of_life, movement_.cells[edge.to], {}});
    if (!terms.floors.empty())
      return stuck({Obstacle::Kind::fallen_floor, locks_.parts[terms.floors[0]].cell, {}});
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
