#include "game/built_in.hpp"

#include <algorithm>

#include "support/files.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kEmbeddedFolder = "(built-in)";

std::filesystem::path& chosen_folder() {
  static std::filesystem::path folder = kEmbeddedFolder;
  return folder;
}

const EmbeddedFile* find_embedded(const std::filesystem::path& path) {
  const std::string within = path.lexically_normal().lexically_relative(kEmbeddedFolder);
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == within) return &file;
  }
  return nullptr;
}

}  // namespace

void use_data_folder(const std::filesystem::path& folder) {
  chosen_folder() = folder;
}

const std::filesystem::path& data_folder() {
  return chosen_folder();
}

bool is_data_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return find_embedded(path) != nullptr || std::filesystem::is_regular_file(path, ignored);
}

std::string read_data_file(const std::filesystem::path& path) {
  const EmbeddedFile* file = find_embedded(path);
  return file != nullptr ? std::string(file->bytes) : read_file(path);
}

std::vector<std::string> built_in_games() {
  std::vector<std::string> names;
  if (data_folder() == kEmbeddedFolder) {
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.path.starts_with("games/")) names.push_back(std::filesystem::path(file.path).stem());
    }
  } else {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(data_folder() / "games", ignored)) {
      if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace levelwright
