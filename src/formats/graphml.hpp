#pragma once

#include "formats/format.hpp"

namespace levelwright {

bool is_graphml(const Source& source);

/// Nodes carry `role` (start, exit) and may carry `x` and `y`; edges may carry `cost` and `time`, 1 if
/// absent.
MovementGraph read_graphml(const Source& source);
std::string write_graphml(const ClassedGraph& classed);

}  // namespace levelwright
