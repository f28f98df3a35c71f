#pragma once

#include "analysis/route.hpp"
#include "graph/locks.hpp"

namespace levelwright {

/// States that one search may look at before it settles for less.
inline constexpr std::size_t kStateBudget = 20'000;

/// A large level needs more than that even if it has no lock at all. A budget that was cut on purpose stays
/// so.
inline std::size_t budget_for(const Graph& graph, std::size_t budget) {
  constexpr std::size_t kStatesForEachVertex = 4;
  return budget < kStateBudget ? budget : std::max(budget, kStatesForEachVertex * graph.size());
}

struct LockRoute {
  std::optional<Route> route;
  /// False if the budget ran out. A route is then sound but may not be the cheapest, and none may have been
  /// missed.
  bool exact = true;
};

/// The cheapest way to finish that works every lock on the way, with its order of play.
LockRoute easiest_route(const Graph& graph, const Locks& locks, std::size_t budget = kStateBudget);

/// Whether the exit could be reached if gates never shut, floors never fell and nothing hurt. If not, it
/// surely cannot. `jammed` is a gate that nothing opens.
bool might_finish(const Graph& graph, const Locks& locks, std::optional<PartId> jammed = {});

}  // namespace levelwright
