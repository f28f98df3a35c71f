#pragma once

#include <optional>
#include <vector>

#include "game/game.hpp"
#include "graph/movement_graph.hpp"

namespace levelwright {

/// A region that the player can get into alive, and never finish from.
struct SoftLock {
  VertexId from{};   // the easiest way in: the last vertex that can still finish,
  VertexId entry{};  // and the first that cannot
  std::vector<VertexId> vertices;
};

/// Where a level that cannot be finished stops the player.
struct Stuck {
  VertexId at{};                // the reachable vertex nearest the exit
  std::optional<VertexId> gap;  // on a grid: the nearest footing that is closer to the exit
};

struct Verdict {
  bool completable = false;
  bool needs_expert_moves = false;   // it is not completable, but would be with them
  std::vector<SoftLock> soft_locks;  // none if the level cannot be finished at all
  std::optional<Stuck> stuck;
};

/// The safety check. It always runs on the full graph.
Verdict judge(const MovementGraph& movement);

/// Like `judge`, for the graph of a level, and tries expert moves if the level cannot be finished.
Verdict judge(const MovementGraph& movement, const Level& level, const Game& game);

}  // namespace levelwright
