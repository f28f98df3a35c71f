#pragma once

#include "render/scene.hpp"

// In which map of a world a place is. All of these give nothing more for a level that is no world.

namespace levelwright {

/// A line such as "C40_7 is 8,7 of East" for each cell that is in a map.
std::string describe_places(const std::vector<Cell>& cells, const Level& level);
/// Of where the player is stuck or trapped, and by what. `level` is null for a graph.
std::string describe_places(const Verdict& verdict, const MovementGraph& movement, const Level* level);

/// Those, and a table of the maps with their shares of the easiest route.
std::string describe_maps(const Scene& scene);

/// What the figures and cells in a report of "enhance" are about.
std::string describe_edited_map(const Level& world);

/// Adds the key "maps" to each of these lines of JSON.
std::string with_maps(const std::string& results, const std::vector<WorldMap>& maps);

}  // namespace levelwright
