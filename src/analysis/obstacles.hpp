#pragma once

#include "analysis/verdict.hpp"

namespace levelwright {

/// What keeps a player who can be in `region` from finishing, and where they meet it. Nothing if the level
/// has no locks, or if there would be no way even without them.
std::optional<Stuck> find_obstacle(const MovementGraph& movement, const PerVertex<bool>& region);

/// The same, on the way to another vertex than the exit.
std::optional<Stuck> find_obstacle_before(VertexId goal, const MovementGraph& movement,
                                          const PerVertex<bool>& region);

}  // namespace levelwright
