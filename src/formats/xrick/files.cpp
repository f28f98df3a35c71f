#include "formats/xrick/files.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "formats/xrick/submap.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::xrick {
namespace {

namespace fs = std::filesystem;

constexpr const char* kTablesFolder = "misc/";
constexpr const char* kTellTale = "submaps.dat";
constexpr const char* kFileList = "filelist.dat";

/// The game's data, with its level tables taken apart.
class Data {
 public:
  explicit Data(const Source& source)
      : archive_(source.bytes),
        members_(read_zip(source)),
        folder_(tables_folder(source.file)),
        tables_(members_, folder_, source.file) {}

  Tables& tables() { return tables_; }
  bool is_playable() const { return members_.contains(kFileList); }

  std::string archive() const {
    Members changed = tables_.files(folder_);
    std::erase_if(changed, [&](const auto& file) { return members_.at(file.first) == file.second; });
    return zip_with(archive_, changed);
  }

  Package as_zip(const std::string& path) const { return {{{path, archive()}}}; }

  Package as_folder(const std::string& path) const {
    if (path == "-") throw InputError("XRick's data is a folder; name one, or write a .zip");
    Members all = tables_.files(folder_);
    all.insert(members_.begin(), members_.end());
    Package package;
    package.folder = path;
    for (auto& [name, bytes] : all) package.files.emplace_back(fs::path(path) / name, std::move(bytes));
    return package;
  }

 private:
  std::string tables_folder(const std::string& file) const {
    for (const auto& [name, bytes] : members_) {
      if (fs::path(name).filename() == kTellTale) return name.substr(0, name.rfind('/') + 1);
    }
    throw InputError(
        {file},
        "this archive has no misc/submaps.dat, so it is not XRick's data.zip; unpack it and name a level");
  }

  std::string archive_;
  Members members_;
  std::string folder_;
  Tables tables_;
};

int pick_submap(std::optional<int> wanted, const Tables& tables, const std::string& file) {
  const int count = tables.count(Tables::File::submaps);
  if (!wanted || *wanted < 0 || *wanted >= count)
    throw InputError({file}, fmt::format("pick one of the game's submaps with --level: 0 to {}", count - 1));
  return *wanted;
}

/// What the level is written into: the data that is at `path` already, or else its own.
Data data_for(const Level& level, const std::string& path) {
  if (is_data_folder(path)) return Data({path, pack_folder(path)});
  if (const Source old{path, path != "-" && is_plain_file(path) ? read_file(path) : ""}; !old.bytes.empty())
    return Data(old);
  if (is_zip({"", level.origin.bytes})) return Data({level.origin.file, level.origin.bytes});
  if (level.origin.record.empty()) {
    throw InputError(
        {path},
        "a submap is built from the game's own blocks, so it is written into a copy of the game's "
        "data; copy its data.zip or data folder here first");
  }
  return Data(
      {level.origin.file,
       zip_with("", Tables::from_joined(level.origin.record, level.origin.file).files(kTablesFolder))});
}

Package package_as(Package (Data::*form)(const std::string&) const, const Level& level, const Game& game,
                   const std::string& path, Warnings& warnings) {
  Data data = data_for(level, path);
  const int submap = pick_submap(level.origin.slot, data.tables(), level.origin.file);
  write_submap(data.tables(), submap, level, game, warnings);
  Package package = (data.*form)(path);
  package.written = {path, data.archive(), std::to_string(submap)};
  const int map = data.tables().map_of(submap);
  package.instructions =
      data.is_playable()
          ? fmt::format("To play it, run: xrick --data {} --map {}\nIt is screen {} of that map.\n",
                        shell_word(path), map + 1,
                        submap - data.tables().get(Tables::File::maps, map, Tables::first_submap) + 1)
          : "These are the level tables alone. To play them, put them in \"misc\" in a copy of the game's "
            "data.\n";
  return package;
}

}  // namespace

bool is_data_folder(const std::string& path) {
  return is_plain_file(fs::path(path) / kTablesFolder / kTellTale) ||
         is_plain_file(fs::path(path) / kTellTale);
}

std::string pack_folder(const std::string& path) {
  Members members;
  for (const std::string folder : {"", kTablesFolder, "graphics/", "sounds/"}) {
    for (const fs::path& file : plain_files_in(fs::path(path) / folder)) {
      const std::string name = file.filename();
      if (has_extension(name, ".dat") || has_extension(name, ".wav"))
        members[folder + name] = read_file(file);
    }
  }
  return zip_with("", members);
}

std::vector<std::string> list_submaps(const Source& source) {
  std::vector<std::string> numbers(
      static_cast<std::size_t>(Data(source).tables().count(Tables::File::submaps)));
  for (std::size_t submap = 0; submap < numbers.size(); ++submap) numbers[submap] = std::to_string(submap);
  return numbers;
}

Level read_data(const Source& source, const Game& game, Warnings& /*warnings*/) {
  Data data(source);
  const int submap = pick_submap(parse_integer(source.pick.value_or("")), data.tables(), source.file);
  Level level = read_submap(data.tables(), submap, game, source.file);
  level.origin.bytes = source.bytes;
  return level;
}

Level read_record(const Origin& origin, const Game& game) {
  const Tables tables = Tables::from_joined(origin.record, origin.file);
  return read_submap(tables, pick_submap(origin.slot, tables, origin.file), game, origin.file);
}

Package package_zip(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as(&Data::as_zip, level, game, path, warnings);
}

Package package_folder(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as(&Data::as_folder, level, game, path, warnings);
}

Package copy_to_zip(const Source& source, const std::string& path, Warnings& /*warnings*/) {
  return Data(source).as_zip(path);
}

Package copy_to_folder(const Source& source, const std::string& path, Warnings& /*warnings*/) {
  return Data(source).as_folder(path);
}

}  // namespace levelwright::xrick
