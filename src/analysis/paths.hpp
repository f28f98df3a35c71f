#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace levelwright {

using Path = std::vector<VertexId>;

/// Searches one graph many times, each time around a different set of vertices.
class PathFinder {
 public:
  explicit PathFinder(const Graph& graph) : graph_(graph), seen_(graph.size()), link_(graph.size()) {}

  /// A path with the fewest edges that keeps off `avoided`, or an empty one.
  Path shortest(VertexId from, VertexId to, const PerVertex<bool>& avoided);

  /// The vertices, ends included, that every path between the ends of `path` has to pass: the dominators
  /// of its last vertex. `path` must keep off `avoided`.
  Path choke_points(const Path& path, const PerVertex<bool>& avoided);

  /// The number of edges looked at so far.
  std::size_t work() const { return work_; }

 private:
  bool first_visit(VertexId vertex);

  const Graph& graph_;
  PerVertex<std::uint32_t> seen_;  // the number of the last search that saw each vertex
  PerVertex<std::uint32_t> link_;  // in that search: its predecessor, or its position on the path
  std::vector<VertexId> queue_;
  std::uint32_t search_ = 0;
  std::size_t work_ = 0;
};

/// The vertices that every path from the start to the exit passes, in order; empty if there is no path.
/// For small graphs only: `split_into_chain` takes any.
Path dominators_of_exit(const Graph& graph);

/// A graph cut at the vertices that every path from the start to the exit passes.
struct Chain {
  Path joints;  // from the start to the exit; empty if there is no path
  /// For each two joints in a row, the vertices that the first leads to and that lead to the second, without
  /// passing a joint. No other vertex is on a path that repeats none.
  std::vector<std::vector<VertexId>> between;
};

Chain split_into_chain(const Graph& graph);

}  // namespace levelwright
