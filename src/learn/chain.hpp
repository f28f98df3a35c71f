#pragma once

#include <span>
#include <unordered_map>

#include "learn/examples.hpp"

namespace levelwright {

/// A multi-dimensional Markov chain (Snodgrass, Summerville and Ontañón, section 3.2). A tile depends on its
/// band of rows, and in the network structures ns1 to ns3 also on the tile to its left, the one below, and
/// the one between those.
class MarkovChain {
 public:
  static constexpr int kRichest = 3;

  struct State {
    std::vector<double> counts;  // for each kind
    /// Mixed with those of the simpler structures, after Witten and Bell, so that none is 0.
    std::vector<double> chances;
  };

  /// With 0 `bands`, each row is one. The levels use no symbol but those of `alphabet`.
  MarkovChain(std::span<const ExampleLevel> levels, const Alphabet& alphabet, int bands = 0);

  /// What has followed the cell's surroundings in ns`structure`; null if they were never seen.
  const State* state_at(const Grid<Kind>& kinds, Cell cell, int structure) const;
  /// From the richest structure in which they were.
  const std::vector<double>& chances_at(const Grid<Kind>& kinds, Cell cell) const;

  /// The mean of -ln(chance) over the tiles.
  double loss_on(std::span<const ExampleLevel> levels) const;

 private:
  std::uint64_t key_of(const Grid<Kind>& kinds, Cell cell, int structure) const;

  Alphabet alphabet_;
  int height_;
  int bands_;
  std::unordered_map<std::uint64_t, State> states_;
};

}  // namespace levelwright
