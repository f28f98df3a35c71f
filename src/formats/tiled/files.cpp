#include "formats/tiled/files.hpp"

#include "formats/editors/map_writing.hpp"
#include "formats/tiled/export.hpp"
#include "formats/tiled/map.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

Package package_as(std::string_view format, const Level& level, const Game& game, const std::string& path,
                   Warnings& warnings) {
  if (level.origin.map && level.origin.format == format) return package_map(level, game, path, warnings);
  Package package = export_map(level, game, format == "tmx", path, warnings);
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

std::shared_ptr<const MapFile> open_map(const Source& source) {
  return std::make_shared<Map>(source);
}

Package package_tmx(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as("tmx", level, game, path, warnings);
}

Package package_tmj(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  return package_as("tmj", level, game, path, warnings);
}

Package copy_map(const Source& source, const std::string& path, Warnings& warnings) {
  const Map map(source);
  map.draw(0, warnings);
  return copy_with_companions(source, map.companions(), path, warnings);
}

}  // namespace levelwright::tiled
