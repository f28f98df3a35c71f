#pragma once

#include <vector>

#include "game/game.hpp"
#include "support/amount.hpp"

namespace levelwright {

/// Works out what a move costs from its rule, how near it comes to the best jump, and what lies below.
class MovePricer {
 public:
  explicit MovePricer(const Game& game);

  struct Price {
    Cost safe = 0;
    Cost over_pit = 0;
    Cost each_narrow_half = 0;  // over a pit, for each half of narrowness at either end
    Cost each_chasm = 0;        // and for each column with no floor at all
  };

  /// `strain` is squared.
  Price price(const MoveRule& rule, double strain) const;
  Price price(const MoveRule& rule, Offset target) const { return price(rule, strain_squared(target)); }

  double strain_squared(Offset target) const;

 private:
  const Game& game_;
  double height_ = 0;  // rows
  int rows_up_ = 0;
  std::vector<double> reach_;  // columns, from `rows_up_` rows up downwards
};

}  // namespace levelwright
