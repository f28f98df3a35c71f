#pragma once

#include "formats/worlds/world.hpp"

namespace levelwright {

/// Adds the teleporters whose other end is in another map of the world, by a reference or by "pair_by".
/// Takes back the maps' own warnings that these lead nowhere.
void add_passages_across(Level& world, const WorldOrigin& origin, const Game& game, Warnings& warnings);

}  // namespace levelwright
