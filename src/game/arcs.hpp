#pragma once

#include "game/move_set.hpp"

namespace levelwright {

struct ArcContext {
  std::uint32_t rule = 0;
  double extra_ticks = 0;
  bool goal_in_flight = false;  // whether flying into the goal finishes the level
  bool hops = false;            // whether it also joins cells of one unbroken floor
  Place place;                  // of the rule, for errors
};

/// Flies each member of the family, both ways, through open air. The cells that it needs open on the way
/// become a pattern, and each place where it could come down becomes a move.
void add_arcs(MoveSet& set, const Motion& motion, const ArcFamily& family, const ArcContext& context);

}  // namespace levelwright
