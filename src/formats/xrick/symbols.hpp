#pragma once

#include <string_view>

#include "level/level.hpp"

// The symbols of games/rick.yaml.

namespace levelwright::xrick {

inline constexpr std::string_view kAlphabet = ".#-HT^S@Epcr><$baW+xBo";

inline constexpr Symbol kEmpty = '.';
inline constexpr Symbol kSolid = '#';
inline constexpr Symbol kOneWay = '-';
inline constexpr Symbol kLadder = 'H';
inline constexpr Symbol kLadderTop = 'T';
inline constexpr Symbol kLethal = '^';
inline constexpr Symbol kSuperPad = 'S';

inline constexpr Symbol kStart = '@';
inline constexpr Symbol kExit = 'E';
inline constexpr std::string_view kGuards = "pcr";  // in the order of their entity numbers
inline constexpr Symbol kDartRight = '>';
inline constexpr Symbol kDartLeft = '<';
inline constexpr Symbol kTreasure = '$';
inline constexpr Symbol kBombs = 'b';
inline constexpr Symbol kBullets = 'a';
inline constexpr Symbol kWall = 'W';
inline constexpr Symbol kTrigger = '+';
inline constexpr Symbol kTrap = 'x';
inline constexpr Symbol kBlock = 'B';
inline constexpr Symbol kOther = 'o';

inline bool is_hard(Symbol tile) {
  return tile == kSolid || tile == kSuperPad;
}

inline bool is_floor(Symbol tile) {
  return is_hard(tile) || tile == kOneWay || tile == kLadderTop;
}

}  // namespace levelwright::xrick
