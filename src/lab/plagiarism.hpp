#pragma once

#include <vector>

#include "level/level.hpp"

// After Snodgrass, Summerville and Ontañón, section 4.4.

namespace levelwright {

/// For each level, the share of its columns that lie in a run of `columns` that a source has too. Without
/// sources, each level is held against all the others. Levels are lined up at the bottom, and `blank` on top
/// does not count.
std::vector<double> plagiarism(const std::vector<Grid<Symbol>>& levels,
                               const std::vector<Grid<Symbol>>& sources, std::size_t columns, Symbol blank);

}  // namespace levelwright
