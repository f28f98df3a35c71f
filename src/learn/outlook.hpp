#pragma once

#include <functional>

#include "learn/propagator.hpp"

// Whether a level can be finished, asked of one whose cells are not settled. Every test of a rule passes if
// it does for some kind that its cell may be, so "no" holds for every way to settle them.

namespace levelwright {

bool may_be_finished(const Canvas& canvas, const Grid<Kinds>& kinds);
bool may_be_finished(const Canvas& canvas, const Propagator& open);

/// A cell, and the kinds with which it keeps the way shut.
struct Hindrance {
  Cell cell;
  Kinds kinds;
};

/// Why `filled` cannot be finished: a few cells, of which one has to be none of its kinds. Nothing if the
/// moves alone do not explain it.
std::optional<std::vector<Hindrance>> find_hindrances(const Canvas& canvas, const Propagator& open,
                                                      const Grid<Kind>& filled,
                                                      const std::function<bool()>& is_late);

}  // namespace levelwright
