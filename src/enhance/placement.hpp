#pragma once

#include "enhance/draft.hpp"
#include "enhance/refusal.hpp"

// The gate's checks on where things are put. Each gives nothing if all is well.

namespace levelwright {

/// Whether the edit may touch its cells. `written` is `before`, or a draft with this edit and others in it.
std::optional<Reason> check_cells(const Edit& edit, const Draft& before, const Draft& written);

/// For a hazard that is yet to be added or made worse.
std::optional<Reason> check_hazard_site(Cell cell, bool is_deadly_tile, const Draft& draft);
/// For one that has been added.
std::optional<Reason> check_hazard(const Hazard& hazard, const Draft& draft);

/// Whether no room gets too many of something. The draft may have the edit or not.
bool keeps_room_limits(const Edit& edit, const Draft& draft);
/// Whether the game would bring to life all that the edit has put in the draft, and heed its wire.
bool keeps_band_limits(const Edit& edit, const Draft& draft);

/// The shapes that edits may give a block of the level; none if its game does not build in blocks.
std::set<std::u16string> blocks_of(const Level& level, const Game& game);

inline bool is_deadly_tile(Symbol tile, const Game& game) {
  return game.classes.members(game.deadly)[game.legend.content(tile)];
}

}  // namespace levelwright
