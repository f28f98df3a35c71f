#pragma once

#include <array>
#include <vector>

#include "level/level.hpp"

// Structural entropy, after Snodgrass, Summerville and Ontañón, section 4.2.

namespace levelwright {

/// Four rows of four tiles.
using Patch = std::array<Symbol, 16>;

/// 16, less the most tiles that agree when one is laid over the other at any offset.
int patch_distance(const Patch& first, const Patch& second);

/// For each level, the entropy in bits of how its sections fall into clusters. These are found by k-medoids
/// on the sections of all the levels. Sections are cut from the bottom left, and a rest at the top or right
/// is left out.
std::vector<double> structural_entropy(const std::vector<Grid<Symbol>>& levels, std::size_t clusters = 30);

}  // namespace levelwright
