#include <fmt/format.h>

#include <filesystem>

#include "formats/prince/bytes.hpp"
#include "formats/prince/files.hpp"
#include "support/text.hpp"

namespace levelwright::prince {
namespace {

std::optional<int> slot_in_name(const std::string& path) {
  const std::string name = lower_case(std::filesystem::path(path).stem().string());
  const std::optional<int> slot =
      name.size() == 7 && name.starts_with("res20") ? parse_integer(name.substr(5)) : std::nullopt;
  return slot && *slot >= 0 && *slot <= kLastSlot ? slot : std::nullopt;
}

// The file has no field for its slot. Where reading it back would guess wrong whether the prince is armed, we
// note the slot in bytes that the game does not use.
constexpr std::size_t kNoteAt = 2287;
constexpr std::string_view kNote = "LWSLOT";

std::optional<int> noted_slot(const std::string& bytes) {
  const int slot = static_cast<unsigned char>(bytes[kNoteAt + kNote.size()]);
  return bytes.compare(kNoteAt, kNote.size(), kNote) == 0 ? std::optional(slot) : std::nullopt;
}

bool has_record_size(const Source& source) {
  return source.bytes.size() == kRecordSize || source.bytes.size() == kRecordSize - 1;
}

}  // namespace

bool is_binary(const Source& source) {
  if (has_extension(source.file, ".bin")) return true;
  if (!has_record_size(source)) return false;
  // Every record has some empty, floor or wall tile, and no text but UTF-16 has such bytes.
  const bool is_text = source.bytes.find_first_of(std::string("\0\1\x14", 3)) == std::string::npos ||
                       source.bytes.starts_with("\xFF\xFE") || source.bytes.starts_with("\xFE\xFF");
  return !is_text && Record(source.bytes).start().exists();
}

Level read_binary(const Source& source, const Game& /*game*/, Warnings& warnings) {
  if (!has_record_size(source)) {
    fail_at(source, std::min(source.bytes.size(), kRecordSize),
            fmt::format("the file has {} bytes and a level has {}; it is cut short or is some other file",
                        source.bytes.size(), kRecordSize));
  }
  const std::optional<int> named = slot_in_name(source.file);
  return decode(Record(source.bytes), source.file, slot_for(source, named ? named : noted_slot(source.bytes)),
                warnings);
}

Level read_record(const Origin& origin, const Game& /*game*/) {
  if (origin.record.size() != kRecordSize && origin.record.size() != kRecordSize - 1)
    throw InputError({origin.file}, "the level record that it carries is damaged; convert the level again");
  Warnings known_already;
  return decode(Record(origin.record), origin.file, origin.slot, known_already);
}

std::string write_binary(const Level& level, const Game& game, Warnings& warnings) {
  return package_binary(level, game, "-", warnings).files[0].second;
}

Package package_binary(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  const int slot = slot_in_name(path).value_or(slot_of(level));
  std::string bytes = encode_for(level, slot, warnings).bytes();
  Warnings given_above;
  if (bytes != level.origin.record &&
      read_binary({path, bytes}, game, given_above).flags.contains(kUnarmed) != (slot == kUnarmedSlot)) {
    bytes.replace(kNoteAt, kNote.size() + 1, std::string(kNote) + static_cast<char>(slot));
  }
  return {{{path, bytes}}};
}

}  // namespace levelwright::prince
