#include "analysis/verdict.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <map>
#include <tuple>

#include "analysis/obstacles.hpp"
#include "graph/boost_graph.hpp"
#include "graph/survey.hpp"

namespace levelwright {
namespace {

Reachability reachability_without_locks(const Graph& graph) {
  // Play ends at the exit, so what lies only beyond it traps nobody.
  Reachability reachability{reachable(graph, graph.start(), Direction::forwards, graph.exit()), {}, {}};
  const PerVertex<bool> can_finish = reachable(graph, graph.exit(), Direction::backwards);
  for (const VertexId vertex : graph.vertices())
    reachability.trapped.push_back(reachability.reached[vertex] && !can_finish[vertex]);
  if (std::find(reachability.trapped.begin(), reachability.trapped.end(), true) == reachability.trapped.end())
    return reachability;
  std::vector<const Edge*> edges;
  for (const Edge& edge : graph.edges()) {
    if (reachability.trapped[edge.to] && reachability.reached[edge.from] && can_finish[edge.from] &&
        edge.from != graph.exit())
      edges.push_back(&edge);
  }
  std::stable_sort(edges.begin(), edges.end(), [](const Edge* first, const Edge* second) {
    return std::tie(first->cost, first->time) < std::tie(second->cost, second->time);
  });
  for (const Edge* edge : edges) reachability.ways_in.push_back({edge->from, edge->to});
  return reachability;
}

/// The vertex with the least `measure` among those that `eligible` allows.
template <typename Eligible, typename Measure>
std::optional<VertexId> least_by(const Graph& graph, Eligible eligible, Measure measure) {
  std::optional<VertexId> best;
  for (const VertexId vertex : graph.vertices()) {
    if (eligible(vertex) && (!best || measure(vertex) < measure(*best))) best = vertex;
  }
  return best;
}

Stuck find_stuck(const MovementGraph& movement, const PerVertex<bool>& reached) {
  const Graph& graph = movement.graph;
  VertexId at = graph.start();
  if (movement.cells.empty()) {
    // Without positions, the best guess is as many moves from the start as one can get.
    std::vector<VertexId> nearest_first;
    boost::breadth_first_search(graph, at,
                                boost::visitor(boost::make_bfs_visitor(boost::write_property(
                                    boost::typed_identity_property_map<VertexId>(),
                                    std::back_inserter(nearest_first), boost::on_discover_vertex()))));
    return {nearest_first.back(), std::nullopt};
  }
  const auto squared = [&](VertexId from, VertexId to, bool columns_only) {
    const Offset offset = movement.cells[to] - movement.cells[from];
    return std::int64_t{offset.dx} * offset.dx + (columns_only ? 0 : std::int64_t{offset.dy} * offset.dy);
  };
  const auto to_exit = [&](VertexId vertex) {
    return squared(vertex, graph.exit(), movement.exit_is_column);
  };
  at = least_by(
           graph, [&](VertexId vertex) { return reached[vertex]; }, to_exit)
           .value_or(at);
  // A footing behind a wall says less than the top of that wall, which is the first in its column.
  const auto is_closer = [&](VertexId vertex) { return !reached[vertex] && to_exit(vertex) < to_exit(at); };
  return {at, least_by(graph, is_closer, [&](VertexId vertex) {
            return std::pair(squared(at, vertex, movement.exit_is_column), squared(at, vertex, false));
          })};
}

std::vector<VouchedWay> vouched_ways_needed(const MovementGraph& movement, Level level, const Game& game) {
  level.fixtures.vouched.clear();
  const Tier tier = movement.moves == &game.moves(Tier::normal) ? Tier::normal : Tier::expert;
  std::vector<VouchedWay> ways;
  if (is_completable(terrain_graph(level, game, tier))) return ways;
  const std::optional<Route> route = movement.has_working_locks()
                                         ? easiest_route(movement.graph, *movement.locks).route
                                         : easiest_route(movement.graph);
  for (const Edge& edge : route.value_or(Route{}).edges) {
    const VouchedWay way{movement.cells[edge.from], movement.cells[edge.to]};
    if (movement.is_passage(edge, Passage::Kind::vouched) &&
        std::find(ways.begin(), ways.end(), way) == ways.end())
      ways.push_back(way);
  }
  return ways;
}

}  // namespace

std::vector<SoftLock> find_soft_locks(const MovementGraph& movement, const Reachability& reachability) {
  const Graph& graph = movement.graph;
  if (reachability.ways_in.empty()) return {};
  VertexSets regions(graph.size());
  for (const Edge& edge : graph.edges()) {
    const bool through_a_gate = movement.locks && !movement.locks->terms[graph.index(edge)].gates.empty();
    if (reachability.trapped[edge.from] && reachability.trapped[edge.to] && !through_a_gate)
      regions.join(edge.from, edge.to);
  }
  std::map<VertexId, SoftLock> locks;
  for (const auto& [from, to] : reachability.ways_in) {
    if (reachability.trapped[to]) locks.try_emplace(regions.find(to), SoftLock{from, to, {}});
  }
  for (const VertexId vertex : graph.vertices()) {
    if (const auto lock = locks.find(regions.find(vertex)); lock != locks.end())
      lock->second.vertices.push_back(vertex);
  }
  std::vector<SoftLock> all;
  for (auto& [region, lock] : locks) {
    if (movement.has_working_locks()) {
      PerVertex<bool> inside(graph.size());
      for (const VertexId vertex : lock.vertices) inside[vertex] = true;
      if (const std::optional<Stuck> stuck = find_obstacle(movement, inside)) lock.obstacle = stuck->obstacle;
    }
    all.push_back(std::move(lock));
  }
  return all;
}

Reachability reachability_of(const MovementGraph& movement) {
  return movement.has_working_locks() ? explore_states(movement.graph, *movement.locks)
                                      : reachability_without_locks(movement.graph);
}

bool is_completable(const MovementGraph& movement) {
  const Graph& graph = movement.graph;
  if (movement.has_working_locks()) return easiest_route(graph, *movement.locks).route.has_value();
  return reachable(graph, graph.start(), Direction::forwards)[graph.exit()];
}

bool can_finish_with(const Reachability& reachability, const MovementGraph& movement) {
  return reachability.exact ? !reachability.ways_in.empty() || !reachability.trapped[movement.graph.start()]
                            : is_completable(movement);
}

Verdict judge(const MovementGraph& movement, std::optional<bool> has_route) {
  const Reachability reachability = reachability_of(movement);
  Verdict verdict;
  verdict.exact = reachability.exact;
  verdict.reached = reachability.reached;
  verdict.completable =
      has_route && !reachability.exact ? *has_route : can_finish_with(reachability, movement);
  if (verdict.completable) {
    // For a player who cannot stop, most places that lead nowhere are on the way to a death.
    if (!movement.locks || !movement.locks->heading)
      verdict.soft_locks = find_soft_locks(movement, reachability);
  } else {
    verdict.stuck = find_obstacle(movement, reachability.reached);
    if (!verdict.stuck) {
      const Stuck stuck = find_stuck(movement, reachability.reached);
      // The exit is out of reach anyhow, but what stops the player first may be a gate.
      verdict.stuck =
          (stuck.gap ? find_obstacle_before(*stuck.gap, movement, reachability.reached) : std::nullopt)
              .value_or(stuck);
    }
  }
  return verdict;
}

Verdict judge(const MovementGraph& movement, const Level& level, const Game& game,
              std::optional<bool> has_route) {
  Verdict verdict = judge(movement, has_route);
  if (!verdict.completable && movement.moves != &game.moves(Tier::expert)) {
    verdict.needs_expert_moves = is_completable(terrain_graph(level, game, Tier::expert));
  }
  if (verdict.completable && !level.fixtures.vouched.empty())
    verdict.rests_on = vouched_ways_needed(movement, level, game);
  return verdict;
}

}  // namespace levelwright
