#pragma once

#include <string>

namespace levelwright::test {

// Levels of about so many tiles, as the text of a sketch. All can be finished.

/// Mario: the meadow, again and again.
std::string long_level(int tiles);
/// The general platformer: a tower 32 tiles wide, with a shaft from top to bottom.
std::string tall_level(int tiles);
/// The general platformer: a square maze of corridors and ladders, with some loops.
std::string maze_level(int tiles);
/// Two long corridors between two ladders, for a co-op split.
std::string twin_level(int tiles);

}  // namespace levelwright::test
