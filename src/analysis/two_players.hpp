#pragma once

#include "graph/locks.hpp"

namespace levelwright {

struct JointVerdict {
  bool both_can_finish = false;
  bool can_strand = false;  // whether they can get into a state from which they cannot both finish
  bool exact = true;        // false if there were too many states, and then the others mean nothing

  bool is_sound() const { return exact && both_can_finish && !can_strand; }
};

/// Searches the states of two players who start together and share the level's switches, gates and floors.
/// Either may leave by the exit first. Each runs against a gate's clock alone, while the other waits. Unless
/// told not to, it takes the positions between which a player moves freely as one.
JointVerdict judge_two_players(const Graph& graph, const Locks& locks, bool merges_positions = true);

}  // namespace levelwright
