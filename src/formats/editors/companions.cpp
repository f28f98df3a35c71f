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

}  // namespace

std::string reference_to(const std::string& path, const std::string& file) {
  return whole_path(path).lexically_relative(whole_path(file).parent_path());
}

bool is_same_path(const std::string& first, const std::string& second) {
  return whole_path(first) == whole_path(second);
}

Source source_of(const Package& package) {
  return {.file = package.files.at(0).first,
          .bytes = package.files[0].second,
          .unsaved = {package.files.begin() + 1, package.files.end()}};
}

std::string resolve(const std::string& from, const std::string& reference) {
  std::string path = reference;
  std::replace(path.begin(), path.end(), '\\', '/');
  return (fs::path(from).parent_path() / path).lexically_normal();
}

std::string read_companion(const std::map<std::string, std::string>& unsaved, const std::string& path,
                           const Node& at, std::string_view what) {
  if (const auto found = unsaved.find(path); found != unsaved.end()) return found->second;
  if (path == "-" || !is_plain_file(path))
    at.fail(fmt::format("the {} {} is missing; put it there, or correct its path", what, path));
  return read_file(path);
}

void rebase(const std::vector<Reference>& references, const std::string& from, const std::string& to,
            Splices& splices, const NewPlace& new_place) {
  if (to == "-") return;
  for (const auto& [object, key, path, item] : references) {
    const std::string old = resolve(from, path);
    const std::string target = (new_place ? new_place(old) : std::nullopt).value_or(old);
    const std::string found = resolve(to, path);
    if (is_same_path(found, target) || (target == old && (!is_plain_file(old) || hold_the_same(old, found))))
      continue;
    const nlohmann::json written = reference_to(target, to);
    if (item) {
      splices.replace(splices.items_of(splices.value_of(object, key).value().first).at(*item),
                      written.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
    } else {
      splices.set(object, key, written);
    }
  }
}

Package copy_with_companions(const Source& source, const std::set<std::string>& companions,
                             const std::string& to, Warnings& warnings) {
  Package package{{{to, source.bytes}}};
  if (to == "-") return package;
  for (const std::string& companion : companions) {
    const fs::path relative = reference_to(companion, source.file);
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
