#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace levelwright {

// The games and rules that come with Levelwright. They are compiled into the library, so that it needs no
// files.

struct EmbeddedFile {
  std::string_view path;  // such as "games/NAME.yaml"
  std::string_view bytes;
};

/// A made-up folder, in which the functions below find them.
inline constexpr std::string_view kEmbeddedFolder = "(built-in)";

/// Made by the build.
std::span<const EmbeddedFile> embedded_files();

/// Takes them from a folder with `games/` and `rules/` instead. To be called before any game is loaded.
void use_data_folder(const std::filesystem::path& folder);
/// That folder, or else `kEmbeddedFolder`.
const std::filesystem::path& data_folder();

bool is_embedded_path(const std::filesystem::path& path);
bool is_data_file(const std::filesystem::path& path);
std::string read_data_file(const std::filesystem::path& path);

/// The names of the YAML files in one of its folders, sorted.
std::vector<std::string> data_files_in(const std::string& folder);
std::vector<std::string> built_in_games();

}  // namespace levelwright
