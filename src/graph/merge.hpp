#pragma once

#include "graph/survey.hpp"

namespace levelwright {

/// The movement graph as a designer sees it: surfaces, and one edge for each way between two of them.
struct MergedGraph : DerivedGraph {
  PerVertex<VertexId> merged_into;  // for each vertex of the full graph
};

/// The pairs of vertices that a merge rule joins, the lower first. They have edges both ways.
std::vector<std::pair<VertexId, VertexId>> joined_by(const MergeRule& rule, const Board& board,
                                                     const MovementGraph& movement);

/// Applies the game's merge rules (paper, section 3.2, figures 4 and 5). The start reaches the same
/// vertices as before, and the same ones reach the exit.
MergedGraph merge_graph(const Survey& survey);

/// The graph itself, with nothing merged.
MergedGraph unmerged(const Graph& graph);

}  // namespace levelwright
