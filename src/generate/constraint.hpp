#pragma once

#include <map>
#include <mutex>

#include "generate/easel.hpp"
#include "learn/puzzle.hpp"

namespace levelwright {

/// What the `constraint` generator throws in place of a level.
class Unsolved : public InputError {
 public:
  explicit Unsolved(const Solution& solution) : InputError(solution.why), outcome(solution.outcome) {}

  Solution::Outcome outcome;
};

/// The `constraint` generator, for those who have more to ask of a level than its parameters say.
class ConstraintMaker {
 public:
  // The positions of its parameters.
  enum : std::uint8_t { kTemplate, kWindows, kMethod, kTimeout, kFirstCount };

  explicit ConstraintMaker(Easel easel);

  static Parameters fixed_parameters();
  const Parameters& parameters() const { return parameters_; }
  const Easel& easel() const { return easel_; }

  /// Safe to call from several threads.
  Solution solve(const Values& values, std::uint64_t seed, std::vector<Tally> tallies = {},
                 std::function<double(const Level&)> miss = {}) const;

 private:
  const TilePatterns& patterns(Template shape, int window) const;

  Easel easel_;
  MarkovChain style_;
  std::vector<Tally> tallies_;  // one for each parameter that is a count
  Parameters parameters_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<Template, int>, TilePatterns> patterns_;
};

}  // namespace levelwright
