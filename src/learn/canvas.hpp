#pragma once

#include "learn/examples.hpp"
#include "support/random.hpp"

namespace levelwright {

/// What is wrong with a filling of a canvas.
struct Faults {
  std::vector<Malformation> malformed;
  // The rest is looked for only if nothing is malformed.
  int shortfall = 0;  // above 0 if it cannot be finished, or the game cannot hold it; the worse, the higher
  std::optional<std::array<Cell, 2>> gap = {};  // the two sides of what stops the player
  std::vector<Cell> footing =
      {};  // all that is joined to the start or the exit; without a gap, all that is too much

  bool is_none() const { return malformed.empty() && shortfall == 0; }
  /// Where a change may help.
  Cell some_place(const Area& level, Random& random) const;
};

/// A level of which some cells are left for a generator to fill.
class Canvas {
 public:
  /// Empty, but for a start and an exit where one of the examples has them marked.
  Canvas(const Examples& examples, Alphabet alphabet, Size size, Tier tier, Random& random);
  /// The sketch's "you decide" cells are free.
  Canvas(const Examples& examples, Alphabet alphabet, Level sketch, Tier tier);

  const Game& game() const { return *game_; }
  Tier tier() const { return tier_; }
  const Alphabet& alphabet() const { return alphabet_; }
  Area area() const { return fixed_.area(); }
  bool is_free(Cell cell) const { return fixed_[cell] == 0; }
  /// What a cell may be, for a model: a fixed symbol that it has not learnt counts as a like one, or as any.
  Kinds kinds_at(Cell cell) const { return kinds_[cell]; }

  /// Fixed cells keep their own symbols.
  Grid<Symbol> symbols_of(const Grid<Kind>& kinds) const;
  /// Throws if the game cannot hold it.
  Level level_of(const Grid<Symbol>& symbols) const;
  /// The same as a plain grid, or with the sketch's rooms.
  Level draft_of(const Grid<Symbol>& symbols) const;

  std::vector<Malformation> malformed_in(const Grid<Symbol>& symbols) const;
  Faults faults_of(const Grid<Symbol>& symbols) const;

 private:
  void fix(Cell cell, Symbol symbol);
  void copy_endpoint(const Endpoint& endpoint, const ExampleLevel& example, Cell from);

  const Game* game_;
  Tier tier_;
  Alphabet alphabet_;
  Level base_;          // the fixed cells
  Grid<Symbol> fixed_;  // 0 where it is free
  Grid<Kinds> kinds_;
  bool is_sketch_ = false;
};

}  // namespace levelwright
