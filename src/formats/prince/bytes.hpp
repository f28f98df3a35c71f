#pragma once

#include "formats/prince/codec.hpp"
#include "support/bytes.hpp"

// What the binary formats share.

namespace levelwright::prince {

[[noreturn]] void fail_at(const Source& source, std::size_t offset, std::string_view message);

/// A little-endian number of `size` bytes. Throws if the file ends first.
std::size_t read_number(const Source& source, std::size_t offset, std::size_t size);

/// The record that follows a checksum byte at `offset`.
Record read_checked_record(const Source& source, std::size_t offset, std::size_t size);
std::string with_checksum(const Record& record);

/// `--level` if given, else `stored`.
std::optional<int> slot_for(const Source& source, std::optional<int> stored);

/// The level's own notes, or else the nine that the editors expect.
Notes notes_of(const Level& level);

/// Its own slot, or else the first that suits it.
int slot_of(const Level& level);

/// Encodes a level for a slot, and warns of what the game does there.
Record encode_for(const Level& level, int slot, Warnings& warnings);

}  // namespace levelwright::prince
