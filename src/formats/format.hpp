#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "analysis/classes.hpp"
#include "game/game.hpp"
#include "graph/movement_graph.hpp"
#include "level/level.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace levelwright {

class MapFile;

/// A file's bytes, and its name for messages.
struct Source {
  std::string file;
  std::string bytes;
  std::optional<std::string> pick = {};  // which of several levels to read, or which slot a single one is for
  bool any_level_will_do = false;        // as when the file is only to be copied
  bool may_lack_endpoints = false;       // as when they are about to be placed
  bool is_folder = false;                // its files are then packed in `bytes`
  std::map<std::string, std::string> unsaved = {};  // files that it refers to, and that are not on disk yet
  std::shared_ptr<const MapFile> parsed = {};  // of an editor's file, so that its levels share one reading
};

/// All that writing a level puts on disk.
struct Package {
  std::vector<std::pair<std::string, std::string>> files;  // path and bytes
  std::string folder = {};                                 // to be made first, if any
  std::string instructions = {};                           // how to play it
  bool is_whole = true;                                    // false if a change could not be written
  std::optional<Source> written = {};  // the level as it will read, from a format without `write_level`
};

/// The package's files, which refer to its bytes.
std::vector<NewFile> files_of(const Package& package);

/// A graph with what is known of its vertices, ready to be written.
struct ClassedGraph {
  MovementGraph movement;
  PerVertex<Role> roles;
};

/// One row of the table of formats. A format holds either levels or graphs; what it cannot do is null.
struct Format {
  std::string_view name;
  std::string_view title;
  std::string_view extension;
  std::string_view usual_game = {};  // assumed when none is given
  std::string_view alphabet = {};    // the symbols that it can hold; empty for all of the game's

  bool holds_wires = false;  // and with them, all else that a level of its game can have

  std::string_view family = {};  // the formats of one family can copy one another's files whole

  bool (*recognises)(const Source&) = nullptr;
  bool (*recognises_folder)(const std::string& path) = nullptr;
  std::string (*pack_folder)(const std::string& path) = nullptr;
  /// What `Source::pick` can be, for a format that holds several levels.
  std::vector<std::string> (*list_levels)(const Source&) = nullptr;
  std::string (*named_game)(const Source&) = nullptr;  // for files that name their own
  Level (*read_level)(const Source&, const Game&, Warnings&) = nullptr;
  /// The level that `Origin::record` holds, for one that has been through a format that only carries it
  /// along.
  Level (*read_record)(const Origin&, const Game&) = nullptr;
  /// For a level editor's file: all that it holds, before a game says what that means.
  std::shared_ptr<const MapFile> (*open_map)(const Source&) = nullptr;
  /// Warns of whatever it cannot hold.
  std::string (*write_level)(const Level&, const Game&, Warnings&) = nullptr;
  /// For a format that writes several files, or that heeds its path and what is there already.
  Package (*package)(const Level&, const Game&, const std::string& path, Warnings&) = nullptr;
  /// Checks a file of its family and writes all of it unchanged. It needs no game.
  Package (*copy)(const Source&, const std::string& path, Warnings&) = nullptr;
  MovementGraph (*read_graph)(const Source&) = nullptr;
  std::string (*write_graph)(const ClassedGraph&) = nullptr;

  /// Whether it takes the things of any game, with or without letters, and several in a cell.
  bool holds_all_things() const { return holds_wires && alphabet.empty(); }
};

std::span<const Format> all_formats();

/// Throws if there is none of that name.
const Format& format_named(std::string_view name);

/// The format of which this folder is one level file, or null.
const Format* format_of_folder(const std::string& path);
/// What a game file calls the level in this file: its stem, or for the Tiled extension's copy, the map's own.
std::string level_name_of(const std::string& path);
/// Reads a file, or such a folder.
Source open_source(const std::string& path);
/// Tells a file's format by its content, or failing that by its extension. Throws if it cannot be read.
const Format& detect_format(const Source& source);

/// Parses an editor's file now, so that all that is asked of the source later shares that work.
void parse_once(Source& source, const Format& format);

/// The format that a path's extension asks for; `fallback` if that fits the extension or nothing does.
const Format& format_for_path(const std::string& path, const Format& fallback);

/// Throws if the format is made for another game, whose symbols this one lacks.
void require_holds(const Format& format, const Game& game, const std::string& path);

/// The format to write a level of `game` in, or a graph if that is null: `chosen` if given, else by
/// `format_for_path`. Throws if it cannot hold that game, or the path promises a picture.
const Format& output_format(const std::string& path, const Format* chosen, const Format& input,
                            const Game* game);

/// Reads a level in a format that holds levels, and notes where it came from.
Level read_level(const Source& source, const Format& format, const Game& game, Warnings& warnings);

Package package_level(const Level& level, const Format& format, const Game& game, const std::string& path,
                      Warnings& warnings);

}  // namespace levelwright
