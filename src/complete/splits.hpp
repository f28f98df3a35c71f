#pragma once

#include "enhance/edit_gate.hpp"

namespace levelwright {

/// Two parallel routes, each with a gate whose switch is on the other.
struct Split {
  Edit opens_hard;  // a switch on the easy route, and the gate of the hard one
  Edit opens_easy;  // a switch at the far end of the hard route, and the gate of the easy one
};

struct SplitLevel {
  DraftPtr draft;  // if there is a split, its routes are the easy player's and the hard player's
  std::vector<Split> splits = {};
  bool has_parallel_routes = false;
};

/// Finds stretches with two parallel routes, and puts crossed switches and gates in each that it can.
SplitLevel add_splits(const DraftPtr& given);

}  // namespace levelwright
