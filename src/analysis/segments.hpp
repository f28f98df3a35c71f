#pragma once

#include <string_view>
#include <vector>

#include "analysis/classes.hpp"

namespace levelwright {

/// A node of the paper's tree of path segments (section 3.3, figure 6).
struct Segment {
  enum class Kind : std::uint8_t {
    leaf,          // one edge
    sequence,      // its parts, one after another
    alternatives,  // any one of its parts
    tangle,        // ways that cross, and so are neither
  };

  Kind kind = Kind::leaf;
  VertexId from{};
  VertexId to{};
  Cost difficulty = 0;  // of the cheapest way through
  std::vector<Segment> parts = {};
  std::vector<VertexId> inner = {};  // of a tangle
};

std::string_view name_of(Segment::Kind kind);

/// The tree of all ways from the start to the exit. There must be one.
Segment build_segment_tree(const Graph& graph, const PerVertex<Role>& roles);

}  // namespace levelwright
