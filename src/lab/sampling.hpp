#pragma once

#include "generate/generator.hpp"
#include "lab/metrics.hpp"

namespace levelwright {

struct Sample;
class Unsolved;

/// How a long run is carried out. Its results do not depend on `jobs`.
struct Run {
  unsigned jobs = 1;
  Tier tier = Tier::normal;
  /// Asked from several threads. The run then ends with what it has.
  std::function<bool()> should_stop = [] { return false; };
  /// Told of each level that could not be made or measured, with its seed and parameters.
  std::function<void(const std::string&)> on_failure = [](const std::string& /*message*/) {};
  /// If given, it is told in place of that of each that a solver did not find.
  std::function<void(const Sample&, const Unsolved&)> on_unsolved = {};
  /// Told of each level, or in tuning of each evaluation.
  std::function<void()> on_progress = [] {};
};

struct Sample {
  std::uint64_t seed = 0;
  Values values;
  Level level = {};
  Measures measures = {};
  std::string miss = {};  // as the generator tells it
};

/// The values that a seed draws. They do not depend on the rest of a run.
Values values_for(const Settings& settings, std::uint64_t seed);

/// What `generate` takes to make it again.
std::string words_for(const Generator& generator, const Sample& sample);

/// Makes and measures a level for each seed from `first_seed` on, and hands over in order those that did not
/// fail. It gives up if the first 50 all do.
void for_each_sample(const Generator& generator, const Settings& settings, const Metrics& metrics,
                     std::uint64_t first_seed, std::size_t count, const Run& run,
                     const std::function<void(Sample&)>& take);

}  // namespace levelwright
