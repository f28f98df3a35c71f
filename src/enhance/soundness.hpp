#pragma once

#include "analysis/lock_states.hpp"
#include "enhance/edit.hpp"
#include "graph/survey.hpp"

// The checks that keep an edited level sound. They start from the tiles and trust nothing that the edits
// knew.

namespace levelwright {

/// No new soft-lock, no place cut off, and the start and exit where they were.
bool keeps_every_way_open(const MovementGraph& before, const Prospects& then, const MovementGraph& after,
                          const Prospects& now);

/// Whether a player who takes longer than the rules' times, by the game's margin, fares no worse.
bool leaves_time_to_spare(const MovementGraph& movement, const Prospects& prospects,
                          const std::vector<Wire>& added, double margin);

/// Whether no expert, with no enemy in the way, can finish while any one of these gates stays shut.
bool are_all_needed(const std::vector<Wire>& added, const Level& level, const Game& game);

/// Whether the engine would bring to life all that an edit has put in the level, and heed its wire.
bool keeps_band_rules(const Edit& edit, const Level& level, const Game& game);

/// Whether a change to this cell keeps its room within the game's limits.
bool keeps_room_limits(Cell cell, const Board& board, const Game& game);

}  // namespace levelwright
