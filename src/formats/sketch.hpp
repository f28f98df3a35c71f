#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// Our own text format, for any game: a header, a grid of the game's symbols, and what a grid cannot show.
bool is_sketch(const Source& source);
/// The game that the header names.
std::string game_of_sketch(const Source& source);
Level read_sketch(const Source& source, const Game& game, Warnings& warnings);
std::string write_sketch(const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright
