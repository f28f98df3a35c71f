#pragma once

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"

// What a game file makes of one tile or object, and how a thing is written so that it reads back the same.

namespace levelwright {

struct MapMeaning {
  Symbol symbol = 0;     // 0 if it means nothing
  std::size_t rank = 0;  // where two overlap, the lower wins, and of equals the later
  const MapRule* rule = nullptr;
};

/// Whether Levelwright wrote the map from scratch, so that its classes are the game's own names.
bool is_native(const Drawing& drawing);

MapMeaning meaning_of(const Traits& traits, const MapLayer& layer, const Drawing& drawing, const Game& game);

/// The traits of an object on our own layer that stands for the symbol: the game file's own class, name and
/// properties for it if it gives any.
Traits traits_for(Symbol symbol, const Drawing& drawing, const Game& game);

/// The cells that a thing is drawn over.
Size size_of(const Thing& thing, const Game& game);

}  // namespace levelwright
