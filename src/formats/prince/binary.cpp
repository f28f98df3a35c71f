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

bool has_record_size(const Source& source) {
  return source.bytes.size() == kRecordSize || source.bytes.size() == kRecordSize - 1;
}

}  // namespace

bool is_binary(const Source& source) {
  // Every record has some empty, floor or wall tile, and no text but UTF-16 has such bytes.
  const bool is_text = source.bytes.find_first_of(std::string("\0\1\x14", 3)) == std::string::npos ||
                       source.bytes.starts_with("\xFF\xFE") || source.bytes.starts_with("\xFE\xFF");
  return has_extension(source.file, ".bin") ||
         (has_record_size(source) && !is_text && Record(source.bytes).start().exists());
}

Level read_binary(const Source& source, const Game& /*game*/, Warnings& warnings) {
  if (!has_record_size(source)) {
    fail_at(source, std::min(source.bytes.size(), kRecordSize),
            fmt::format("the file has {} bytes and a level has {}; it is cut short or is some other file",
                        source.bytes.size(), kRecordSize));
  }
  return decode(Record(source.bytes), source.file, slot_for(source, slot_in_name(source.file)), warnings);
}

std::string write_binary(const Level& level, const Game& game, Warnings& warnings) {
  return package_binary(level, game, "-", warnings).files[0].second;
}

Package package_binary(const Level& level, const Game& /*game*/, const std::string& path,
                       Warnings& warnings) {
  return {
      {{path, encode_for(level, slot_in_name(path).value_or(level.origin.slot.value_or(kUsualSlot)), warnings)
                  .bytes()}}};
}

}  // namespace levelwright::prince
