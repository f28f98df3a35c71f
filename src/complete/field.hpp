#pragma once

#include <climits>

#include "graph/survey.hpp"

namespace levelwright {

/// For each cell, a rough measure of what it would take to build a way between it and somewhere else. It
/// tells a repair where to look, and whether an edit has helped.
using Field = Grid<int>;

inline constexpr int kNoField = INT_MAX / 4;
inline constexpr int kFieldStep = 2;  // of one open cell

/// To the nearest goal. The edges for which `is_free` is true cost nothing.
Field field_towards(const std::vector<Cell>& goals, const std::vector<bool>& is_free, const Survey& survey,
                    const Level& level);
/// From the nearest source, and no further than `limit`.
Field field_around(const std::vector<Cell>& sources, int limit, const Survey& survey, const Level& level);

}  // namespace levelwright
