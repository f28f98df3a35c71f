#pragma once

#include <functional>
#include <set>

#include "analysis/route.hpp"
#include "graph/movement_graph.hpp"

// A route through locks, taken apart into plain searches.

namespace levelwright {

/// The edges of a route between two things that the player has to do, such as pressing a switch. Within one,
/// they simply take the cheapest way.
struct Leg {
  std::size_t first = 0;
  std::size_t end = 0;
};

std::vector<Leg> legs_of(const Route& route);

/// Null lets every edge through.
using EdgeFilter = std::function<bool(const Edge&)>;

/// The moves of a leg, by the cells that they join.
using LegMoves = std::set<std::pair<Cell, Cell>>;

/// The moves that pass a gate or hurt.
LegMoves guarded_moves(std::span<const Edge> edges, const MovementGraph& movement);

/// Lets through the edges that need no gate and do no harm, and those of `guarded`, which the player is known
/// to get past. Both arguments must outlive it.
EdgeFilter open_edges(const MovementGraph& movement, const LegMoves& guarded);

/// The cheapest ways from one vertex, or to it, and the quickest of those.
struct CheapestWays {
  PerVertex<Cost> cost;  // `kNoWay` where there is none
  PerVertex<Duration> time;
  PerVertex<const Edge*> by;    // the edge towards the origin
  std::vector<VertexId> order;  // the cheapest first

  /// For a search forwards: the edges from the origin to a vertex that it reached.
  std::vector<Edge> edges_to(VertexId vertex) const;
};

/// The search ends once it has the way to `goal`.
CheapestWays cheapest_ways(const Graph& graph, VertexId origin, Direction direction,
                           const EdgeFilter& is_open, VertexId goal = kNoVertex);

}  // namespace levelwright
