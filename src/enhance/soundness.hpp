#pragma once

#include "enhance/draft.hpp"
#include "enhance/refusal.hpp"

// The gate's checks on where the player can go. They compare two graphs, and trust nothing that the edits
// knew.

namespace levelwright {

/// Where the player could get from one position to another, and now cannot without going far round. A level
/// with a second way between two places must keep both.
std::vector<Cell> find_closed_ways(const Draft& before, const Draft& after);

/// The new soft-locks, and the places that are cut off, of a whole level.
std::vector<Refusal> find_new_traps(const Draft& before, const Draft& after);

/// Whether a player who is slower at the added gates, by the game's margin, fares no worse.
bool leaves_time_to_spare(const Draft& draft);

/// Whether no expert, with no enemy in the way, can finish while any one of these gates stays shut.
bool are_all_needed(const std::vector<Wire>& added, const Level& level, const Game& game);

}  // namespace levelwright
