#pragma once

#include <cstdlib>

#include "support/amount.hpp"

namespace levelwright {

/// A difficulty to land on.
struct Goal {
  Cost difficulty = 0;
  Cost tolerance = 0;  // this near counts as reached

  /// `share` is the tolerance as a share of the difficulty.
  static Goal around(Cost difficulty, double share) {
    return {difficulty, static_cast<Cost>(static_cast<double>(std::abs(difficulty)) * share)};
  }

  Cost miss(Cost current) const { return std::abs(difficulty - current); }
  bool is_reached(Cost current) const { return miss(current) <= tolerance; }
  /// Near enough to stop looking for better.
  bool is_hit(Cost current) const { return miss(current) <= tolerance / 4; }
};

}  // namespace levelwright
