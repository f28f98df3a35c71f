#pragma once

#include "game/legend.hpp"
#include "support/error.hpp"

// What people have in a text file besides one character a tile.

namespace levelwright {

using TextRows = std::vector<std::string_view>;

/// Throws if commas or the like part the cells. `first` is where the rows start.
void refuse_tables(const TextRows& rows, const Place& first, const Legend& legend);

/// Throws if the first or the last line is words.
void refuse_titles(const TextRows& rows, const Place& first, const Legend& legend);

/// Takes off the blanks that all rows start with, unless the level is drawn with spaces.
std::string take_indent(TextRows& rows, const Legend& legend);

}  // namespace levelwright
