#pragma once

#include "complete/field.hpp"
#include "enhance/edit_gate.hpp"

namespace levelwright {

/// A level under repair, and how far it is from sound.
struct RepairState {
  explicit RepairState(DraftPtr repaired);

  const MovementGraph& movement() const { return draft->survey.movement; }
  const Reachability& reachability() const { return *draft->reachability; }
  bool is_trapped(Cell cell) const;

  DraftPtr draft;
  bool completable = false;
  std::size_t trapped = 0;  // positions, if it is completable
};

/// One place where the player cannot get on.
struct Gap {
  Field to_go;
  /// The positions on the near side.
  std::function<std::vector<Cell>(const RepairState&)> near_side;
  std::function<bool(const RepairState&)> is_crossed;
};

struct Bridge {
  std::vector<Edit> edits;
  RepairState after;
};

/// The repairs with the fewest changed tiles that it finds to cross the gap. It tries sets in order of their
/// size, and builds on the few of each size that get furthest. Each set that it tries takes one from
/// `budget`.
std::optional<Bridge> find_bridge(const Gap& gap, const RepairState& state, bool only_undecided, int& budget);

}  // namespace levelwright
