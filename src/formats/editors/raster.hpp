#pragma once

#include "formats/editors/drawing.hpp"

// From a map's pixels to a level's cells, and back.

namespace levelwright {

Box box_of(const Outline& outline);
Box box_of(const Area& area, const Frame& frame);

/// The cells of `within` whose middles are inside a polygon; at least one each way if it is thinner than a
/// cell. For a line, those whose top edges are nearest to it. They come in reading order.
std::vector<Cell> cells_under(const Outline& outline, const Frame& frame, const Area& within);

/// The bottom left cell of something of this size that stands in the middle of the outline's bottom edge.
Cell footing_of(const Outline& outline, Size size, const Frame& frame);

}  // namespace levelwright
