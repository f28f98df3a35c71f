#pragma once

#include <set>

#include "game/game.hpp"
#include "level/level.hpp"

namespace levelwright {

/// The rules that can match in no level at all: they ask a cell to be two things at once, or an empty class.
std::vector<const Rule*> impossible_rules(const Game& game);

/// Keeps count of the rules that have matched somewhere in some levels.
class RuleCoverage {
 public:
  explicit RuleCoverage(const Game& game);

  void add(const Level& level);
  /// In the order of the game's files.
  std::vector<const Rule*> idle_rules() const;

 private:
  const Game& game_;
  std::vector<Moves> alone_;  // each move rule by itself, since a better move hides a worse one
  std::set<const Rule*> matched_;
};

}  // namespace levelwright
