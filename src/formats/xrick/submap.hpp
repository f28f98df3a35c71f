#pragma once

#include "formats/xrick/tables.hpp"

namespace levelwright::xrick {

/// One submap as a level, in the engine's own rows.
Level read_submap(const Tables& tables, int submap, const Game& game, const std::string& file);

/// Makes the level that submap, and changes only what differs.
void write_submap(Tables& tables, int submap, const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright::xrick
