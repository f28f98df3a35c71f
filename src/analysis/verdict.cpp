#include "analysis/verdict.hpp"

#include <map>
#include <tuple>

#include "graph/survey.hpp"

namespace levelwright {
namespace {

std::vector<SoftLock> find_soft_locks(const Graph& graph, const PerVertex<bool>& reached) {
  const PerVertex<bool> can_finish = reachable(graph, graph.exit(), Direction::backwards);
  const auto is_trapped = [&](VertexId vertex) { return reached[vertex] && !can_finish[vertex]; };
  VertexSets regions(graph.size());
  for (const Edge& edge : graph.edges()) {
    if (is_trapped(edge.from)) regions.join(edge.from, edge.to);
  }
  std::map<VertexId, const Edge*> ways_in;
  for (const Edge& edge : graph.edges()) {
    if (!is_trapped(edge.to) || !reached[edge.from] || !can_finish[edge.from] || edge.from == graph.exit())
      continue;
    const Edge*& easiest = ways_in[regions.find(edge.to)];
    if (easiest == nullptr || std::tie(edge.cost, edge.time) < std::tie(easiest->cost, easiest->time))
      easiest = &edge;
  }
  std::vector<SoftLock> locks;
  std::map<VertexId, std::size_t> lock_of_region;
  for (const auto& [region, edge] : ways_in) {
    lock_of_region[region] = locks.size();
    locks.push_back({edge->from, edge->to, {}});
  }
  for (const VertexId vertex : graph.vertices()) {
    if (is_trapped(vertex)) locks[lock_of_region.at(regions.find(vertex))].vertices.push_back(vertex);
  }
  return locks;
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
    PerVertex<bool> seen(graph.size());
    seen[at] = true;
    graph.flood(at, Direction::forwards, [&](VertexId /*from*/, VertexId next) {
      if (seen[next]) return false;
      seen[at = next] = true;
      return true;
    });
    return {at, std::nullopt};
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

}  // namespace

Verdict judge(const MovementGraph& movement) {
  const Graph& graph = movement.graph;
  // Play ends at the exit, so what lies only beyond it traps nobody.
  const PerVertex<bool> reached = reachable(graph, graph.start(), Direction::forwards, graph.exit());
  Verdict verdict;
  verdict.completable = reached[graph.exit()];
  if (verdict.completable) {
    verdict.soft_locks = find_soft_locks(graph, reached);
  } else {
    verdict.stuck = find_stuck(movement, reached);
  }
  return verdict;
}

Verdict judge(const MovementGraph& movement, const Level& level, const Game& game) {
  Verdict verdict = judge(movement);
  if (!verdict.completable && movement.moves != &game.moves(Tier::expert)) {
    verdict.needs_expert_moves = judge(terrain_graph(level, game, Tier::expert)).completable;
  }
  return verdict;
}

}  // namespace levelwright
