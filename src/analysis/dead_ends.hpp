#pragma once

#include "analysis/classes.hpp"
#include "analysis/paths.hpp"

namespace levelwright {

struct DeadEndRoutes {
  /// Each runs from the first vertex off the main paths to a dead end. A dead end right beside a main path
  /// has its route start on that path, as in the paper's section 4.
  std::vector<Path> routes;
  bool complete = true;  // false if some dead end has more routes than are listed
};

inline constexpr std::size_t kMostRoutesToADeadEnd = 16;

/// Lists the routes to each dead end, its shortest first.
DeadEndRoutes find_dead_end_routes(const Graph& graph, const PerVertex<Role>& roles);

}  // namespace levelwright
