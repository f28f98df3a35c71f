#include "analysis/route.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace levelwright {

std::vector<VertexId> Route::vertices(VertexId start) const {
  std::vector<VertexId> all{start};
  for (const Edge& edge : edges) all.push_back(edge.to);
  return all;
}

std::optional<Route> easiest_route(const Graph& graph) {
  using Effort = std::pair<Cost, Duration>;
  using Entry = std::pair<Effort, VertexId>;
  PerVertex<Effort> least(graph.size(), {kNoWay, 0});
  PerVertex<const Edge*> arrival(graph.size());
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(least[graph.start()] = {0, 0}, graph.start());
  while (!queue.empty() && queue.top().second != graph.exit()) {
    const auto [effort, vertex] = queue.top();
    queue.pop();
    if (effort != least[vertex]) continue;
    for (const Edge& edge : graph.leaving(vertex)) {
      const Effort further{effort.first + edge.cost, effort.second + edge.time};
      if (further >= least[edge.to]) continue;
      arrival[edge.to] = &edge;
      queue.emplace(least[edge.to] = further, edge.to);
    }
  }
  if (queue.empty()) return std::nullopt;

  Route route{.edges = {}, .difficulty = least[graph.exit()].first, .length = least[graph.exit()].second};
  for (VertexId vertex = graph.exit(); vertex != graph.start(); vertex = arrival[vertex]->from) {
    route.edges.push_back(*arrival[vertex]);
  }
  std::reverse(route.edges.begin(), route.edges.end());
  return route;
}

}  // namespace levelwright
