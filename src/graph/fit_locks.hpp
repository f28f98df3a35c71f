#pragma once

#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

/// Gives an extracted graph its locks, and drops the edges that cross a barrier. The game must have locks.
void fit_locks(MovementGraph& movement, const Board& board, const Level& level, const Game& game, Tier tier);

}  // namespace levelwright
