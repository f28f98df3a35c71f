#include <fmt/format.h>

#include "formats/prince/codec.hpp"
#include "support/text.hpp"

namespace levelwright::prince {

int slot_named(const std::string& pick) {
  const std::string name = lower_case(pick);
  for (const auto& [known, slot] :
       {std::pair("demo", 0), {"level12a", 12}, {"level12b", 13}, {"princess", 14}, {"potions", 15}}) {
    if (name == known) return slot;
  }
  const int slot = parse_integer(name.starts_with("level") ? name.substr(5) : name).value_or(-1);
  if (slot < 0 || slot > kLastSlot)
    throw InputError(fmt::format("--level {}: write a slot from 0 to {}", pick, kLastSlot));
  return slot;
}

std::string_view hard_wired_in(int slot) {
  constexpr std::array<std::string_view, kLastSlot + 1> kEventsBySlot{
      "it is the demo, which plays itself",
      "the prince starts falling and unarmed, and position 2 of room 5 is fired as a button",
      "",
      "every guard is a skeleton that cannot be killed, and rooms 1, 2 and 7 have events",
      "a mirror appears at position 4 of room 4 once the exit opens",
      "room 24 never shows its guard, and a shadow steals the potion there",
      "room 1 has a shadow, and falling out of it ends the level",
      "a start in room 17 is moved to the room below",
      "a mouse enters room 16 once the exit is open",
      "",
      "",
      "",
      "entering room 23 ends the level, and rooms 2, 13 and 15 have events",
      "the prince starts running, floors fall in rooms 16 and 23, and a guard's death fires a button",
      "guards have no life, and entering room 5 ends the game",
      "it is the potion quiz"};
  return kEventsBySlot.at(static_cast<std::size_t>(slot));
}

}  // namespace levelwright::prince
