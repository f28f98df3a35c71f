#pragma once

#include "graph/graph.hpp"

namespace levelwright {

/// Vertices that surely lie on a path from the start to the exit that repeats no vertex. It takes about
/// linear time, and may miss some. The exit must be within reach without the `barred` vertices, which are
/// left out.
PerVertex<bool> surely_on_a_path(const Graph& graph, const PerVertex<bool>& barred);

}  // namespace levelwright
