#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/fixture_rules.hpp"
#include "game/yaml.hpp"
#include "level/level.hpp"

namespace levelwright {

class Legend;

/// What a tile or object can be that is no thing of the legend. Only our own classes give the last two.
enum class FixtureKind : std::uint8_t { none, mover, teleporter, slope, vouch, arrival };

/// In that order.
inline constexpr std::array<std::string_view, 6> kFixtureNames{"nothing", "mover", "teleporter",
                                                               "slope",   "vouch", "arrival"};

/// As the value of a property that a line asks for, it stands for the name of the map that is read.
inline constexpr std::string_view kThisMap = "$map";

/// Says what some tiles or objects of an editor's map mean. A list that is empty asks for nothing.
struct MapRule {
  Place place;
  std::vector<std::string> layers;  // or groups of layers
  std::vector<std::string> tilesets;
  std::vector<IntegerRange> ids;     // of a tile within its tileset, or an IntGrid's values
  std::vector<std::string> classes;  // of a tile or object, an entity's identifier, or a value's name
  std::vector<std::string> names;    // of an object
  std::vector<std::string> tags;     // of an entity, or the group of an IntGrid value
  Notes properties;                  // of those with one name, any will do
  bool by_value = false;             // whether `ids` or `classes` were given as values
  bool by_collision = false;         // only tiles that have collision shapes, and only where those are
  std::optional<std::size_t> thing;  // index into the legend; none to pass it over
  FixtureKind fixture = FixtureKind::none;
  MoverRule mover;
  TeleporterRule teleporter;
  std::optional<int> slope;  // 1 if it rises to the right, -1 to the left, 0 never; else its shape tells
};

/// A way that the game file vouches for.
struct MapVouch {
  Place place;
  std::string level;  // empty for all
  VouchedWay way;
};

/// How a map that was drawn in a level editor becomes a level.
struct MapRules {
  std::vector<MapRule> read;  // the first that fits counts
  double cell = 0;            // pixels; 0 for the map's own tile size
  std::optional<Cell> start;  // for a map that marks none
  std::optional<Cell> exit;
  std::optional<Writing> write = {};
  std::vector<std::string> examples = {};  // paths of maps, templates and folders that have things to copy
  std::string wire_by =
      {};  // "name", or a property, that a switch shares with its gates and a key with its doors
  std::vector<MapVouch> vouch = {};
};

MapRules read_map_rules(const Yaml& source, const Legend& legend);

}  // namespace levelwright
