#pragma once

#include <functional>

#include "analysis/lock_states.hpp"
#include "complete/field.hpp"
#include "enhance/enhance.hpp"

namespace levelwright {

/// A level's graph, and where the player can be in it.
struct Outlook {
  Outlook(const Level& level, const Game& game, Tier tier);

  bool is_trapped(Cell cell) const;

  Survey survey;
  Prospects prospects;
  bool completable = false;
  std::size_t trapped = 0;  // positions, if it is completable
};

/// One place where the player cannot get on.
struct Gap {
  Field to_go;
  /// The positions on the near side.
  std::function<std::vector<Cell>(const Outlook&)> near_side;
  std::function<bool(const Outlook&)> is_crossed;
};

/// Makes the edit, and cuts the wires of a switch or gate that it takes away.
void make_repair(Level& level, const Edit& edit, const Game& game);

/// The repairs with the fewest changed tiles that it finds to cross the gap; none if it finds none. It tries
/// sets in order of their size, and builds on the few of each size that get furthest. Each level that it
/// tries takes one from `budget`.
std::vector<Edit> bridge(const Gap& gap, const Level& level, const Game& game, const EnhanceOptions& options,
                         bool only_undecided, int& budget);

}  // namespace levelwright
