#pragma once

#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

/// Matches the moves everywhere (paper, section 3.1). Edges cost what the terrain makes them; hazards are
/// charged afterwards. Of several moves between two cells, the preferred one gives the edge.
MovementGraph extract_graph(const Terrain& terrain, const Game& game, const Moves& moves);

/// 2 on a ledge of one cell, 1 on a ledge of two, and else 0.
std::uint8_t narrowness_at(Cell cell, const Board& board);

/// Makes the graph of `movement` from its cells and these edges.
void set_edges(MovementGraph& movement, const Terrain& terrain, std::vector<Edge> edges);

/// The columns from which a move may have changed between two versions of a level.
Columns columns_to_redo(const Terrain& before, const Terrain& after, const Moves& moves);
/// Matches the moves in those columns only. The other edges are taken from `before`, tolls and all.
MovementGraph extract_again(const MovementGraph& before, Columns columns, const Terrain& terrain,
                            const Game& game);

}  // namespace levelwright
