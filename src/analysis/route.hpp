#pragma once

#include <optional>
#include <vector>

#include "graph/graph.hpp"

namespace levelwright {

/// A way from the start to the exit.
struct Route {
  std::vector<Edge> edges;
  Cost difficulty = 0;
  Duration length = 0;

  std::vector<VertexId> vertices(VertexId start) const;
};

/// The cheapest way to finish, and the quickest of those; nothing if there is no way.
std::optional<Route> easiest_route(const Graph& graph);

}  // namespace levelwright
