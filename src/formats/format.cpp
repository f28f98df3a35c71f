#include "formats/format.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "formats/dot.hpp"
#include "formats/graphml.hpp"
#include "formats/infinite_mario.hpp"
#include "formats/text_grid.hpp"
#include "formats/vglc.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

// Of formats that share an extension, the first is the usual one.
constexpr std::array kFormats{
    Format{.name = "text",
           .title = "one character a tile, as in the Mario AI Framework",
           .extension = ".txt",
           .usual_game = "mario",
           .read_level = read_text_grid,
           .write_level = write_text_grid},
    Format{.name = "infinite-mario",
           .title = "Infinite Mario's binary level",
           .extension = ".lvl",
           .usual_game = "mario",
           .alphabet = kInfiniteMarioAlphabet,
           .recognises = is_infinite_mario,
           .read_level = read_infinite_mario,
           .write_level = write_infinite_mario},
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
  if (fallback.extension == extension) return fallback;
  for (const Format& format : kFormats) {
    if (format.extension == extension) return format;
  }
  return fallback;
}

const Format& output_format(const std::string& path, const Format* chosen, const Format& input,
                            const Game* game) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (chosen == nullptr && (extension == ".svg" || extension == ".png" || extension == ".json")) {
    throw InputError(
        {path}, "no level format has this extension; \"render\" draws pictures, and --json prints results");
  }
  const Format& format = chosen != nullptr ? *chosen : format_for_path(path, input);
  if (game != nullptr && !std::all_of(format.alphabet.begin(), format.alphabet.end(),
                                      [&](Symbol symbol) { return game->legend.knows(symbol); })) {
    throw InputError({path}, fmt::format("{} holds levels of {}, not of {}; choose another format",
                                         format.name, format.usual_game, game->name));
  }
  return format;
}

Level read_level(const Source& source, const Format& format, const Game& game, Warnings& warnings) {
  Level level = format.read_level(source, game, warnings);
  level.origin.file = source.file;
  level.origin.format = format.name;
  return level;
}

}  // namespace levelwright
