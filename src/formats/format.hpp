#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analysis/classes.hpp"
#include "game/game.hpp"
#include "graph/movement_graph.hpp"
#include "level/level.hpp"
#include "support/error.hpp"

namespace levelwright {

/// A file's bytes, and its name for messages.
struct Source {
  std::string file;
  std::string bytes;
  std::optional<std::string> pick = {};  // which of several levels to read, or which slot a single one is for
  bool any_level_will_do = false;        // as when the file is only to be copied
};

/// All that writing a level puts on disk.
struct Package {
  std::vector<std::pair<std::string, std::string>> files;  // path and bytes
  std::string folder = {};                                 // to be made first, if any
  std::string instructions = {};                           // how to play it
};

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

  bool (*recognises)(const Source&) = nullptr;
  std::string (*named_game)(const Source&) = nullptr;  // for files that name their own
  Level (*read_level)(const Source&, const Game&, Warnings&) = nullptr;
  /// Warns of whatever it cannot hold.
  std::string (*write_level)(const Level&, const Game&, Warnings&) = nullptr;
  /// For a format that writes several files, or that heeds its path and what is there already.
  Package (*package)(const Level&, const Game&, const std::string& path, Warnings&) = nullptr;
  MovementGraph (*read_graph)(const Source&) = nullptr;
  std::string (*write_graph)(const ClassedGraph&) = nullptr;
};

std::span<const Format> all_formats();

/// Throws if there is none of that name.
const Format& format_named(std::string_view name);

/// Tells a file's format by its content, or failing that by its extension. Throws if it cannot be read.
const Format& detect_format(const Source& source);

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
