#include "game/built_in.hpp"

#include <algorithm>

#include "support/file_scope.hpp"
#include "support/files.hpp"

namespace levelwright {
namespace {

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

bool is_embedded_path(const std::filesystem::path& path) {
  return path.lexically_normal().native().starts_with(kEmbeddedFolder);
}

bool is_data_file(const std::filesystem::path& path) {
  return is_embedded_path(path) ? find_embedded(path) != nullptr : is_plain_file(path);
}

std::string read_data_file(const std::filesystem::path& path) {
  const EmbeddedFile* file = find_embedded(path);
  FileScope* scope = FileScope::current();
  // A scope may hold an edited copy.
  if (file == nullptr || (scope != nullptr && scope->holds(path))) return read_file(path);
  std::string bytes(file->bytes);
  if (scope != nullptr) scope->note(path, bytes);
  return bytes;
}

std::vector<std::string> built_in_games() {
  return data_files_in("games");
}

std::vector<std::string> data_files_in(const std::string& folder) {
  std::vector<std::string> names;
  if (data_folder() == kEmbeddedFolder) {
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.path.starts_with(folder + '/')) names.push_back(std::filesystem::path(file.path).stem());
    }
  } else {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(data_folder() / folder, ignored)) {
      if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace levelwright
