#pragma once

#include "formats/xrick/tables.hpp"

// A submap's tiles are stored as blocks of 4 by 4, from one table for the whole game.

namespace levelwright::xrick {

/// The first `rows` rows of a submap, as symbols.
Grid<Symbol> read_tiles(const Tables& tables, int submap, int rows);

/// Gives the submap these tiles, in storage of its own: the game's submaps overlap. Their height is a
/// multiple of 4. Throws if the block table cannot express them, and says what does not fit; `rows_added` is
/// how many rows were put on top of those that the designer drew.
void write_tiles(Tables& tables, int submap, const Grid<Symbol>& tiles, int rows_added,
                 const std::string& file);

/// The cells that a crawling Rick could get to from `start` if he could fly.
Grid<std::uint8_t> hollow_around(Cell start, const Grid<Symbol>& tiles);

}  // namespace levelwright::xrick
