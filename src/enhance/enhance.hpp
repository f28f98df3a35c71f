#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/route.hpp"
#include "enhance/edit.hpp"
#include "enhance/target.hpp"

namespace levelwright {

struct EnhanceOptions {
  Target target = {};
  std::optional<Target> length = {};  // in seconds; detours are added to come near it
  std::optional<int> detours = {};  // how many to add, if there is room; otherwise by `length`, or by chance
  std::uint64_t seed = 1;
  Tier tier = Tier::normal;
  double tolerance = 0.02;              // share of the target within which it counts as reached; 0 to 1
  int max_passes = 50;                  // at least 1
  std::set<std::string> left_out = {};  // kinds and names of edits not to make
  bool bonuses = true;
  bool eases_to_land = true;  // whether, on the way up, something may be taken out to land on the target
  Palette palette = {};
  bool finds_range = true;  // for a target that is not reached; it takes longer than all the rest
  Profile profile = {};
  std::optional<Curve> curve = {};
  bool must_follow_curve = true;                   // for the target to count as reached
  bool repairs = false;                            // heeded by `complete`, as the next is
  std::optional<std::array<Target, 2>> coop = {};  // the easier first, in place of `target`

  bool cuts_into_legs = true;         // for a long route; without it, time grows with the square of the level
  std::set<Cell> added_earlier = {};  // cells whose hazards are ours, and so have to stay fair
  bool tries_hard = true;             // without it, there is one attempt, and no edit of the last resort

  bool leaves_out(const EditRule& rule) const {
    return left_out.contains(rule.kind) || left_out.contains(rule.name) || (rule.weight == 0 && !tries_hard);
  }
};

struct DifficultyRange {
  Cost lowest = 0;
  Cost highest = 0;
};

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
  std::vector<Edit> edits;  // in the order in which they were made
  Cost before = 0;
  Cost after = 0;
  Cost target = 0;
  bool reached = false;
  std::optional<DifficultyRange> range;  // if not reached: the least and the most that the edits came to
  std::vector<Cell> soft_locks = {};     // where each is entered; the input had them too
  Duration length_before = 0;
  Duration length_after = 0;
  std::optional<Duration> length_target = {};
  Route route_before = {};
  Route route_after = {};
  std::size_t sections = 0;             // of the route, if the target was a mean for each
  std::vector<Cost> part_targets = {};  // if there was a curve to follow
  std::size_t preparations =
      0;  // how many of the first edits are repairs or pair pins; `before` is measured after them
  std::optional<CoopResult> coop = {};
};

/// Edits a level until it has the target difficulty, or comes as near as it can. The result can be finished
/// and has no new soft-lock. Nothing is returned for a level that cannot be finished to begin with.
std::optional<Enhanced> enhance(const Level& level, const Game& game, const EnhanceOptions& options);

}  // namespace levelwright
