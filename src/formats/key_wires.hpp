#pragma once

#include "game/game.hpp"

namespace levelwright {

/// Whether the cell holds a key, be it on top of terrain.
bool has_key_at(const Level& level, Cell cell, const Game& game);

/// Whether the wire runs from a key to something that such a key opens.
bool joins_key_and_door(const Wire& wire, const Level& level, const Game& game);

/// Where doors on top of one another are one door, gives its cells that have no wire those of the others.
void wire_whole_doors(Level& level, const Game& game);

}  // namespace levelwright
