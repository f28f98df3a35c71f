#pragma once

#include <string>

#include "game/legend.hpp"

namespace levelwright {

inline constexpr int kCellPixels = 16;

/// "#rrggbb".
std::string svg_colour(std::uint32_t colour);

/// SVG for a thing, with the corner of its bottom left cell at the origin. `is_top` says that no tile of its
/// kind is above it.
std::string draw_thing(const Look& look, bool is_top, Size size);

/// What rises from a tile of shape `plant` where a hazard rule finds one.
inline constexpr std::string_view kPlantArt =
    R"(<path d="M16 0v-7" stroke="#2e7d32" stroke-width="2.5"/><path d="M16-11l-4-7a7 7 0 1 0 8 0z" fill="#d32f2f"/>)";

}  // namespace levelwright
