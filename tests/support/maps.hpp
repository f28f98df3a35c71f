#pragma once

#include <nlohmann/json.hpp>

#include "support/levels.hpp"

// Small Tiled maps and LDtk projects, with tiles of 10 pixels.

namespace levelwright::test {

/// "." is no tile, and "1" to "9" and "a" to "z" are the gids from 1 on.
std::string tile_layer(const std::string& name, const Rows& rows, const std::string& attributes = "",
                       const std::string& inner = "");
std::string object_layer(const std::string& name, const std::string& objects,
                         const std::string& attributes = "");
/// A rectangle over cells.
std::string object_at(int id, const std::string& type, const Area& area, const std::string& inner = "");
std::string property(const std::string& name, const std::string& type, const std::string& value);
std::string properties(const std::string& inner);
/// 40 tiles called "set", from gid 1 on.
std::string tileset(const std::string& inner = "", const std::string& attributes = "");
std::string tiled_map(Size size, const std::string& content, const std::string& attributes = "");

/// The general platformer with these lines under "read", and `more` under "map".
Game game_reading(const std::string& lines, const std::string& more = "");
/// It may lack a start and an exit.
Level open_map(const std::string& path, const Game& game, Warnings* warnings = nullptr);
/// With each entity in place of its tile.
Rows rows_of(const Level& level);
/// Writes all of its files in the level's own format, and returns the warnings.
Warnings save_map(const Level& level, const Game& game, const std::string& path);
/// The gids of a map's layer, spelt as `tile_layer` takes them.
Rows tiles_on(const std::string& path, const std::string& layer);

/// One level, with an entity layer "Things" above an IntGrid "Walls", whose values are 1 "rock" and 2
/// "thorn".
nlohmann::json ldtk_project(const Rows& values);
/// Defines it unless that is done, and puts one into the first level. Returns that.
nlohmann::json& add_entity(nlohmann::json& project, const std::string& name, Cell cell);

}  // namespace levelwright::test
