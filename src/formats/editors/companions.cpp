#include "formats/editors/companions.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "support/files.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

bool hold_the_same(const fs::path& first, const fs::path& second) {
  std::error_code ignored;
  return is_plain_file(second) &&
         (fs::equivalent(first, second, ignored) || read_file(first) == read_file(second));
}

fs::path relative_to_file(const fs::path& path, const fs::path& file) {
  return fs::absolute(path).lexically_normal().lexically_relative(
      fs::absolute(file).lexically_normal().parent_path());
}

}  // namespace

std::string resolve(const std::string& from, const std::string& reference) {
  std::string path = reference;
  std::replace(path.begin(), path.end(), '\\', '/');
  return (fs::path(from).parent_path() / path).lexically_normal();
}

std::string read_companion(const Source& source, const std::string& path, const Node& at,
                           std::string_view what) {
  if (const auto unsaved = source.unsaved.find(path); unsaved != source.unsaved.end()) return unsaved->second;
  if (path == "-" || !is_plain_file(path))
    at.fail(fmt::format("the {} {} is missing; put it there, or correct its path", what, path));
  return read_file(path);
}

void rebase(const std::vector<Reference>& references, const std::string& from, const std::string& to,
            Splices& splices) {
  if (to == "-") return;
  for (const auto& [object, key, path] : references) {
    const fs::path old = resolve(from, path);
    if (is_plain_file(old) && !hold_the_same(old, resolve(to, path)))
      splices.set(object, key, relative_to_file(old, to).string());
  }
}

Package copy_with_companions(const Source& source, const std::set<std::string>& companions,
                             const std::string& to, Warnings& warnings) {
  Package package{{{to, source.bytes}}};
  if (to == "-") return package;
  for (const std::string& companion : companions) {
    const fs::path relative = relative_to_file(companion, source.file);
    const std::string copy = resolve(to, relative);
    if (fs::path(companion).is_absolute() && fs::path(source.file).is_relative()) continue;
    if (!is_plain_file(companion) || hold_the_same(companion, copy)) continue;
    if (*relative.begin() != ".." && !is_there(copy)) {
      package.files.emplace_back(copy, read_file(companion));
    } else {
      warnings.push_back(located({to}, fmt::format("the copy looks for {}; copy {} there", copy, companion)));
    }
  }
  return package;
}

}  // namespace levelwright
