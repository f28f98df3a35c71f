#pragma once

#include "enhance/palette.hpp"
#include "formats/editors/map_file.hpp"

// Writing a level back into the map that it came from.

namespace levelwright {

/// Of a level that came from a map.
Writing writing_of(const Level& level, const Game& game);

/// What can be added to such a level.
Palette palette_of_map(const Level& level, const Game& game);

/// The map with what has changed in the level since it was read, and nothing else. Warns of each change that
/// the result does not hold.
Package package_map(const Level& level, const Game& game, const std::string& path, Warnings& warnings);

}  // namespace levelwright
