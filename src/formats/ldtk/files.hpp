#pragma once

#include "formats/format.hpp"

// The LDtk editor's projects.

namespace levelwright::ldtk {

bool is_project(const Source& source);
std::shared_ptr<const MapFile> open_project(const Source& source);
/// Only for a level that came from a project.
Package package_project(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package copy_project(const Source& source, const std::string& path, Warnings& warnings);

}  // namespace levelwright::ldtk
