#include "formats/prince/bytes.hpp"

#include <fmt/format.h>

namespace levelwright::prince {
namespace {

char checksum_of(std::string_view bytes) {
  unsigned sum = 0;
  for (const char byte : bytes) sum += static_cast<unsigned char>(byte);
  return static_cast<char>(255 - sum % 256);
}

void require_bytes(const Source& source, std::size_t end) {
  if (end > source.bytes.size())
    fail_at(source, source.bytes.size(),
            fmt::format("the file ends here, but should go on to byte {}; save or copy it again", end));
}

}  // namespace

void fail_at(const Source& source, std::size_t offset, std::string_view message) {
  throw InputError({source.file}, fmt::format("byte {}: {}", offset, message));
}

std::size_t read_number(const Source& source, std::size_t offset, std::size_t size) {
  require_bytes(source, offset + size);
  return from_little_endian(std::string_view(source.bytes).substr(offset, size));
}

Record read_checked_record(const Source& source, std::size_t offset, std::size_t size) {
  // One of the game's own levels is a byte short.
  if (size != kRecordSize && size != kRecordSize - 1)
    fail_at(source, offset,
            fmt::format("a level of {} bytes; the game's have {}, so this is some other file", size,
                        kRecordSize));
  require_bytes(source, offset + 1 + size);
  std::string bytes = source.bytes.substr(offset + 1, size);
  if (checksum_of(bytes) != source.bytes[offset])
    fail_at(source, offset,
            "the checksum does not match the level after it, so the file is damaged; save or copy it again");
  return Record(std::move(bytes));
}

std::string with_checksum(const Record& record) {
  return checksum_of(record.bytes()) + record.bytes();
}

std::optional<int> slot_for(const Source& source, std::optional<int> stored) {
  if (source.pick) return slot_named(*source.pick);
  return stored && *stored >= 0 && *stored <= kLastSlot ? stored : std::nullopt;
}

int slot_of(const Level& level) {
  return level.origin.slot.value_or(level.flags.contains(kUnarmed) ? kUnarmedSlot : kUsualSlot);
}

Notes notes_of(const Level& level) {
  if (!level.origin.notes.empty()) return level.origin.notes;
  // A fixed time, so that the same level gives the same bytes.
  const std::string time = "1970-01-01 00:00:00";
  return {{"Editor Name", "Levelwright"},
          {"Editor Version", ""},
          {"Level Author", ""},
          {"Level Title", ""},
          {"Level Description", ""},
          {"Original Filename", ""},
          {"Time Created", time},
          {"Time Last Modified", time},
          {"Original Level Number", std::to_string(slot_of(level))}};
}

Record encode_for(const Level& level, int slot, Warnings& warnings) {
  if (slot > kLastSlot)
    throw InputError({level.origin.file},
                     fmt::format("there is no slot {}; use one from 0 to {}", slot, kLastSlot));
  if (level.flags.contains(kUnarmed) && slot != kUnarmedSlot)
    warnings.push_back(fmt::format(
        "in slot {} the prince starts with his sword; only slot {} leaves him unarmed", slot, kUnarmedSlot));
  Record record = encode(level, warnings);
  const bool is_as_it_was = record.bytes() == level.origin.record && level.origin.slot == slot;
  if (!is_as_it_was && !hard_wired_in(slot).empty()) {
    warnings.push_back(fmt::format("slot {} has hard-wired events: {}. Slots 2, 9, 10 and 11 have none", slot,
                                   hard_wired_in(slot)));
  }
  return record;
}

}  // namespace levelwright::prince
