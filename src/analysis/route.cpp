#include "analysis/route.hpp"

#include <tuple>

#include "analysis/frontier.hpp"

namespace levelwright {

std::vector<VertexId> Route::vertices(VertexId start) const {
  std::vector<VertexId> all{start};
  for (const Edge& edge : edges) all.push_back(edge.to);
  return all;
}

std::optional<Route> easiest_route(const Graph& graph) {
  PerVertex<const Edge*> arrival(graph.size());
  Frontier frontier(graph.size());
  frontier.offer(graph.start(), 0, 0);
  while (!frontier.empty() && frontier.nearest() != graph.exit()) {
    const VertexId vertex = frontier.take_nearest();
    const auto [cost, time] = frontier.effort_to(vertex);
    for (const Edge& edge : graph.leaving(vertex)) {
      if (!frontier.offer(edge.to, cost + edge.cost, time + edge.time)) continue;
      arrival[edge.to] = &edge;
      // In a large graph, its edges would otherwise be waited for when its turn comes.
      const std::span<const Edge> onward = graph.leaving(edge.to);
      for (std::size_t at = 0; at < onward.size(); at += 2) __builtin_prefetch(&onward[at]);
    }
  }
  if (frontier.empty()) return std::nullopt;

  const auto [cost, time] = frontier.effort_to(graph.exit());
  Route route{.edges = {}, .difficulty = cost, .length = time};
  std::size_t steps = 0;
  for (VertexId vertex = graph.exit(); vertex != graph.start(); vertex = arrival[vertex]->from) ++steps;
  route.edges.resize(steps);
  for (VertexId vertex = graph.exit(); vertex != graph.start(); vertex = arrival[vertex]->from) {
    route.edges[--steps] = *arrival[vertex];
  }

  return route;
}

}  // namespace levelwright
