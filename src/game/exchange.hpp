#pragma once

#include <climits>
#include <compare>
#include <cstddef>
#include <string>
#include <vector>

namespace levelwright {

/// A number that the player carries: life, keys, gems, or whether they have the boots.
struct Counter {
  static constexpr std::size_t kLife = 0;
  static constexpr int kAll = 100'000;  // as a gain, it fills any counter

  std::string name;
  int start = 0;
  int most = kAll;
};

/// That a counter lies in a range.
struct Condition {
  std::size_t counter = 0;
  int least = 1;
  int most = INT_MAX;

  friend auto operator<=>(const Condition&, const Condition&) = default;
};

/// It stops at 0 and at the counter's most.
struct Gain {
  std::size_t counter = 0;
  int amount = 1;

  friend auto operator<=>(const Gain&, const Gain&) = default;
};

/// What something asks of the counters, and what it then does to them.
struct Exchange {
  std::vector<Condition> needs = {};
  std::vector<Gain> gains = {};

  bool empty() const { return needs.empty() && gains.empty(); }
  friend auto operator<=>(const Exchange&, const Exchange&) = default;
};

}  // namespace levelwright
