#pragma once

#include "graph/movement_graph.hpp"
#include "graph/setting.hpp"

namespace levelwright {

/// Gives an extracted graph its locks, and drops the edges that cross a barrier. The game must have locks.
void fit_locks(MovementGraph& movement, const Setting& setting);

}  // namespace levelwright
