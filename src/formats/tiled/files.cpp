#include "formats/tiled/files.hpp"

#include <fmt/format.h>

#include "formats/editors/map_level.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/tiled/export.hpp"
#include "formats/tiled/patch.hpp"
#include "formats/tiled/shapes.hpp"
#include "formats/tiled/xml.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

Package package_as(std::string_view format, const Level& level, const Game& game, const std::string& path,
                   Warnings& warnings) {
  Package package;
  if (level.origin.format == format) {
    const Source source{level.origin.file, level.origin.bytes};
    Warnings known_already;
    const Map map(source, known_already);
    const Reading before = levelwright::read_drawing(map.drawing(), game);
    package.files.emplace_back(path, patched(map, changes_between(before, level, map.drawing(), game), path));
  } else {
    if (level.origin.frame) {
      warnings.push_back(
          fmt::format("the new {} map has the level's cells alone, in Levelwright's own tiles; to keep "
                      "the art and the other layers, write {}",
                      format, level.origin.format));
    }
    package = export_map(level, game, format == "tmx", path, warnings);
  }
  package.written = {path == "-" ? level.origin.file : path, package.files[0].second};
  return package;
}

}  // namespace

bool is_tmx(const Source& source) {
  if (has_extension(source.file, ".tmx") || has_extension(source.file, ".tsx")) return true;
  if (first_letter(source.bytes) != '<') return false;
  const std::string text = decode_text(source.bytes, source.file).content;
  return trim(text).starts_with('<') && text.find("<map ") != std::string::npos &&
         text.find("tilewidth") != std::string::npos;
}

bool is_tmj(const Source& source) {
  if (has_extension(source.file, ".tmj")) return true;
  if (first_letter(source.bytes) != '{' && !has_extension(source.file, ".json")) return false;
  const std::string text = decode_text(source.bytes, source.file).content;
  return (trim(text).starts_with('{') || has_extension(source.file, ".json")) &&
         text.find("\"tileheight\"") != std::string::npos && text.find("\"layers\"") != std::string::npos;
}

std::string game_of(const Source& source) {
  Notes properties;
  read_properties(Document(source.file, source.bytes, read_xml).root(), properties);
  return game_of_map(properties, source.file);
}

Drawing read_drawing(const Source& source, Warnings& warnings) {
  return Map(source, warnings).drawing();
}

Level read_map(const Source& source, const Game& game, Warnings& warnings) {
  return level_of_map(Map(source, warnings).drawing(), source, game, warnings);
}

Package package_tmx(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as("tmx", level, game, path, warnings);
}

Package package_tmj(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as("tmj", level, game, path, warnings);
}

Package copy_map(const Source& source, const std::string& path, Warnings& warnings) {
  return copy_with_companions(source, Map(source, warnings).companions(), path, warnings);
}

}  // namespace levelwright::tiled
