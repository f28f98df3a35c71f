#pragma once

#include "formats/editors/map_file.hpp"

// A map as a whole level, and what a map that we write from scratch carries besides its cells.

namespace levelwright {

struct MapPart;

/// The game for a map that names none.
inline constexpr const char* kGeneralGame = "platformer";

/// What the source has parsed already, or else a new parse. It must be in a level editor's format.
std::shared_ptr<const MapFile> map_file_of(const Source& source);
std::vector<std::string> list_map_levels(const Source& source);

/// Throws if it lacks a start or an exit.
Level read_map(const Source& source, const Game& game, Warnings& warnings);

/// For a map of a world, which needs neither. Also gives the objects that mean something.
Level read_map_and_objects(const Source& source, const Game& game, Warnings& warnings,
                           std::vector<MapPart>& objects);

/// The built-in game that the map's properties name, or else the general one.
std::string game_of_map(const Source& source);

/// The map properties that let the level go back to its own format with nothing lost.
Notes properties_for(const Level& level, const Game& game);

}  // namespace levelwright
