#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"

namespace levelwright::ldtk {

/// The project with the changes to one of its levels spliced in, as it is to be written to `path`. Level
/// files go in a folder named after it, so that the original's are left alone.
Package patched(const Project& project, const ProjectLevel& level, const MapChanges& changes,
                const std::string& path);

}  // namespace levelwright::ldtk
