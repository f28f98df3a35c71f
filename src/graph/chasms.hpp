#pragma once

#include <algorithm>
#include <vector>

#include "graph/terrain.hpp"

namespace levelwright {

/// The columns in which there is nothing to land on at any height, so that no route gets round them.
class Chasms {
 public:
  explicit Chasms(const Board& board) : before_(1) {
    for (int column = 0; column < board.width(); ++column)
      before_.push_back(before_.back() +
                        (board.rooms().is_plain() && board.is(ClassId::doomed, {column, 0}) ? 1 : 0));
  }

  /// How many of them a move from the cell crosses.
  int under(Cell from, Offset target) const {
    const auto before = [&](int column) {
      return before_[static_cast<std::size_t>(std::clamp(column, 0, static_cast<int>(before_.size()) - 1))];
    };
    return std::abs(before(from.column + target.dx) - before(from.column));
  }

 private:
  std::vector<int> before_;  // for each column, how many lie left of it
};

}  // namespace levelwright
