#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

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
  std::set<std::string> left_out = {};  // kinds of edit not to make
  bool bonuses = true;
  bool eases_to_land = true;  // whether, on the way up, something may be taken out to land on the target
  std::string alphabet = {};  // the symbols that the output format holds; empty for all of the game's
};

struct DifficultyRange {
  Cost lowest = 0;
  Cost highest = 0;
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
};

/// Edits a level until it has the target difficulty, or comes as near as it can. The result can be finished
/// and has no new soft-lock. Nothing is returned for a level that cannot be finished to begin with.
std::optional<Enhanced> enhance(const Level& level, const Game& game, const EnhanceOptions& options);

}  // namespace levelwright
