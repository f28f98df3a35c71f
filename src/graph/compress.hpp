#pragma once

#include "graph/graph.hpp"

namespace levelwright {

struct CompressedGraph : DerivedGraph {
  /// For each edge, the vertices of the larger graph that it passes, in order.
  std::vector<std::vector<VertexId>> via;
};

/// Removes vertices that are mere steps on a way, one-way or two-way (paper, section 3.2), and sums the
/// costs. The start, the exit and `irremovable` stay, and so do parallel edges: they are the alternatives.
CompressedGraph compress(const Graph& graph, const std::vector<VertexId>& irremovable = {});

}  // namespace levelwright
