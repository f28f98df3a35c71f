#pragma once

#include "formats/editors/reading.hpp"
#include "formats/worlds/world.hpp"

namespace levelwright {

/// Wires the switches and keys that refer to something in another map of a world, or share a name with it
/// and have no partner in their own. `objects` are those of each map. Takes back the maps' own warnings that
/// this makes untrue.
void link_maps(Level& world, const WorldOrigin& origin, const std::vector<std::vector<MapPart>>& objects,
               const Game& game, Warnings& warnings);

}  // namespace levelwright
