#pragma once

#include <functional>

#include "analysis/paths.hpp"
#include "support/random.hpp"

namespace levelwright::test {

/// Up to 12 vertices, from sparse to dense and from one-way to mostly two-way, with loops and parallel edges.
inline Graph random_graph(Random& random) {
  const auto size = static_cast<std::size_t>(random.between(2, 12));
  const double two_way = random.fraction();
  std::vector<Edge> edges;
  for (std::size_t count = size / 2 + random.below(2 * size); count > 0; --count) {
    const VertexId from = vertex_at(random.below(size));
    const VertexId to = vertex_at(random.below(size));
    edges.push_back({from, to, random.between(0, 9), random.between(1, 3)});
    if (random.fraction() < two_way) edges.push_back({to, from, random.between(0, 9), 1});
  }
  return {size, edges, vertex_at(random.below(size)), vertex_at(random.below(size))};
}

/// The paper's own method: visits every path between two vertices, as its edges.
inline void for_each_path(const Graph& graph, VertexId from, VertexId to,
                          const std::function<void(const std::vector<Edge>&)>& visit) {
  std::vector<Edge> path;
  PerVertex<bool> used(graph.size());
  const std::function<void(VertexId)> extend = [&](VertexId vertex) {
    if (vertex == to) return visit(path);
    used[vertex] = true;
    for (const Edge& edge : graph.leaving(vertex)) {
      if (used[edge.to]) continue;
      path.push_back(edge);
      extend(edge.to);
      path.pop_back();
    }
    used[vertex] = false;
  };
  extend(from);
}

inline bool has_path(const Graph& graph, VertexId from, VertexId to) {
  bool found = false;
  for_each_path(graph, from, to, [&](const std::vector<Edge>& /*path*/) { found = true; });
  return found;
}

}  // namespace levelwright::test
