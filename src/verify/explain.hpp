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
    std::vector<const MoveRule*> rules;  // one after another, in one flight
    std::string_view fixture;            // that gives it or ends it, if any does
    Cost cost = 0;
    Duration time = 0;
    std::vector<Cell> gates;           // that must be open
    std::vector<Cell> by_way_of = {};  // other ends on the same two floors, between which it is made
  };

  std::vector<Found> found;  // in the widest tier, if the one asked for has none
  bool needs_an_expert = false;
  std::vector<std::string> no_footing;  // why either end is no position
  std::vector<NearMiss> near_misses;    // the nearest first; none if a move of the tier was found
  std::vector<Cell> way_round;          // by several moves, if there is no single one
};

/// Throws if a cell is outside the level.
MoveExplanation explain_move(const Level& level, const Game& game, Tier tier, Cell from, Cell to);

std::string describe_explanation(const MoveExplanation& explanation, Tier tier, Cell from, Cell to);

}  // namespace levelwright
