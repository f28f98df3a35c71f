#include "formats/format.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "formats/archive.hpp"
#include "formats/dot.hpp"
#include "formats/editors/map_file.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/foreign.hpp"
#include "formats/graphml.hpp"
#include "formats/ldtk/files.hpp"
#include "formats/losses.hpp"
#include "formats/mario/infinite_mario.hpp"
#include "formats/mario/vglc.hpp"
#include "formats/prince/files.hpp"
#include "formats/prince/tiles.hpp"
#include "formats/room_cutter.hpp"
#include "formats/sketch.hpp"
#include "formats/text_grid.hpp"
#include "formats/tiled/files.hpp"
#include "formats/vouching.hpp"
#include "formats/xrick/files.hpp"
#include "formats/xrick/symbols.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

// Of formats that share an extension, the first is the usual one. Binary formats are recognised before those
// that need the file to be text.
constexpr std::array kFormats{
    Format{.name = "text",
           .title = "one character a tile, as in the Mario AI Framework",
           .extension = ".txt",
           .usual_game = "mario",
           .read_level = read_text_grid,
           .write_level = write_text_grid},
    Format{.name = "xrick",
           .title = "XRick's data, unpacked in a folder",
           .extension = "/",
           .usual_game = "rick",
           .alphabet = xrick::kAlphabet,
           .holds_wires = true,
           .family = "xrick",
           .recognises = [](const Source& source) { return source.is_folder; },
           .recognises_folder = xrick::is_data_folder,
           .pack_folder = xrick::pack_folder,
           .list_levels = xrick::list_submaps,
           .read_level = xrick::read_data,
           .package = xrick::package_folder,
           .copy = xrick::copy_to_folder},
    Format{.name = "xrick-zip",
           .title = "XRick's data.zip",
           .extension = ".zip",
           .usual_game = "rick",
           .alphabet = xrick::kAlphabet,
           .holds_wires = true,
           .family = "xrick",
           .recognises = is_zip,
           .list_levels = xrick::list_submaps,
           .read_level = xrick::read_data,
           .read_record = xrick::read_record,
           .package = xrick::package_zip,
           .copy = xrick::copy_to_zip},
    Format{.name = "prince-plv",
           .title = "Princed Resources' level",
           .extension = ".plv",
           .usual_game = "prince",
           .alphabet = prince::kAlphabet,
           .holds_wires = true,
           .recognises = prince::is_plv,
           .read_level = prince::read_plv,
           .write_level = prince::write_plv},
    Format{.name = "prince-dat",
           .title = "Prince of Persia's LEVELS.DAT",
           .extension = ".dat",
           .usual_game = "prince",
           .alphabet = prince::kAlphabet,
           .holds_wires = true,
           .recognises = prince::is_dat,
           .list_levels = prince::list_dat,
           .read_level = prince::read_dat,
           .write_level = prince::write_dat,
           .package = prince::package_dat},
    Format{.name = "infinite-mario",
           .title = "Infinite Mario's binary level",
           .extension = ".lvl",
           .usual_game = "mario",
           .alphabet = kInfiniteMarioAlphabet,
           .recognises = is_infinite_mario,
           .read_level = read_infinite_mario,
           .write_level = write_infinite_mario},
    Format{.name = "prince-bin",
           .title = "Prince of Persia's binary level",
           .extension = ".bin",
           .usual_game = "prince",
           .alphabet = prince::kAlphabet,
           .holds_wires = true,
           .recognises = prince::is_binary,
           .read_level = prince::read_binary,
           .read_record = prince::read_record,
           .write_level = prince::write_binary,
           .package = prince::package_binary},
    Format{.name = "sdlpop-mod",
           .title = "a folder that SDLPoP plays (written only)",
           .extension = "/",
           .usual_game = "prince",
           .alphabet = prince::kAlphabet,
           .holds_wires = true,
           .write_level = prince::write_dat,
           .package = prince::package_mod},
    Format{.name = "tmx",
           .title = "a map of the Tiled editor, in XML",
           .extension = ".tmx",
           .holds_wires = true,
           .family = "tmx",
           .recognises = tiled::is_tmx,
           .named_game = game_of_map,
           .read_level = read_map,
           .open_map = tiled::open_map,
           .package = tiled::package_tmx,
           .copy = tiled::copy_map},
    Format{.name = "ldtk",
           .title = "a project of the LDtk editor",
           .extension = ".ldtk",
           .usual_game = kGeneralGame,
           .holds_wires = true,
           .family = "ldtk",
           .recognises = ldtk::is_project,
           .list_levels = list_map_levels,
           .read_level = read_map,
           .open_map = ldtk::open_project,
           .package = ldtk::package_project,
           .copy = ldtk::copy_project},
    Format{.name = "tmj",
           .title = "a map of the Tiled editor, in JSON (also .json)",
           .extension = ".tmj",
           .holds_wires = true,
           .family = "tmj",
           .recognises = tiled::is_tmj,
           .named_game = game_of_map,
           .read_level = read_map,
           .open_map = tiled::open_map,
           .package = tiled::package_tmj,
           .copy = tiled::copy_map},
    Format{.name = "sketch",
           .title = "our own text format, with wires",
           .extension = ".sketch",
           .holds_wires = true,
           .recognises = is_sketch,
           .named_game = game_of_sketch,
           .read_level = read_sketch,
           .write_level = write_sketch},
    Format{.name = "prince-xml",
           .title = "the apoplexy editor's XML",
           .extension = ".xml",
           .usual_game = "prince",
           .alphabet = prince::kAlphabet,
           .holds_wires = true,
           .recognises = prince::is_xml,
           .read_level = prince::read_xml,
           .write_level = prince::write_xml},
    Format{.name = "graphml",
           .title = "a movement graph in GraphML",
           .extension = ".graphml",
           .recognises = is_graphml,
           .read_graph = read_graphml,
           .write_graph = write_graphml},
    Format{.name = "vglc",
           .title = "Video Game Level Corpus text",
           .extension = ".txt",
           .usual_game = "mario",
           .alphabet = kVglcAlphabet,
           .recognises = is_vglc,
           .read_level = read_text_grid,
           .write_level = write_vglc},
    Format{.name = "dot",
           .title = "a movement graph for Graphviz (written only)",
           .extension = ".dot",
           .write_graph = write_dot},
};

}  // namespace

std::vector<NewFile> files_of(const Package& package) {
  std::vector<NewFile> files;
  files.reserve(package.files.size());
  // The first file's folder is the user's to name; the others' are part of the format.
  for (const auto& [path, bytes] : package.files)
    files.push_back({path, bytes, !files.empty() || !package.folder.empty()});
  return files;
}

std::span<const Format> all_formats() {
  return kFormats;
}

const Format& format_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Format& format : kFormats) {
    if (format.name == lower_case(name)) return format;
    names.emplace_back(format.name);
  }
  throw InputError(fmt::format("unknown format \"{}\"; {}", name, suggest(name, names)));
}

const Format* format_of_folder(const std::string& path) {
  for (const Format& format : kFormats) {
    if (format.recognises_folder != nullptr && format.recognises_folder(path)) return &format;
  }
  return nullptr;
}

std::string level_name_of(const std::string& path) {
  constexpr std::string_view kCopy = ".levelwright-";  // then the time, a dash and the name
  const std::string stem = std::filesystem::path(path).stem().string();
  return stem.substr(stem.starts_with(kCopy) ? stem.find('-', kCopy.size()) + 1 : 0);
}

Source open_source(const std::string& path) {
  const Format* format = format_of_folder(path);
  return {.file = path,
          .bytes = format != nullptr ? format->pack_folder(path) : read_file(path),
          .is_folder = format != nullptr};
}

const Format& detect_format(const Source& source) {
  if (source.parsed) return format_named(source.parsed->format());
  refuse_other_tools(source);
  for (const Format& format : kFormats) {
    if (format.recognises != nullptr && format.recognises(source)) return format;
  }
  if (has_extension(source.file, ".json") && first_letter(source.bytes) == '{') return format_named("tmj");
  const Format& format = format_for_path(source.file, kFormats[0]);
  if (format.read_level == nullptr && format.read_graph == nullptr) {
    throw InputError(
        {source.file},
        fmt::format("{} files are written but not read; use the level or its GraphML", format.name));
  }
  return format;
}

void parse_once(Source& source, const Format& format) {
  if (format.open_map != nullptr && !source.parsed) source.parsed = format.open_map(source);
}

const Format& format_for_path(const std::string& path, const Format& fallback) {
  if (const Format* format = format_of_folder(path)) return *format;
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".json" && fallback.open_map != nullptr)
    return fallback.name == "tmx" ? format_named("tmj") : fallback;
  // A sketch may well be called .txt, and would lose its wires as bare text.
  if (fallback.extension == extension || (fallback.name == "sketch" && extension == ".txt")) return fallback;
  for (const Format& format : kFormats) {
    if (format.extension == extension) return format;
  }
  return fallback;
}

void require_holds(const Format& format, const Game& game, const std::string& path) {
  if (std::all_of(format.alphabet.begin(), format.alphabet.end(),
                  [&](Symbol symbol) { return game.legend.knows(symbol); }))
    return;
  throw InputError({path}, fmt::format("{} holds levels of {}, not of {}; choose another format or game",
                                       format.name, format.usual_game, game.name));
}

const Format& output_format(const std::string& path, const Format* chosen, const Format& input,
                            const Game* game) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (chosen == nullptr &&
      (extension == ".svg" || extension == ".png" || (extension == ".json" && input.open_map == nullptr))) {
    throw InputError(
        {path}, "no level format has this extension; \"render\" draws pictures, and --json prints results");
  }
  const Format& format = chosen != nullptr ? *chosen : format_for_path(path, input);
  if (game != nullptr) require_holds(format, *game, path);
  return format;
}

Level read_level(const Source& source, const Format& format, const Game& game, Warnings& warnings) {
  Level level = format.read_level(source, game, warnings);
  level.origin.file = source.file;
  level.origin.format = format.name;
  if (game.rooms && level.origin.record.empty()) cut_into_rooms(level, game);
  vouch_by_game_file(level, source, game, warnings);
  return level;
}

Package package_level(const Level& level, const Format& format, const Game& game, const std::string& path,
                      Warnings& warnings) {
  if (!format.holds_all_things()) require_letters(level, game, format.name);
  warn_of_losses(level, format, game, warnings);
  return format.package != nullptr ? format.package(level, game, path, warnings)
                                   : Package{{{path, format.write_level(level, game, warnings)}}};
}

}  // namespace levelwright
