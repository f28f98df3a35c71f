#pragma once

#include "game/game.hpp"
#include "level/level.hpp"

// What a game's `bands` mean for a level. For a game without them, nothing is ever amiss.

namespace levelwright {

/// The first row of the band to which the thing in `cell` belongs.
int band_start(Cell cell, const Level& level, const Game& game);

/// A limit that the entity in `cell` helps to exceed, so that the engine would skip it or another; or null.
const BandRules::Limit* overfilled_limit(Cell cell, const Level& level, const Game& game);

bool can_be_wired(const Wire& wire, const Level& level, const Game& game);
/// False for most pairs of cells that could not be, by their rows alone.
inline bool may_be_wired(Cell from, Cell to, const Game& game) {
  return !game.bands || !game.bands->wires_within || std::abs(from.row - to.row) <= game.bands->rows;
}

/// Whether a player at `position` is so far from a gate that it is shut when they come back.
bool is_forgotten(Cell gate, Cell position, const Level& level, const Game& game);

/// What the engine would silently get wrong about the entity in `cell`, with the remedy; empty if nothing.
std::string band_fault(Cell cell, const Level& level, const Game& game);

/// Warns of the first such fault.
void warn_of_band_faults(const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright
