#pragma once

#include "formats/editors/drawing.hpp"

// The geometry of a platform's way, from pixels to cells.

namespace levelwright {

double length_of_line(const std::vector<Point>& line);

/// Points along the B-spline that the corners steer, which for up to four of them is their Bézier curve. It
/// starts and ends where they do. `step` is about how far apart they are.
std::vector<Point> curve_steered_by(const std::vector<Point>& corners, double step);

/// The stretches of the line that lie in the box, in order.
std::vector<std::vector<Point>> stretches_within(const std::vector<Point>& line, const Box& box);

/// The cells for a line that is measured in cells. They reach no more than a quarter of a cell further than
/// it does, and `slack` more to either side, unless it is level or upright between two cells.
std::vector<Cell> corners_in_cells(const std::vector<Point>& line, double slack);

}  // namespace levelwright
