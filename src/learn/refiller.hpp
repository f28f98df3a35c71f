#pragma once

#include <cmath>

#include "learn/propagator.hpp"
#include "learn/puzzle.hpp"

namespace levelwright {

/// The quick way to a solution. It fills the level by backtracking, so that the patterns hold from the start,
/// and then fills one small area after another anew, until the counts hold and it can be finished. It proves
/// nothing impossible.
class Refiller {
 public:
  /// `open` has been settled, and must outlive it.
  Refiller(const Puzzle& puzzle, const Propagator& open, std::uint64_t seed);

  /// Goes on for so many fillings. Returns whether `kinds` is a solution.
  bool run(std::size_t steps, const std::function<bool()>& is_late);
  /// Before the first run, a sample of the style that need not keep to the patterns.
  const Grid<Kind>& kinds() const { return kinds_; }

 private:
  struct Standing {
    std::vector<int> lacks;  // for each tally
    Faults faults;
    double badness = HUGE_VAL;
  };

  bool fill(const Area& area);
  Kind draw(Cell cell, Kinds among);
  void lean();
  void choose_copy(const Area& area);
  void start_afresh();
  Area next_area();
  Standing assess(double worst) const;

  const Puzzle& puzzle_;
  const Propagator& open_;
  Propagator filled_;
  Random random_;
  Grid<Kind> kinds_;
  const ExampleLevel* copied_ = nullptr;  // whose tiles are tried first in the area at hand
  Offset copy_shift_;
  Standing standing_;
  double least_badness_ = HUGE_VAL;
  std::size_t idle_steps_ = 0;  // since it was that
  std::size_t patience_ = 500;
  std::array<std::vector<double>, 2> leanings_;  // above the last row and in it: a factor for each kind
};

}  // namespace levelwright
