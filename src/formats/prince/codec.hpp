#pragma once

#include "formats/format.hpp"
#include "formats/prince/record.hpp"

namespace levelwright::prince {

/// The rooms that the start is linked to, laid out as a map as far as they form one.
Level decode(const Record& record, const std::string& file, std::optional<int> slot, Warnings& warnings);

/// A level that came from a record keeps every byte that has not changed.
Record encode(const Level& level, Warnings& warnings);

/// The slot that `pick` names: a number, or a name such as "level3" or "demo".
int slot_named(const std::string& pick);

/// What the game does by itself in a slot, whatever the level looks like; empty for a plain slot.
std::string_view hard_wired_in(int slot);

}  // namespace levelwright::prince
