#pragma once

#include "lab/sampling.hpp"

// After Cook, Gow and Colton's paper on Danesh, section IV.

namespace levelwright {

enum class Search : std::uint8_t { hybrid, random, hill, evolution };
inline const std::vector<std::string> kSearchNames{"hybrid", "random", "hill", "evolution"};

/// From this fitness on, the targets count as met.
inline constexpr double kGoodFitness = 0.95;

struct TuneOptions {
  Metrics metrics;
  std::vector<double> targets;  // one for each metric
  Search search = Search::hybrid;
  std::size_t budget = 300;  // evaluations
  std::size_t samples = 15;  // levels for each
  double enough = 0.99;      // the fitness at which it stops
  std::uint64_t seed = 1;
};

struct Evaluation {
  Values values;
  Measures means;
  double fitness = 0;
  std::size_t levels = 0;  // that were made and measured
};

struct Tuned {
  std::optional<Evaluation> best;  // nothing if it was stopped at once
  std::size_t evaluations = 0;
  std::optional<std::size_t> evaluations_until_good;
};

/// 1, less the mean distance of the metrics' means from their targets. For a metric that is no share, the
/// distance is a share of the target. Nothing is returned if the run is stopped.
std::optional<Evaluation> evaluate(const Generator& generator, const Values& values,
                                   const TuneOptions& options, const Run& run);

/// Likewise, on many levels that a search with these options has not seen: its own fitness flatters the best.
std::optional<Evaluation> check_on_fresh_levels(const Generator& generator, const Values& values,
                                                TuneOptions options, const Run& run);

/// Searches the parameters that `settings` leaves free.
Tuned tune(const Generator& generator, const Settings& settings, const TuneOptions& options, const Run& run);

struct Influence {
  std::size_t parameter = 0;
  bool matters = false;
  // The largest change that was seen:
  double value = 0;
  std::size_t metric = 0;
  double deviations = 0;  // infinite for a metric that otherwise does not vary
};

/// The paper's test: a parameter matters if one of some set values moves the mean of a metric, over 20
/// levels, by more than its standard deviation. The others stay at `base`. Those that a stop cuts off are
/// left out.
std::vector<Influence> find_influences(const Generator& generator, const Values& base, const Metrics& metrics,
                                       std::uint64_t seed, const Run& run);

}  // namespace levelwright
