#pragma once

#include <array>
#include <string>
#include <vector>

// What the lab's plots share.

namespace levelwright {

// After Okabe and Ito's palette.
inline constexpr std::array kSeriesColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                           "#e69f00", "#56b4e9", "#444444"};

/// Round numbers from `least` to `most`, at most `count` + 1 of them.
std::vector<double> round_ticks(double least, double most, int count, bool are_whole);

}  // namespace levelwright
