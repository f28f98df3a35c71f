#include <fmt/format.h>

#include <filesystem>

#include "formats/prince/bytes.hpp"
#include "formats/prince/files.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::prince {
namespace {

namespace fs = std::filesystem;

// The file: the index's offset (4 bytes) and size (2), the resources, and the index: a count (2), then for
// each resource its id (2), the offset of its checksum (4) and its size without that (2).
constexpr std::size_t kHeaderSize = 6;
constexpr std::size_t kEntrySize = 8;
constexpr std::size_t kFirstLevelId = 2000;

struct Entry {
  std::size_t id = 0;
  std::size_t offset = 0;
  std::size_t size = 0;

  std::optional<int> slot() const {
    return id >= kFirstLevelId && id <= kFirstLevelId + kLastSlot
               ? std::optional(static_cast<int>(id - kFirstLevelId))
               : std::nullopt;
  }
};

std::vector<Entry> read_index(const Source& source) {
  const std::size_t index = read_number(source, 0, 4);
  std::vector<Entry> entries(read_number(source, index, 2));
  std::size_t at = index + 2;
  for (Entry& entry : entries) {
    entry = {read_number(source, at, 2), read_number(source, at + 2, 4), read_number(source, at + 6, 2)};
    if (entry.offset + entry.size >= source.bytes.size())
      fail_at(source, at, "this index entry points past the end of the file; save or copy it again");
    at += kEntrySize;
  }
  return entries;
}

/// `container`, which may be empty, with the record in its slot.
std::string with_record(const Source& container, int slot, const Record& record) {
  std::vector<Entry> entries = container.bytes.empty() ? std::vector<Entry>{} : read_index(container);
  const auto in_slot = [&](const Entry& entry) { return entry.slot() == slot; };
  const std::string resource = with_checksum(record);
  if (const auto old = std::find_if(entries.begin(), entries.end(), in_slot);
      old != entries.end() && old->size + 1 == resource.size()) {
    return std::string(container.bytes).replace(old->offset, resource.size(), resource);
  }
  std::erase_if(entries, in_slot);
  const std::size_t id = kFirstLevelId + static_cast<std::size_t>(slot);
  entries.insert(
      std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.id > id; }),
      {id, 0, record.bytes().size()});
  std::string resources;
  std::string index = to_little_endian(entries.size(), 2);
  for (const Entry& entry : entries) {
    index += to_little_endian(entry.id, 2) + to_little_endian(kHeaderSize + resources.size(), 4) +
             to_little_endian(entry.size, 2);
    resources += in_slot(entry) ? resource : container.bytes.substr(entry.offset, entry.size + 1);
  }
  return to_little_endian(kHeaderSize + resources.size(), 4) + to_little_endian(index.size(), 2) + resources +
         index;
}

/// The input file, with the levels that the old output holds put back: all of them if just one level is being
/// written, and otherwise those that the input lacks.
std::string with_old_levels(const Level& level, const Source& old) {
  Source merged{old.file, level.origin.bytes};
  const std::vector<Entry> own = read_index(merged);
  for (const Entry& entry : read_index(old)) {
    const std::optional<int> slot = entry.slot();
    const auto is_same = [&](const Entry& other) { return other.id == entry.id; };
    if (!slot || (level.origin.stands_for_all && std::any_of(own.begin(), own.end(), is_same))) continue;
    merged.bytes = with_record(merged, *slot, read_checked_record(old, entry.offset, entry.size));
  }
  return merged.bytes;
}

std::string settings_for(int slot) {
  return fmt::format("[CustomGameplay]\nfirst_level = {}\nskip_title = true\n", slot);
}

}  // namespace

bool is_dat(const Source& source) {
  return has_extension(source.file, ".dat") ||
         (source.bytes.size() > kRecordSize &&
          read_number(source, 0, 4) + read_number(source, 4, 2) == source.bytes.size());
}

std::vector<std::string> list_dat(const Source& source) {
  std::vector<std::string> slots;
  for (const Entry& entry : read_index(source)) {
    if (const std::optional<int> slot = entry.slot()) slots.push_back(std::to_string(*slot));
  }
  return slots;
}

Level read_dat(const Source& source, const Game& /*game*/, Warnings& warnings) {
  std::vector<Entry> entries = read_index(source);
  std::erase_if(entries, [](const Entry& entry) { return !entry.slot(); });
  if (entries.empty())
    throw InputError({source.file}, "this DAT file holds no levels; the game keeps them in LEVELS.DAT");
  std::vector<std::size_t> slots;
  slots.reserve(entries.size());
  for (const Entry& entry : entries) slots.push_back(entry.id - kFirstLevelId);
  const std::optional<int> wanted =
      slot_for(source, entries.size() == 1 || source.any_level_will_do ? entries[0].slot() : std::nullopt);
  const auto entry = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& other) { return other.slot() == wanted; });
  if (entry == entries.end())
    throw InputError({source.file},
                     fmt::format("pick one of its levels with --level: {}", fmt::join(slots, ", ")));

  Level level =
      decode(read_checked_record(source, entry->offset, entry->size), source.file, wanted, warnings);
  level.origin.bytes = source.bytes;
  level.origin.stands_for_all = entries.size() > 1 && !source.pick;
  return level;
}

std::string write_dat(const Level& level, const Game& game, Warnings& warnings) {
  return package_dat(level, game, "-", warnings).files[0].second;
}

Package package_dat(const Level& level, const Game& /*game*/, const std::string& path, Warnings& warnings) {
  Source container{path, path != "-" && is_plain_file(path) ? read_file(path) : ""};
  if (level.origin.format == "prince-dat")
    container.bytes = is_dat({"", container.bytes}) ? with_old_levels(level, container) : level.origin.bytes;
  return {{{path, with_record(container, slot_of(level), encode_for(level, slot_of(level), warnings))}}};
}

Package package_mod(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  if (path == "-") throw InputError("a mod is a folder; name one, such as mods/mine");
  const fs::path folder = fs::absolute(path + "/").lexically_normal().parent_path();
  Package package = package_dat(level, game, fs::path(path) / "LEVELS.DAT", warnings);
  package.folder = path;
  const fs::path settings_path = fs::path(path) / "mod.ini";
  // Settings that someone has written stay; ours have just these three lines.
  const std::string old = is_plain_file(settings_path) ? read_file(settings_path) : "";
  bool is_ours = old.empty();
  for (int slot = 0; slot <= kLastSlot; ++slot) is_ours = is_ours || old == settings_for(slot);
  if (is_ours) {
    package.files.emplace_back(settings_path, settings_for(slot_of(level)));
  } else {
    warnings.push_back(located(
        {settings_path},
        fmt::format("is left as it is; to start at this level, it needs first_level = {}", slot_of(level))));
  }
  package.instructions =
      fmt::format("To play it, put the folder {} in SDLPoP's \"mods\" folder and run: prince mod {}\n", path,
                  shell_word(folder.filename().string()));
  return package;
}

}  // namespace levelwright::prince
