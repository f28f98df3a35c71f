#pragma once

#include "formats/editors/reading.hpp"
#include "formats/worlds/world.hpp"

namespace levelwright {

/// Reads the references that lead from one map of a world to another, as those within a map are read.
/// `objects` are those of each map.
void link_maps(Level& world, const WorldOrigin& origin, const std::vector<std::vector<MapPart>>& objects,
               const Game& game);

}  // namespace levelwright
