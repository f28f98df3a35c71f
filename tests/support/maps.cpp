#include "support/maps.hpp"

#include <fmt/format.h>

#include "formats/editors/map_level.hpp"

namespace levelwright::test {
namespace {

constexpr std::string_view kGidLetters = ".123456789abcdefghijklmnopqrstuvwxyz";

std::vector<std::size_t> numbers_of(const Rows& rows) {
  std::vector<std::size_t> numbers;
  for (const std::string& row : rows) {
    for (const char letter : row) numbers.push_back(kGidLetters.find(letter));
  }
  return numbers;
}

}  // namespace

std::string tile_layer(const std::string& name, const Rows& rows, const std::string& attributes,
                       const std::string& inner) {
  return fmt::format(R"( <layer name="{}" width="{}" height="{}" {}>{}<data encoding="csv">{}</data></layer>)"
                     "\n",
                     name, rows[0].size(), rows.size(), attributes, inner, fmt::join(numbers_of(rows), ","));
}

std::string object_layer(const std::string& name, const std::string& objects, const std::string& attributes) {
  return fmt::format(" <objectgroup name=\"{}\" {}>{}\n </objectgroup>\n", name, attributes, objects);
}

std::string object_at(int id, const std::string& type, const Area& area, const std::string& inner) {
  return fmt::format(
      "\n"
      R"(  <object id="{}" type="{}" x="{}" y="{}" width="{}" height="{}">{}</object>)",
      id, type, area.first.column * 10, area.first.row * 10, area.width() * 10, area.height() * 10, inner);
}

std::string property(const std::string& name, const std::string& type, const std::string& value) {
  return fmt::format(R"(<property name="{}" type="{}" value="{}"/>)", name, type, value);
}

std::string properties(const std::string& inner) {
  return "<properties>" + inner + "</properties>";
}

std::string tileset(const std::string& inner, const std::string& attributes) {
  return fmt::format(
      R"( <tileset firstgid="1" name="set" tilewidth="10" tileheight="10" tilecount="40" columns="8" {}>)"
      R"(<image source="set.png" width="80" height="50"/>{}</tileset>)"
      "\n",
      attributes, inner);
}

std::string tiled_map(Size size, const std::string& content, const std::string& attributes) {
  return fmt::format(
      R"(<map version="1.10" orientation="orthogonal" width="{}" height="{}" tilewidth="10" tileheight="10" )"
      "nextobjectid=\"50\" {}>\n{}</map>\n",
      size.columns, size.rows, attributes, content);
}

Game game_reading(const std::string& lines, const std::string& more) {
  return extension_of("platformer", fmt::format("map: {{read: [{}], {}}}", lines, more));
}

Level open_map(const std::string& path, const Game& game, Warnings* warnings) {
  Source source = open_source(path);
  source.may_lack_endpoints = true;
  source.pick = "0";
  Warnings unheard;
  return read_level(source, detect_format(source), game, warnings != nullptr ? *warnings : unheard);
}

Rows rows_of(const Level& level) {
  const Grid<Symbol> symbols = level.flattened();
  Rows rows(static_cast<std::size_t>(symbols.height()));
  for_each_cell(symbols.area(),
                [&](Cell cell) { rows[static_cast<std::size_t>(cell.row)] += letter_of(symbols[cell]); });
  return rows;
}

Warnings save_map(const Level& level, const Game& game, const std::string& path) {
  Warnings warnings;
  write_files(files_of(package_level(level, format_named(level.origin.format), game, path, warnings)));
  return warnings;
}

Rows tiles_on(const std::string& path, const std::string& layer) {
  Warnings unheard;
  const std::shared_ptr<const MapFile> file = map_file_of(open_source(path));
  const std::shared_ptr<const Drawing> drawing = file->draw(0, unheard);
  Rows rows(static_cast<std::size_t>(drawing->bounds.height() / 10),
            std::string(static_cast<std::size_t>(drawing->bounds.width() / 10), '.'));
  for (const MapLayer& own : drawing->layers) {
    if (own.name != layer || own.sort == MapLayer::Sort::values) continue;
    own.for_each_tile([&](Cell cell, std::uint32_t kind) {
      rows.at(static_cast<std::size_t>(cell.row)).at(static_cast<std::size_t>(cell.column)) =
          kGidLetters.at(static_cast<std::size_t>(must(drawing->kinds[kind].id)) + 1);
    });
  }
  return rows;
}

nlohmann::json ldtk_project(const Rows& values) {
  nlohmann::json project = nlohmann::json::parse(R"({
    "jsonVersion": "1.5.3", "nextUid": 100, "defaultGridSize": 10, "worldLayout": "Free", "dummyWorldIid": "world", "toc": [],
    "defs": {"entities": [], "enums": [],
      "tilesets": [{"identifier": "Set", "uid": 3, "__cWid": 8, "tileGridSize": 10, "spacing": 0, "padding": 0, "enumTags": []}],
      "layers": [{"identifier": "Things", "__type": "Entities", "uid": 1},
                 {"identifier": "Walls", "__type": "IntGrid", "uid": 2, "gridSize": 10, "autoRuleGroups": [],
                  "intGridValues": [{"value": 1, "identifier": "rock"}, {"value": 2, "identifier": "thorn"}]}]},
    "levels": [{"identifier": "One", "iid": "one", "uid": 4, "worldX": 0, "worldY": 0, "layerInstances": [
      {"__identifier": "Things", "__type": "Entities", "__gridSize": 10, "iid": "things", "layerDefUid": 1, "entityInstances": []},
      {"__identifier": "Walls", "__type": "IntGrid", "__gridSize": 10, "iid": "walls", "layerDefUid": 2, "seed": 7,
       "__tilesetDefUid": 3, "autoLayerTiles": []}]}]})");
  nlohmann::json& level = project["levels"][0];
  level.update({{"pxWid", values[0].size() * 10}, {"pxHei", values.size() * 10}});
  level["layerInstances"][1].update(
      {{"__cWid", values[0].size()}, {"__cHei", values.size()}, {"intGridCsv", numbers_of(values)}});
  return project;
}

nlohmann::json& add_entity(nlohmann::json& project, const std::string& name, Cell cell) {
  nlohmann::json& definitions = project["defs"]["entities"];
  const auto is_it = [&](const nlohmann::json& definition) { return definition.at("identifier") == name; };
  const auto uid = 10 + (std::find_if(definitions.begin(), definitions.end(), is_it) - definitions.begin());
  if (std::none_of(definitions.begin(), definitions.end(), is_it))
    definitions.push_back({{"identifier", name},
                           {"uid", uid},
                           {"width", 10},
                           {"height", 10},
                           {"fieldDefs", nlohmann::json::array()}});
  nlohmann::json& entities = project["levels"][0]["layerInstances"][0]["entityInstances"];
  entities.push_back({{"__identifier", name},
                      {"iid", fmt::format("{}-{}", name, entities.size())},
                      {"defUid", uid},
                      {"__pivot", {0, 0}},
                      {"px", {cell.column * 10, cell.row * 10}},
                      {"width", 10},
                      {"height", 10},
                      {"fieldInstances", nlohmann::json::array()}});
  return entities.back();
}

}  // namespace levelwright::test
