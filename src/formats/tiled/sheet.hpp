#pragma once

#include <string>
#include <vector>

#include "game/legend.hpp"

namespace levelwright::tiled {

inline constexpr int kTilePixels = 16;
inline constexpr int kSheetColumns = 8;

/// A PNG image with a small picture of each look, in rows of `kSheetColumns`.
std::string draw_sheet(const std::vector<Look>& looks);

}  // namespace levelwright::tiled
