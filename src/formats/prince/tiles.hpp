#pragma once

#include <vector>

#include "formats/prince/record.hpp"
#include "level/level.hpp"

namespace levelwright::prince {

// The symbols of games/prince.yaml that the file treats apart.
inline constexpr Symbol kWall = '#';
inline constexpr Symbol kFloor = '_';
inline constexpr Symbol kRaiseButton = '+';
inline constexpr Symbol kDoorLeft = '[';
inline constexpr Symbol kDoorRight = ']';
inline constexpr Symbol kStart = '@';
inline constexpr Symbol kExit = 'E';
inline constexpr std::string_view kGuards = "0123456789AB";  // by skill
inline constexpr std::string_view kAlphabet = ".#_^|G=-!Ii~:m,+[]xtbs()Yvw{}T%gehHfupo@E0123456789AB";

Symbol symbol_at(const Record& record, Spot spot);
void set_symbol(Record& record, Spot spot, Symbol symbol);

inline bool is_button(Symbol symbol) {
  return symbol == kRaiseButton || symbol == '-';
}

/// The numbers of the events that the button at `spot` fires.
std::vector<int> chain_of(const Record& record, Spot spot);

/// For each event, whether any button fires it. The others hold junk.
std::array<bool, kEvents> used_events(const Record& record);

}  // namespace levelwright::prince
