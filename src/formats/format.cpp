#include "formats/format.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "formats/dot.hpp"
#include "formats/graphml.hpp"
#include "formats/mario/infinite_mario.hpp"
#include "formats/mario/vglc.hpp"
#include "formats/prince/files.hpp"
#include "formats/prince/tiles.hpp"
#include "formats/room_cutter.hpp"
#include "formats/sketch.hpp"
#include "formats/text_grid.hpp"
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

const Format& detect_format(const Source& source) {
  for (const Format& format : kFormats) {
    if (format.recognises != nullptr && format.recognises(source)) return format;
  }
  const Format& format = format_for_path(source.file, kFormats[0]);
  if (format.read_level == nullptr && format.read_graph == nullptr) {
    throw InputError(
        {source.file},
        fmt::format("{} files are written but not read; use the level or its GraphML", format.name));
  }
  return format;
}

const Format& format_for_path(const std::string& path, const Format& fallback) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  // A sketch may well be called .txt, and would lose its wires as bare text.
  if (fallback.extension == extension || (fallback.named_game != nullptr && extension == ".txt"))
    return fallback;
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
  if (chosen == nullptr && (extension == ".svg" || extension == ".png" || extension == ".json")) {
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
  return level;
}

Package package_level(const Level& level, const Format& format, const Game& game, const std::string& path,
                      Warnings& warnings) {
  return format.package != nullptr ? format.package(level, game, path, warnings)
                                   : Package{{{path, format.write_level(level, game, warnings)}}};
}

}  // namespace levelwright
