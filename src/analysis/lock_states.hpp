#pragma once

#include "analysis/lock_route.hpp"

namespace levelwright {

/// Where the player can be, and where they can be with no way left to finish.
struct Reachability {
  struct WayIn {
    VertexId from{};
    VertexId to{};
  };

  PerVertex<bool> reached;
  PerVertex<bool> trapped;     // in some state that the start leads to
  std::vector<WayIn> ways_in;  // the steps that seal such a fate, those nearest the start first
  /// False if there were too many states, so that lasting changes were looked at one at a time.
  bool exact = true;
};

Reachability explore_states(const Graph& graph, const Locks& locks, std::size_t budget = kStateBudget);

}  // namespace levelwright
