#pragma once

#include "formats/editors/drawing.hpp"
#include "formats/format.hpp"

// A map as a whole level, and what a map that we write from scratch carries besides its cells.

namespace levelwright {

/// The game for a map that names none.
inline constexpr const char* kGeneralGame = "platformer";

/// Throws if it lacks a start or an exit.
Level level_of_map(const Drawing& drawing, const Source& source, const Game& game, Warnings& warnings);

/// The built-in game that the map's properties name, or else the general one.
std::string game_of_map(const Notes& properties, const std::string& file);

/// The map properties that let the level go back to its own format with nothing lost.
Notes properties_for(const Level& level, const Game& game);

}  // namespace levelwright
