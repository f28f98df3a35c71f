#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"

namespace levelwright::ldtk {

/// The project and its level files, with the changes to one level spliced in.
Source patched_project(const Project& project, const ProjectLevel& level, const Drawing& drawing,
                       const MapChanges& changes);

}  // namespace levelwright::ldtk
