#pragma once

#include <functional>

#include "learn/chain.hpp"
#include "learn/tally.hpp"
#include "learn/tile_patterns.hpp"

namespace levelwright {

/// A level to be solved for. Every rectangle with a free cell is among the patterns, every count holds,
/// nothing is malformed, and it can be finished.
struct Puzzle {
  const Canvas& canvas;
  const TilePatterns& patterns;
  const MarkovChain& style;                // which tiles to try first
  std::span<const ExampleLevel> examples;  // likewise, where that does not get the player through
  std::vector<Tally> tallies = {};
  /// If given: how far a level that can be finished is from some further aim, in tiles or so; 0 if it is met.
  std::function<double(const Level&)> miss = {};
};

enum class Method : std::uint8_t { both, sat, search };
inline const std::vector<std::string> kMethodNames{"both", "sat", "search"};

struct SolveOptions {
  Method method = Method::both;
  std::uint64_t seed = 1;
  double timeout = 10;  // seconds
};

struct Solution {
  enum class Outcome : std::uint8_t { solved, impossible, timed_out };

  Outcome outcome = Outcome::timed_out;
  Level level = {};
  std::string why = {};  // if it is not solved, with a remedy
};

/// As JSON and tables call them.
inline constexpr std::array<std::string_view, 3> kOutcomeNames{"solved", "impossible", "timed_out"};

/// The search and the SAT solver take turns, each counted in steps of its own, so the level does not depend
/// on the clock. An interrupt counts as a time-out.
Solution solve(const Puzzle& puzzle, const SolveOptions& options);

}  // namespace levelwright
