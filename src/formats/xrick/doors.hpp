#pragma once

#include "formats/xrick/tables.hpp"

// Where Rick comes into a submap, and where he leaves it for the next.

namespace levelwright::xrick {

/// The way forwards through a submap.
struct Passage {
  std::optional<Connector> entry;  // none where a map starts
  Connector exit;
  bool has_other_entries = false;  // besides the start, and the way back in by the exit
};

Passage passage_through(const Tables& tables, int submap);
Cell start_cell(const Tables& tables, int submap, const Passage& passage);
Cell exit_cell(const Passage& passage, const Grid<Symbol>& tiles);

/// Moves the submap's doorways, and those that lead to them, to the level's start and exit. Throws if these
/// cannot be doorways, or if an edge is open where there is none. `old` is the submap as it was.
void write_doors(Tables& tables, int submap, const Level& level, const Level& old, int rows_added);

}  // namespace levelwright::xrick
