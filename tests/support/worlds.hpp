#pragma once

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "level/grid.hpp"

// Maps of Tiled and LDtk, drawn as text, with tiles of 16 pixels. Their classes are the platformer's names.

namespace levelwright::test {

struct DrawnMap {
  std::string name;
  Cell corner;  // tiles
  std::vector<std::string> rows;

  int width() const { return static_cast<int>(rows[0].size()); }
  int height() const { return static_cast<int>(rows.size()); }

  /// 1 for each "#", and else 0.
  std::vector<int> ground() const {
    std::vector<int> tiles;
    for (const std::string& row : rows) {
      for (const char letter : row) tiles.push_back(letter == '#' ? 1 : 0);
    }
    return tiles;
  }

  std::vector<std::pair<Cell, std::string>> things() const {
    static const std::map<char, std::string> kClasses{{'@', "start"}, {'E', "exit"},   {'k', "key"},
                                                      {'D', "door"},  {'+', "switch"}, {'G', "gate"},
                                                      {'e', "enemy"}, {'H', "ladder"}, {'T', "portal"}};
    std::vector<std::pair<Cell, std::string>> found;
    for_each_cell({{}, {width() - 1, height() - 1}}, [&](Cell cell) {
      const char letter = rows[static_cast<std::size_t>(cell.row)][static_cast<std::size_t>(cell.column)];
      if (kClasses.contains(letter)) found.emplace_back(cell, kClasses.at(letter));
    });
    return found;
  }
};

inline constexpr const char* kDrawnMapRules = R"(map:
  read:
    - {class: start, is: start}
    - {class: exit, is: exit}
    - {class: key, is: key}
    - {class: door, is: door}
    - {class: switch, is: switch}
    - {class: gate, is: gate}
    - {class: enemy, is: enemy}
    - {class: ladder, is: ladder}
    - {layer: Ground, is: solid}
)";

inline std::string drawn_tmx(const DrawnMap& map) {
  std::string objects;
  for (int id = 0; const auto& [cell, type] : map.things()) {
    objects += fmt::format(R"(<object id="{}" type="{}" x="{}" y="{}" width="16" height="16"/>)", ++id, type,
                           16 * cell.column, 16 * cell.row);
  }
  return fmt::format(
      R"(<map orientation="orthogonal" width="{0}" height="{1}" tilewidth="16" tileheight="16" nextlayerid="3" nextobjectid="999">
 <tileset firstgid="1" name="t" tilewidth="16" tileheight="16" tilecount="1" columns="1"><image source="t.png" width="16" height="16"/></tileset>
 <layer id="1" name="Ground" width="{0}" height="{1}"><data encoding="csv">{2}</data></layer>
 <objectgroup id="2" name="Things">{3}</objectgroup>
</map>
)",
      map.width(), map.height(), fmt::join(map.ground(), ","), objects);
}

/// Each map is in NAME.tmx.
inline std::string drawn_world(const std::vector<DrawnMap>& maps) {
  nlohmann::json world{{"type", "world"}};
  for (const DrawnMap& map : maps) {
    world["maps"].push_back(
        {{"fileName", map.name + ".tmx"}, {"x", 16 * map.corner.column}, {"y", 16 * map.corner.row}});
  }
  return world.dump();
}

/// An entity's iid is "LEVEL-CLASS-COLUMN".
inline nlohmann::json drawn_project(const std::vector<DrawnMap>& maps) {
  using Json = nlohmann::json;
  Json project = Json::parse(R"({"jsonVersion": "1.5.3", "nextUid": 900, "defaultGridSize": 16,
    "worldLayout": "Free", "dummyWorldIid": "world", "defs": {"entities": [], "tilesets": [], "layers": [
      {"__type": "Entities", "type": "Entities", "identifier": "Things", "uid": 1, "gridSize": 16},
      {"__type": "IntGrid", "type": "IntGrid", "identifier": "Ground", "uid": 2, "gridSize": 16,
       "intGridValues": [{"value": 1}]}]}})");
  for (int uid = 100; const DrawnMap& map : maps) {
    const auto layer = [&](const char* type, const char* name, int definition) {
      return Json{{"__type", type},
                  {"__identifier", name},
                  {"__gridSize", 16},
                  {"__cWid", map.width()},
                  {"__cHei", map.height()},
                  {"layerDefUid", definition},
                  {"entityInstances", Json::array()}};
    };
    Json things = layer("Entities", "Things", 1);
    for (const auto& [cell, type] : map.things()) {
      things["entityInstances"].push_back({{"__identifier", type},
                                           {"iid", fmt::format("{}-{}-{}", map.name, type, cell.column)},
                                           {"__pivot", {0, 0}},
                                           {"px", {16 * cell.column, 16 * cell.row}},
                                           {"width", 16},
                                           {"height", 16}});
    }
    Json ground = layer("IntGrid", "Ground", 2);
    ground["intGridCsv"] = map.ground();
    project["levels"].push_back({{"identifier", map.name},
                                 {"iid", map.name},
                                 {"uid", uid++},
                                 {"worldX", 16 * map.corner.column},
                                 {"worldY", 16 * map.corner.row},
                                 {"pxWid", 16 * map.width()},
                                 {"pxHei", 16 * map.height()},
                                 {"layerInstances", {things, ground}}});
  }
  return project;
}

}  // namespace levelwright::test
