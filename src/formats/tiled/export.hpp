#pragma once

#include "formats/format.hpp"

namespace levelwright::tiled {

/// A new map of the level, with a tileset of the game's legend, and that tileset's image beside it.
Package export_map(const Level& level, const Game& game, bool as_xml, const std::string& path,
                   Warnings& warnings);

}  // namespace levelwright::tiled
