#pragma once

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"

// What a game file makes of one tile or object, and how a thing is written so that it reads back the same.

namespace levelwright {

struct MapMeaning {
  Symbol symbol = 0;     // 0 if it means nothing
  std::size_t rank = 0;  // where two overlap, the lower wins, and of equals the later
  const MapRule* rule = nullptr;
  std::vector<Outline> shapes = {};  // the collision shapes that it holds for; none for the whole
  FixtureKind fixture = FixtureKind::none;
};

/// Whether Levelwright wrote the map from scratch, so that its classes are the game's own names.
bool is_exported(const Drawing& drawing);

/// Whether a name in a game file is this one of the map.
bool is_same_name(std::string_view wanted, std::string_view name, const Drawing& drawing);

/// One for each line that fits it or one of its collision shapes, the first line first.
std::vector<MapMeaning> meanings_of(const Traits& traits, const MapLayer& layer, const Drawing& drawing,
                                    const Game& game);
/// Of the first of those, or 0.
Symbol symbol_meant_by(const Traits& traits, const MapLayer& layer, const Drawing& drawing, const Game& game);

/// The class, name and properties that a line asks for.
Traits traits_asked_by(const MapRule& rule);
/// The traits of an object on our own layer that stands for the symbol: the game file's own if it gives any.
Traits traits_for(Symbol symbol, const Drawing& drawing, const Game& game);

/// The cells that a thing is drawn over.
Size size_of(const Thing& thing, const Game& game);

/// The class of an object that is such a mark.
std::string class_of(Marking::Kind kind);
/// Likewise for a fixture, which it is in any map and whatever the game file says.
std::string class_of(FixtureKind kind);

}  // namespace levelwright
