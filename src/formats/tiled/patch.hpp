#pragma once

#include "formats/editors/changes.hpp"
#include "formats/tiled/map.hpp"

namespace levelwright::tiled {

/// The map's text with the changes spliced in, and its paths made to hold from `path`.
std::string patched(const Map& map, MapChanges changes, const std::string& path);

}  // namespace levelwright::tiled
