#pragma once

#include "analysis/route.hpp"
#include "graph/movement_graph.hpp"

namespace levelwright {

/// The part of a route that is in one map of a world: the moves that start there.
struct MapShare {
  Cost difficulty = 0;
  Duration length = 0;
  bool is_passed = false;
};

inline MapShare share_of_map(const Route& route, const MovementGraph& movement, const Area& map) {
  MapShare share;
  for (const Edge& edge : route.edges) {
    share.is_passed = share.is_passed || map.contains(movement.cells[edge.to]);
    if (map.contains(movement.cells[edge.from]))
      share = {share.difficulty + edge.cost, share.length + edge.time, true};
  }
  return share;
}

}  // namespace levelwright
