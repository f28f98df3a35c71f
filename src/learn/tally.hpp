#pragma once

#include <bitset>

#include "learn/canvas.hpp"

namespace levelwright {

/// A count of cells by their symbols, and what it has to come to.
struct Tally {
  using Symbols = std::bitset<256>;

  std::string name;
  Symbols anywhere = {};
  Symbols at_the_bottom = {};  // these count once more in the last row
  Symbols as_hazards = {};     // and these only where a hazard rule finds them
  int least = 0;
  int most = INT_MAX;

  /// Without `as_hazards`.
  int weight_of(Symbol symbol, bool is_in_last_row) const {
    const auto slot = static_cast<unsigned char>(symbol);
    return (anywhere[slot] ? 1 : 0) + (is_in_last_row && at_the_bottom[slot] ? 1 : 0);
  }
  bool may_count(Symbol symbol) const { return as_hazards[static_cast<unsigned char>(symbol)]; }
  int count(const Grid<Symbol>& symbols, const Canvas& canvas) const;
  /// What has to be added to a count; negative if it is too high.
  int lack(int count) const { return std::clamp(count, least, most) - count; }
};

// The first two count as the metrics `density` and `hazard_count` do.
Tally density_tally(const Game& game);
Tally hazard_tally(const Game& game);
Tally thing_tally(const Thing& thing);

/// Whether it is, or in some places is, an enemy or a trap.
bool is_hazard_symbol(Symbol symbol, const Game& game);

}  // namespace levelwright
