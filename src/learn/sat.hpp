#pragma once

#include <map>

#include "learn/formula.hpp"
#include "learn/propagator.hpp"
#include "learn/puzzle.hpp"

namespace levelwright {

/// The complete way to a solution. Patterns and counts are clauses from the start. The game's moves are far
/// too many for that, so each model is checked, and a clause added that rules out what was wrong with it.
class SatSolver {
 public:
  /// `open` has been settled, and must outlive it.
  SatSolver(const Puzzle& puzzle, const Propagator& open);

  /// Goes on for about so many conflicts, trying `hint` first. `timed_out` says that it is not settled yet.
  Solution::Outcome run(const Grid<Kind>& hint, std::size_t conflicts, const std::function<bool()>& is_late);
  const Grid<Kind>& kinds() const { return kinds_; }

 private:
  /// The tiles of one column of a pattern.
  using Stack = std::array<Kind, 3>;

  Literal is(Cell cell, std::size_t kind) const;
  std::vector<Literal> is_one_of(Cell cell, Kinds kinds) const;
  Literal has_stack(Cell top, const Stack& stack, int rows);
  void add_window(const Propagator::Window& window);
  void add_tally(const Tally& tally);
  void rule_out(const Area& area);
  bool accepts_model(const std::function<bool()>& is_late);

  const Puzzle& puzzle_;
  const Propagator& open_;
  Formula formula_;
  Grid<Literal> first_variable_;  // one follows for each kind that the cell may be
  std::map<Cell, std::map<Stack, Literal>> stacks_;
  Grid<Kind> kinds_;
  std::size_t effort_ = 0;  // spent on checks, in about as many conflicts
};

}  // namespace levelwright
