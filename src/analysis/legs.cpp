#include "analysis/legs.hpp"

#include "analysis/frontier.hpp"
#include "graph/buckets.hpp"

namespace levelwright {
namespace {

bool is_guarded(const Locks::Terms& terms) {
  return !terms.gates.empty() || terms.damage > 0 || !terms.exchange.needs.empty();
}

}  // namespace

std::vector<Leg> legs_of(const Route& route) {
  std::set<VertexId> stops;
  for (const Event& event : route.events) {
    if (event.kind != Event::Kind::pass && event.kind != Event::Kind::get_hurt) stops.insert(event.vertex);
  }
  std::vector<Leg> legs;
  for (std::size_t at = 0; at < route.edges.size(); ++at) {
    if (at == 0 || stops.contains(route.edges[at].from)) legs.push_back({at});
    legs.back().end = at + 1;
  }
  return legs;
}

LegMoves guarded_moves(std::span<const Edge> edges, const MovementGraph& movement) {
  LegMoves moves;
  if (!movement.has_working_locks()) return moves;
  for (const Edge& edge : edges) {
    for (const Edge& same : movement.graph.leaving(edge.from)) {
      if (same.to == edge.to && is_guarded(movement.locks->terms[movement.graph.index(same)]))
        moves.emplace(movement.cells[edge.from], movement.cells[edge.to]);
    }
  }
  return moves;
}

EdgeFilter open_edges(const MovementGraph& movement, const LegMoves& guarded) {
  if (!movement.has_working_locks()) return {};
  return [&](const Edge& edge) {
    return !is_guarded(movement.locks->terms[movement.graph.index(edge)]) ||
           guarded.contains({movement.cells[edge.from], movement.cells[edge.to]});
  };
}

std::vector<Edge> CheapestWays::edges_to(VertexId vertex) const {
  std::vector<Edge> edges;
  for (; by[vertex] != nullptr; vertex = by[vertex]->from) edges.push_back(*by[vertex]);
  std::reverse(edges.begin(), edges.end());
  return edges;
}

CheapestWays cheapest_ways(const Graph& graph, VertexId origin, Direction direction,
                           const EdgeFilter& is_open, VertexId goal) {
  const bool forwards = direction == Direction::forwards;
  const Buckets<const Edge*> arriving(forwards ? 0 : graph.size(), [&](auto add) {
    for (const Edge& edge : graph.edges().first(forwards ? 0 : graph.edges().size())) add(edge.to, &edge);
  });
  CheapestWays ways{PerVertex<Cost>(graph.size(), kNoWay),
                    PerVertex<Duration>(graph.size()),
                    PerVertex<const Edge*>(graph.size()),
                    {}};
  Frontier frontier(graph.size());
  frontier.offer(origin, 0, 0);
  while (!frontier.empty()) {
    const VertexId vertex = ways.order.emplace_back(frontier.take_nearest());
    std::tie(ways.cost[vertex], ways.time[vertex]) = frontier.effort_to(vertex);
    if (vertex == goal) break;
    const auto follow = [&](const Edge& edge, VertexId next) {
      if ((!is_open || is_open(edge)) &&
          frontier.offer(next, ways.cost[vertex] + edge.cost, ways.time[vertex] + edge.time))
        ways.by[next] = &edge;
    };
    if (forwards) {
      for (const Edge& edge : graph.leaving(vertex)) follow(edge, edge.to);
    } else {
      for (const Edge* edge : arriving[vertex]) follow(*edge, edge->from);
    }
  }
  return ways;
}

}  // namespace levelwright
