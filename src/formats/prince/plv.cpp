#include "formats/prince/bytes.hpp"
#include "formats/prince/files.hpp"
#include "support/text.hpp"

namespace levelwright::prince {
namespace {

// The file: this mark, the game and the version (a byte each), the slot, the number of notes (4 bytes), the
// record's size (4), its checksum, the record, the notes' size (4), and their keys and values, ended by
// zeros.
constexpr std::string_view kMark = "POP_LVL";
constexpr std::size_t kGameAt = 7;
constexpr std::size_t kSlotAt = 9;
constexpr std::size_t kSizeAt = 14;
constexpr std::size_t kChecksumAt = 18;

}  // namespace

bool is_plv(const Source& source) {
  return source.bytes.starts_with(kMark) || has_extension(source.file, ".plv");
}

Level read_plv(const Source& source, const Game& /*game*/, Warnings& warnings) {
  if (!source.bytes.starts_with(kMark))
    fail_at(source, 0, "a PLV file starts with POP_LVL, and this does not; check the file");
  if (read_number(source, kGameAt, 1) != 1)
    fail_at(source, kGameAt, "this is a level of the second game; only the first is read");
  const std::size_t size = read_number(source, kSizeAt, 4);
  const Record record = read_checked_record(source, kChecksumAt, size);
  const std::size_t notes_at = kChecksumAt + 1 + size + 4;
  const std::size_t notes_size = read_number(source, notes_at - 4, 4);
  if (notes_size > 0) read_number(source, notes_at + notes_size - 1, 1);

  Level level = decode(record, source.file,
                       slot_for(source, static_cast<int>(read_number(source, kSlotAt, 1))), warnings);
  const std::vector<std::string_view> texts =
      split(std::string_view(source.bytes).substr(notes_at, notes_size), '\0');
  for (std::size_t at = 0; at + 2 < texts.size(); at += 2)
    level.origin.notes.emplace_back(texts[at], texts[at + 1]);
  level.origin.bytes = source.bytes;
  return level;
}

std::string write_plv(const Level& level, const Game& /*game*/, Warnings& warnings) {
  const int slot = slot_of(level);
  const std::string resource = with_checksum(encode_for(level, slot, warnings));
  if (level.origin.format == "prince-plv") {
    std::string bytes = level.origin.bytes;
    if (level.origin.slot) bytes[kSlotAt] = static_cast<char>(slot);
    return bytes.replace(kChecksumAt, resource.size(), resource);
  }
  const Notes notes = notes_of(level);
  std::string texts;
  for (const auto& [key, value] : notes) texts.append(key).append(1, '\0').append(value).append(1, '\0');
  return std::string(kMark) + "\1\1" + static_cast<char>(slot) + to_little_endian(notes.size(), 4) +
         to_little_endian(resource.size() - 1, 4) + resource + to_little_endian(texts.size(), 4) + texts;
}

}  // namespace levelwright::prince
