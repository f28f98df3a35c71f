#pragma once

#include "formats/editors/reading.hpp"
#include "formats/worlds/world.hpp"

namespace levelwright {

/// Keeps the start of just one map. The cells that a game file gives for maps without a start or an exit
/// count only if no map has one, and then in the first and in the last. `objects` are those of each map.
void choose_endpoints(Level& world, const WorldOrigin& origin,
                      const std::vector<std::vector<MapPart>>& objects, const Game& game, Warnings& warnings);

void require_endpoints(const Level& world, const Game& game);

}  // namespace levelwright
