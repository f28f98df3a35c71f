#pragma once

#include "formats/format.hpp"

// Prince of Persia's formats. Each wraps the same record of a level.

namespace levelwright::prince {

/// res20NN.bin: the record by itself. NN is the slot.
bool is_binary(const Source& source);
Level read_binary(const Source& source, const Game& game, Warnings& warnings);
Level read_record(const Origin& origin, const Game& game);
std::string write_binary(const Level& level, const Game& game, Warnings& warnings);
Package package_binary(const Level& level, const Game& game, const std::string& path, Warnings& warnings);

/// LEVELS.DAT: several records and an index.
bool is_dat(const Source& source);
std::vector<std::string> list_dat(const Source& source);
Level read_dat(const Source& source, const Game& game, Warnings& warnings);
std::string write_dat(const Level& level, const Game& game, Warnings& warnings);
/// The level takes its slot in a file that is already there, and leaves the others be.
Package package_dat(const Level& level, const Game& game, const std::string& path, Warnings& warnings);
/// A folder for SDLPoP's `mods`, which starts at this level.
Package package_mod(const Level& level, const Game& game, const std::string& path, Warnings& warnings);

/// Princed Resources' PLV: one record, with a title, an author and the like.
bool is_plv(const Source& source);
Level read_plv(const Source& source, const Game& game, Warnings& warnings);
std::string write_plv(const Level& level, const Game& game, Warnings& warnings);

/// The apoplexy editor's XML.
bool is_xml(const Source& source);
Level read_xml(const Source& source, const Game& game, Warnings& warnings);
std::string write_xml(const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright::prince
