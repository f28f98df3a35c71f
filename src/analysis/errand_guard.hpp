#pragma once

#include "analysis/play_state.hpp"

namespace levelwright {

/// Tells when a step leaves behind something that must be collected. Without it, a search would try every
/// order of the items that lie past a one-way drop before it thought of going back.
class ErrandGuard {
 public:
  ErrandGuard(const Graph& graph, const Locks& locks);

  bool leaves_one_behind(VertexId from, const PlayState& next, const PlayModel& model) const;

 private:
  const Locks& locks_;
  PerVertex<std::size_t> components_;
  std::vector<std::vector<bool>> within_reach_;  // for each errand, and each component
};

/// The vertices at which a part can be set, or from which an edge sets it.
std::vector<VertexId> places_that_set(PartId part, const Graph& graph, const Locks& locks);

}  // namespace levelwright
