#pragma once

#include "formats/format.hpp"

// The Tiled editor's maps: TMX in XML, and TMJ in JSON.

namespace levelwright::tiled {

bool is_tmx(const Source& source);
bool is_tmj(const Source& source);

std::shared_ptr<const MapFile> open_map(const Source& source);

/// A level that came from such a map is spliced into it; any other gets a new one.
Package package_tmx(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package package_tmj(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package copy_map(const Source& source, const std::string& path, Warnings& warnings);

}  // namespace levelwright::tiled
