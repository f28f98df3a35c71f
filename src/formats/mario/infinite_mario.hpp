#pragma once

#include "formats/format.hpp"

namespace levelwright {

inline constexpr std::string_view kInfiniteMarioAlphabet = "-X#DSCU!@12%|otBb";

bool is_infinite_mario(const Source& source);
Level read_infinite_mario(const Source& source, const Game& game, Warnings& warnings);
/// A level that came from such a file keeps the tile ids of every cell that has not changed.
std::string write_infinite_mario(const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright
