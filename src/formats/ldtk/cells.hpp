#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"

namespace levelwright::ldtk {

/// Sets a level's values and tiles, and repaints what the project's rules make of the values that change.
/// `splices` are of the level's file.
void set_cells(const Project& project, const ProjectLevel& level, const Drawing& drawing,
               const std::vector<TileChange>& changes, Splices& splices);

}  // namespace levelwright::ldtk
