#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace levelwright {

/// From the root, without "." and "..". Links are not followed.
std::filesystem::path whole_path(const std::filesystem::path& path);

// All reading goes through these five, so that a `FileScope` can stand in for the disk.

/// The bytes of a file; "-" is standard input.
std::string read_file(const std::filesystem::path& path);
/// As opposed to a folder, a pipe or a device.
bool is_plain_file(const std::filesystem::path& path);
bool is_there(const std::filesystem::path& path);
std::vector<std::filesystem::path> plain_files_in(const std::filesystem::path& folder);
/// Also those in the folders within it that are not hidden, until it has looked at `most` entries.
std::vector<std::filesystem::path> plain_files_below(const std::filesystem::path& folder, std::size_t most);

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
