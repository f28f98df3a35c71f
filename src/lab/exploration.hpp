#pragma once

#include "generate/constraint.hpp"
#include "lab/sampling.hpp"

// Visiting every cell of an expressive range with the constraint generator, after the paper on exploring it.

namespace levelwright {

/// One side of the grid.
struct GridAxis {
  Metric metric;
  double first = 0;
  double step = 1;
  int bins = 1;
  bool is_whole = false;

  double least_of(int bin) const { return first + step * bin; }
  /// Nothing outside the grid.
  std::optional<int> bin_of(const Measure& value) const;
};

using GridAxes = std::array<GridAxis, 2>;

enum class AttemptEnd : std::uint8_t { solved, impossible, timed_out, repeated };
inline const std::vector<std::string> kAttemptEndNames{"solved", "impossible", "timed_out", "repeated"};

/// The levels of one source, counted into the grid.
struct Findings {
  struct Spot {
    int levels = 0;
    int routes = 0;                          // those that can be finished,
    double interest = 0;                     // and their interestingness, summed
    AttemptEnd block = AttemptEnd::solved;   // anything else keeps it on the blocklist
    std::vector<std::uint32_t> prints = {};  // of the levels that were kept
  };
  struct Attempts {
    std::size_t count = 0;
    double seconds = 0;
  };

  Grid<Spot> spots;
  std::map<Symbol, Grid<int>> tiles = {};  // how often each was in each place
  std::size_t levels = 0;                  // also those outside the grid
  std::array<Attempts, 4> attempts = {};   // by `AttemptEnd`
  double seconds = 0;                      // on the clock

  std::size_t attempt_count() const;
  std::size_t covered() const;
};

struct ExploreOptions {
  /// "METRIC", "METRIC=LEAST..MOST" or "METRIC=LEAST..MOST/STEP". What is left out follows the corpus.
  std::array<std::string, 2> axes{"density", "hazard_count"};
  Metrics metrics = all_metrics();  // that those are taken from
  Values values = {};               // of the generator's parameters
  int per_cell = 10;
  std::uint64_t seed = 1;
};

class Exploration {
 public:
  /// A level, its cell, and its number there from 1.
  using Keep = std::function<void(Level&, Cell, int)>;

  /// The corpus is every window of the training levels that is as wide as the new ones. `maker` must outlive
  /// it.
  Exploration(const ConstraintMaker& maker, ExploreOptions options);

  /// Tries some of the emptiest cells once each. False if no cell is left. A cell's levels depend on the seed
  /// alone, and not on threads or stops.
  bool explore_some(const Run& run, const Keep& keep);
  /// Makes some levels with no cell in mind.
  void sample_some(const Run& run);

  /// The levels that would fill every cell that is not blocked.
  std::size_t wanted() const;

  /// The text of a file from which it can go on.
  std::string save() const;
  /// Throws if that was of other levels or settings. With a longer time-out, cells that timed out are tried
  /// again.
  void resume(std::string_view bytes, const std::string& file);

  const Game& game() const { return *maker_.easel().examples().game; }
  const GridAxes& axes() const { return axes_; }
  const Findings& corpus() const { return corpus_; }
  const Findings& guided() const { return guided_; }
  const Findings& unguided() const { return unguided_; }

 private:
  struct Attempt {
    Cell cell;
    std::optional<Solution> solution = {};  // nothing if it was stopped
    Measures measures = {};
    double seconds = 0;
  };

  Metrics watched() const;
  int levels_in(Cell cell) const { return corpus_.spots[cell].levels + guided_.spots[cell].levels; }
  int lack_in(Cell cell) const;
  Solution solve_for(Cell cell) const;
  void make_all(std::vector<Attempt>& attempts, const Run& run,
                const std::function<Solution(std::size_t)>& solve) const;
  void count(const Level& level, const Measures& measures, Findings& findings) const;
  std::vector<std::pair<std::string, std::string>> identity() const;

  const ConstraintMaker& maker_;
  ExploreOptions options_;
  GridAxes axes_;
  Findings corpus_;
  Findings guided_;
  Findings unguided_;
};

/// Plots of coverage, of interestingness, and of how often each tile is in each place.
std::string plot_coverage(const Exploration& exploration);
std::string plot_interestingness(const Exploration& exploration);
std::string plot_tile_frequencies(const Exploration& exploration);

}  // namespace levelwright
