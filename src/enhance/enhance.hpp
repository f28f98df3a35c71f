#pragma once

#include "enhance/planner.hpp"

namespace levelwright {

struct CoopResult {
  struct Player {
    Route route;  // from the start to the exit, by way of their own switches
    Cost target = 0;
    bool reached = false;
    std::vector<Cell> cells = {};  // of the route's vertices
  };

  std::array<Player, 2> players;            // the easier first
  std::vector<std::array<Wire, 2>> splits;  // the wire from the easy route, and the one from the hard route
};

struct Enhanced {
  Level level;
  std::vector<Edit> edits = {};  // in the order in which they were made
  Cost before = 0;
  Cost after = 0;
  Cost target = 0;
  bool reached = false;
  std::optional<DifficultyRange> range = {};  // if the total is not reached
  RefusalLog refusals = {};                   // what stood in the way, if anything is not reached
  std::vector<Cell> soft_locks = {};          // where each is entered; the input had them too
  Duration length_before = 0;
  Duration length_after = 0;
  std::optional<Duration> length_target = {};
  Route route_before = {};
  Route route_after = {};
  std::size_t segments = 0;             // of the route, if the target was a mean for each
  std::vector<Cost> part_targets = {};  // if there was a curve to follow
  /// How many of the first edits are repairs or pair pins; `before` is measured after them.
  std::size_t preparations = 0;
  std::optional<CoopResult> coop = {};
};

/// Edits a level until it has the target difficulty, or comes as near as it can. The result can be finished
/// and has no new soft-lock. Nothing is returned for a level that cannot be finished to begin with.
std::optional<Enhanced> enhance(const Level& level, const Game& game, const EnhanceOptions& options);

}  // namespace levelwright
