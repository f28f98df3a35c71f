#pragma once

#include "formats/worlds/plan.hpp"

namespace levelwright {

/// Where the maps of a world lie in one grid.
struct WorldLayout {
  Size size;
  std::vector<Area> areas;
};

/// `boxes` are the maps' extents in the world's pixels. Each depth gets rows of its own, and wide bands
/// without a map are narrowed. Throws if the world is still too large.
WorldLayout lay_out_world(const WorldPlan& plan, const std::vector<Box>& boxes, Point cell, const Game& game,
                          Warnings& warnings);

}  // namespace levelwright
