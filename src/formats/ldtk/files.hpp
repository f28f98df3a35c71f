#pragma once

#include "formats/format.hpp"

// The LDtk editor's projects.

namespace levelwright::ldtk {

bool is_project(const Source& source);
std::vector<std::string> list_levels(const Source& source);
Drawing read_drawing(const Source& source, Warnings& warnings);
Level read_project(const Source& source, const Game& game, Warnings& warnings);
/// Only for a level that came from a project.
Package package_project(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package copy_project(const Source& source, const std::string& path, Warnings& warnings);

}  // namespace levelwright::ldtk
