#pragma once

#include "game/game.hpp"
#include "studio/field.hpp"

// What the page needs to play a game.

namespace levelwright::studio {

/// What it does to the player, as the game's classes have it.
Json traits_of(Content content, const Game& game);

/// Null unless the game is set by the general platformer's numbers.
Json physics_of(const Game& game);

}  // namespace levelwright::studio
