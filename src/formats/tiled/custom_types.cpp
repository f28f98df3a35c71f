#include "formats/tiled/custom_types.hpp"

#include <filesystem>

#include "formats/editors/companions.hpp"
#include "formats/tiled/xml.hpp"
#include "support/file_scope.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> list_type_files(const fs::path& folder) {
  std::vector<std::string> paths;
  for (const fs::path& path : plain_files_in(folder)) {
    const std::string name = lower_case(path.filename().string());
    if (name.ends_with(".tiled-project") || name == "objecttypes.xml" || name == "objecttypes.json")
      paths.push_back(path.filename());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

/// Their names. A large folder is listed once for all its maps, and again when it has changed.
std::vector<std::string> type_files_in(const fs::path& folder) {
  constexpr std::size_t kMostKept = 64;
  constexpr std::chrono::seconds kClockStep{2};
  struct Listing {
    fs::file_time_type changed;
    std::vector<std::string> names;
  };
  static std::mutex mutex;
  static std::map<fs::path, Listing> listings;
  std::error_code error;
  const fs::file_time_type changed =
      FileScope::sealed() != nullptr ? fs::file_time_type{} : fs::last_write_time(folder, error);
  if (FileScope::sealed() != nullptr || error || fs::file_time_type::clock::now() - changed < kClockStep)
    return list_type_files(folder);
  const std::scoped_lock lock(mutex);
  if (listings.size() > kMostKept) listings.clear();
  Listing& listing = listings[whole_path(folder)];
  if (listing.changed != changed) listing = {changed, list_type_files(folder)};
  return listing.names;
}

}  // namespace

CustomTypes::CustomTypes(const std::string& map) {
  if (map == "-") return;
  fs::path folder = (fs::path(map).parent_path() / ".").lexically_normal();
  std::vector<std::string> names = type_files_in(folder);
  for (fs::path above = whole_path(map).parent_path(); names.empty() && above.has_relative_path();
       above = above.parent_path()) {
    folder = (folder / "..").lexically_normal();
    names = type_files_in(folder);
  }
  for (const std::string& name : names) {
    const std::string path = (folder / name).lexically_normal();
    try {
      if (!has_extension(name, ".tiled-project")) {
        read_object_types(path);
      } else if (!has_project_) {
        read_project(path);
      }
    } catch (const InputError& error) {
      fault_ = error;
    }
  }
}

void CustomTypes::read_project(const std::string& path) {
  const Node root = documents_.emplace_back(path, read_file(path)).root();
  has_project_ = true;
  for (const Node& type : root.children("propertyTypes")) types_.insert_or_assign(type.text("name"), type);
  for (const std::string& folder : root.texts("folders")) folders_.push_back(resolve(path, folder));
  const std::string older = resolve(path, root.text("objectTypesFile"));
  if (!root.text("objectTypesFile").empty() && is_plain_file(older)) read_object_types(older);
}

void CustomTypes::read_object_types(const std::string& path) {
  const std::string bytes = read_file(path);
  const Text text = decode_xml(bytes, path);
  // As JSON it is a bare list.
  const bool is_list = trim(text.content).starts_with('[');
  const Node root =
      documents_.emplace_back(path, is_list ? "{\"objecttypes\":" + text.content + "}" : bytes, read_xml)
          .root();
  for (const Node& type : root.children("objecttypes")) types_.try_emplace(type.text("name"), type);
}

std::vector<Node> CustomTypes::members_of(const std::string& type) const {
  const auto found = types_.find(type);
  if (found == types_.end()) return {};
  const Node& node = found->second;
  return node.children(node.has("members") ? "members" : node.has("items") ? "items" : "properties");
}

std::vector<std::string> CustomTypes::names_of(const std::string& type, const std::string& value) const {
  const auto found = types_.find(type);
  const int number = parse_integer(value).value_or(-1);
  std::vector<std::string> names;
  if (found == types_.end() || number < 0 || found->second.text("storageType") != "int") return names;
  const std::vector<std::string> all = found->second.texts("values");
  for (int at = 0; at < std::ssize(all); ++at) {
    if (found->second.flag("valuesAsFlags") ? at < 31 && (number >> at & 1) != 0 : at == number)
      names.push_back(all[static_cast<std::size_t>(at)]);
  }
  return names;
}

std::vector<std::string> CustomTypes::object_classes() const {
  std::vector<std::string> classes;
  for (const auto& [name, type] : types_) {
    const std::vector<std::string> uses = type.texts("useAs");
    if (type.text("type") != "enum" &&
        (!type.has("useAs") || std::find(uses.begin(), uses.end(), "object") != uses.end()))
      classes.push_back(name);
  }
  return classes;
}

}  // namespace levelwright::tiled
