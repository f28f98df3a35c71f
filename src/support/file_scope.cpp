#include "support/file_scope.hpp"

#include <utility>

namespace levelwright {
namespace {

thread_local FileScope* innermost_scope = nullptr;

}  // namespace

FileScope::FileScope() : outer_(std::exchange(innermost_scope, this)) {}

FileScope::FileScope(const FileSet& only) : only_(&only), outer_(std::exchange(innermost_scope, this)) {}

FileScope::~FileScope() {
  innermost_scope = outer_;
}

FileScope* FileScope::current() {
  return innermost_scope;
}

FileScope* FileScope::sealed() {
  return innermost_scope != nullptr && innermost_scope->only_ != nullptr ? innermost_scope : nullptr;
}

void FileScope::note(const std::filesystem::path& path, const std::string& bytes) {
  read_.try_emplace(path.lexically_normal(), bytes);
}

bool FileScope::holds(const std::filesystem::path& path) const {
  return only_ != nullptr && only_->contains(path.lexically_normal());
}

const FileSet::value_type* FileScope::find(const std::filesystem::path& path) const {
  const auto found = only_->find(holds(path) ? path.lexically_normal() : path.filename());
  return found != only_->end() ? &*found : nullptr;
}

std::vector<std::filesystem::path> FileScope::files_below(const std::filesystem::path& folder) const {
  namespace fs = std::filesystem;
  std::vector<fs::path> paths;
  for (const auto& [path, bytes] : *only_) {
    const fs::path within =
        fs::absolute(path).lexically_normal().lexically_relative(fs::absolute(folder).lexically_normal());
    if (!within.empty() && *within.begin() != "..") paths.emplace_back(path);
  }
  return paths;
}

std::vector<std::filesystem::path> FileScope::files_in(const std::filesystem::path& folder) const {
  std::vector<std::filesystem::path> paths;
  for (const auto& [path, bytes] : *only_) {
    if ((folder / std::filesystem::path(path).filename()).lexically_normal() == path)
      paths.emplace_back(path);
  }
  return paths;
}

}  // namespace levelwright
