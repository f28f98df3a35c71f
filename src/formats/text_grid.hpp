#pragma once

#include "formats/format.hpp"
#include "support/text.hpp"

namespace levelwright {

/// The text of a level that is written one character a tile. Throws if it is too large to be one.
Text decode_grid(const Source& source);

/// One line a row and one character a cell, in the symbols of any game's legend.
Level read_text_grid(const Source& source, const Game& game, Warnings& warnings);
std::string write_text_grid(const Level& level, const Game& game, Warnings& warnings);

/// Reads rows that stand from `first_line` on in a larger file.
Level read_rows(const Source& source, int first_line, const Game& game, Warnings& warnings);

/// Rows are cut, or padded with the legend's blank, to `width`.
Level level_from_rows(const std::vector<std::string_view>& rows, std::size_t width, const Legend& legend);

/// The rows as lines, ended as those of `origin` were.
std::string to_lines(const Grid<Symbol>& symbols, const Origin& origin);

}  // namespace levelwright
