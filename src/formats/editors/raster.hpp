#pragma once

#include "formats/editors/drawing.hpp"

// From a map's pixels to a level's cells, and back.

namespace levelwright {

/// Measured in cells, from the corner of the first.
Outline in_cells(Outline outline, const Frame& frame);

bool is_upright_box(const Outline& outline);
Box box_of(const Outline& outline);
Box box_of(const Area& area, const Frame& frame);

/// Each cell once.
std::vector<Cell> in_reading_order(std::vector<Cell> cells);

/// The cells of `within` whose middles are inside a polygon, and one in each row and column where it is too
/// thin for that. For a line, those whose top edges are nearest to it. They come in reading order.
std::vector<Cell> cells_under(const Outline& outline, const Frame& frame, const Area& within);
Area area_under(const Box& box, const Frame& frame);

/// From a level's cell to the layer's tile in it. Nothing unless the layer has just one for each.
std::optional<Offset> grid_offset(const MapLayer& layer, const Frame& frame);

/// The bottom left cell of something of this size that stands in the middle of the outline's bottom edge.
Cell footing_of(const Outline& outline, Size size, const Frame& frame);

}  // namespace levelwright
