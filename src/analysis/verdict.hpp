#pragma once

#include <optional>
#include <vector>

#include "analysis/lock_states.hpp"
#include "game/game.hpp"
#include "graph/movement_graph.hpp"

namespace levelwright {

/// What keeps the player from a way that the tiles alone would allow.
struct Obstacle {
  enum class Kind : std::uint8_t { gate, lock, exit, fallen_floor, lack_of_life, lack, uncollected };

  Kind kind = Kind::gate;
  Cell cell;
  std::vector<Cell> switches;    // that open it
  const KeyRule* key = nullptr;  // of a lock
  std::string noun = {};         // for what is lacking or gone
};

/// A region that the player can get into alive, and never finish from.
struct SoftLock {
  VertexId from{};   // the easiest way in: the last vertex that can still finish,
  VertexId entry{};  // and the first that cannot
  std::vector<VertexId> vertices;
  std::optional<Obstacle> obstacle = {};
};

/// Where a level that cannot be finished stops the player.
struct Stuck {
  VertexId at{};                // the reachable vertex nearest the exit
  std::optional<VertexId> gap;  // on a grid: the nearest footing that is closer to the exit
  std::optional<Obstacle> obstacle = {};
};

/// A change to the player that would let a level be finished.
struct Remedy {
  std::string words;    // "a wall jump"
  std::string setting;  // as it is written under `player`
};

struct Verdict {
  bool completable = false;
  bool needs_expert_moves = false;   // it is not completable, but would be with them
  std::vector<SoftLock> soft_locks;  // none if the level cannot be finished at all
  std::optional<Stuck> stuck;
  bool exact = true;  // false if the locks had too many states to look at them all
  PerVertex<bool> reached = {};
  std::vector<VouchedWay> rests_on = {};  // those on the easiest route, if it cannot be finished without any
  // Only `add_advice` gives these.
  std::vector<Cell> lost_bonuses = {};
  std::vector<Remedy> remedies = {};
};

/// The safety check. It always runs on the full graph. A caller that has already searched for a route says
/// whether it found one, which saves a second search.
Verdict judge(const MovementGraph& movement, std::optional<bool> has_route = {});

bool is_completable(const MovementGraph& movement);

/// Where the player can be and where they can be trapped, with or without locks.
Reachability reachability_of(const MovementGraph& movement);

/// Of a level that can be finished.
std::vector<SoftLock> find_soft_locks(const MovementGraph& movement, const Reachability& reachability);

bool can_finish_with(const Reachability& reachability, const MovementGraph& movement);

/// Like `judge`, for the graph of a level, and tries expert moves if the level cannot be finished.
Verdict judge(const MovementGraph& movement, const Level& level, const Game& game,
              std::optional<bool> has_route = {});

}  // namespace levelwright
