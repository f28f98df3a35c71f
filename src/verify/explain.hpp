#pragma once

#include <string>

#include "game/game.hpp"
#include "level/level.hpp"
#include "support/amount.hpp"

namespace levelwright {

/// A rule that nearly gives a move, and what stops it.
struct NearMiss {
  const MoveRule* rule = nullptr;
  Cell cell;        // that stops it
  std::string why;  // completes "CELL ..."
};

struct MoveExplanation {
  struct Found {
    const MoveRule* rule = nullptr;
    Cost cost = 0;
    Duration time = 0;
    std::vector<Cell> gates;  // that must be open
  };

  std::vector<Found> found;             // in the widest tier, if the one asked for has none
  std::vector<std::string> no_footing;  // why either end is no position
  std::vector<NearMiss> near_misses;    // the nearest first; none if a move of the tier was found
  std::vector<Cell> way_round;          // by several moves, if there is no single one
};

/// Throws if a cell is outside the level.
MoveExplanation explain_move(const Level& level, const Game& game, Tier tier, Cell from, Cell to);

std::string describe_explanation(const MoveExplanation& explanation, Tier tier, Cell from, Cell to);

}  // namespace levelwright
