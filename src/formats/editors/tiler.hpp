#pragma once

#include "formats/editors/changes.hpp"
#include "formats/editors/kit.hpp"

namespace levelwright {

/// Adds to the tiles that `changes` erases: the things that are painted into cells, the pictures of both on
/// other layers, and the neighbours whose edges no longer fit.
void retile(MapChanges& changes, const std::vector<std::pair<Cell, Symbol>>& painted, const Level& before,
            const Level& after, const Kit& kit);

}  // namespace levelwright
