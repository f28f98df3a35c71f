#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// Vertices are coloured by class, and pinned to their cells for `neato`.
std::string write_dot(const ClassedGraph& classed);

}  // namespace levelwright
