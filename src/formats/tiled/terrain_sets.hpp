#pragma once

#include <map>

#include "formats/editors/drawing.hpp"

namespace levelwright::tiled {

/// Adds the tiles of a tileset's terrain sets, and of the terrains that Tiled had before 1.5, with the
/// flipped forms that the tileset allows. `listed` are its tiles by id.
void add_terrain_tiles(const Node& tileset, const std::map<int, Node>& listed, const std::string& sheet,
                       std::vector<TerrainTile>& tiles);

}  // namespace levelwright::tiled
