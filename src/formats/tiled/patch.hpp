#pragma once

#include "formats/editors/changes.hpp"
#include "formats/tiled/map.hpp"

namespace levelwright::tiled {

/// The map's text with the changes spliced in.
std::string patched_text(const Map& map, const Drawing& drawing, const MapChanges& changes);

}  // namespace levelwright::tiled
