#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace levelwright {

/// The bytes of a file; "-" is standard input.
std::string read_file(const std::filesystem::path& path);

struct NewFile {
  std::string path;  // "-" is standard output
  std::string_view bytes;
  bool makes_folders = false;  // whether those that are missing above it are made
};

/// Writes all of the files or none. Each is written beside its place and then takes it, so that a full disk,
/// an interrupt or a kill leaves the old ones as they were.
void write_files(const std::vector<NewFile>& files);
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace levelwright
