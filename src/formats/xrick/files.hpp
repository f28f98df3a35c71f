#pragma once

#include "formats/format.hpp"

// XRick's data, as data.zip or unpacked in a folder. A folder is read into an archive, so both are read
// alike.

namespace levelwright::xrick {

bool is_data_folder(const std::string& path);
std::string pack_folder(const std::string& path);

std::vector<std::string> list_submaps(const Source& source);
Level read_data(const Source& source, const Game& game, Warnings& warnings);

Level read_record(const Origin& origin, const Game& game);

Package package_zip(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package package_folder(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
Package copy_to_zip(const Source& source, const std::string& path, Warnings& warnings);
Package copy_to_folder(const Source& source, const std::string& path, Warnings& warnings);

}  // namespace levelwright::xrick
