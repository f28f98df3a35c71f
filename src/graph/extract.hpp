#pragma once

#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

/// Matches the moves everywhere (paper, section 3.1). Edges cost what the terrain makes them; hazards are
/// charged afterwards. Of several moves between two cells, the preferred one gives the edge.
MovementGraph extract_graph(const Terrain& terrain, const Game& game, const Moves& moves);

}  // namespace levelwright
