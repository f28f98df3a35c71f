#pragma once

#include "formats/editors/changes.hpp"
#include "formats/editors/kit.hpp"

namespace levelwright {

/// All the tiles that change when some are erased and things are painted into cells: those, the pictures of
/// them on other layers, and the neighbours whose edges no longer fit.
std::vector<TileChange> retiled(const std::vector<TileChange>& erased,
                                const std::vector<std::pair<Cell, Symbol>>& painted, const Level& before,
                                const Level& after, const Kit& kit);

}  // namespace levelwright
