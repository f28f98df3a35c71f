#include "formats/ldtk/auto_rules.hpp"

#include <climits>
#include <cmath>
#include <nlohmann/json.hpp>

#include "formats/ldtk/fields.hpp"
#include "formats/ldtk/layers.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

constexpr int kAnyValue = 1'000'001;
constexpr int kFirstGroup = 1000;

/// The editor's own dice for a cell. It runs as JavaScript, so products are rounded as doubles.
int roll(double seed, Cell cell, int sides) {
  const auto wrapped = [](double value) {
    return static_cast<std::int32_t>(
        static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmod(value, 4294967296.0))));
  };
  std::int32_t mixed = wrapped(seed + cell.column * 374761393.0 + cell.row * 668265263.0);
  mixed = wrapped((mixed ^ (mixed >> 13)) * 1274126177.0);
  return (mixed ^ (mixed >> 16)) % std::max(sides, 1);
}

int whole(const Node& node, const char* key, int fallback) {
  return static_cast<int>(std::clamp(node.number(key, fallback), -1e9, 1e9));
}

std::vector<int> integers_in(const nlohmann::json* list) {
  std::vector<int> numbers;
  for (const nlohmann::json& item : list != nullptr && list->is_array() ? *list : nlohmann::json::array())
    numbers.push_back(std::max(parse_integer(text_of(item)).value_or(0), -INT_MAX));
  return numbers;
}

std::vector<std::vector<int>> choices_of(const Node& rule) {
  std::vector<std::vector<int>> choices;
  if (const nlohmann::json* rectangles = rule.raw("tileRectsIds");
      rectangles != nullptr && rectangles->is_array()) {
    for (const nlohmann::json& rectangle : *rectangles) choices.push_back(integers_in(&rectangle));
  } else if (rule.text("tileMode") == "Stamp") {  // as before LDtk 1.5
    choices.push_back(integers_in(rule.raw("tileIds")));
  } else {
    for (const int id : integers_in(rule.raw("tileIds"))) choices.push_back({id});
  }
  std::erase_if(choices, [](const std::vector<int>& tiles) {
    return tiles.empty() || *std::min_element(tiles.begin(), tiles.end()) < 0;
  });
  return choices;
}

bool is_applied(const Node& group, const Node& definition, const Node& layer, const ProjectLevel& level) {
  const std::vector<std::string> wanted = group.texts("requiredBiomeValues");
  for (const Node& field : level.content.children("fieldInstances")) {
    if (wanted.empty() || !group.flag("active") || field.text("defUid") != definition.text("biomeFieldUid"))
      continue;
    std::vector<std::string> own = field.texts("__value");
    own.push_back(field.text("__value"));
    const auto has = [&](const std::string& biome) {
      return std::find(own.begin(), own.end(), biome) != own.end();
    };
    return group.flag("biomeRequirementMode") ? std::all_of(wanted.begin(), wanted.end(), has)
                                              : std::any_of(wanted.begin(), wanted.end(), has);
  }
  const std::vector<std::string> chosen = layer.texts("optionalRules");
  return (group.flag("active") && !group.flag("isOptional")) ||
         std::find(chosen.begin(), chosen.end(), group.text("uid")) != chosen.end();
}

Cell cell_in_tileset(const Node& tileset, int id) {
  const double step = std::max(1.0, tileset.number("tileGridSize", 1) + tileset.number("spacing", 0));
  const double fitting = std::ceil((tileset.number("pxWid", 0) - 2 * tileset.number("padding", 0)) / step);
  const int columns = static_cast<int>(std::clamp(tileset.number("__cWid", fitting), 1.0, 1e9));
  return {id % columns, id / columns};
}

}  // namespace

Point source_of_tile(const Node& tileset, int id) {
  const Cell cell = cell_in_tileset(tileset, id);
  const double step = tileset.number("tileGridSize", 1) + tileset.number("spacing", 0);
  return {tileset.number("padding", 0) + cell.column * step, tileset.number("padding", 0) + cell.row * step};
}

AutoRules::AutoRules(const Project& project, const ProjectLevel& level, const Node& layer)
    : definition_(project.definition("layers", layer.text("layerDefUid")).value()),
      tileset_(project.definition("tilesets", layer.text("__tilesetDefUid")).value()),
      seed_(layer.number("seed", 0)) {
  if (const std::optional<Node> pixels = tileset_.child("cachedPixelData"))
    opaque_ = pixels->text("opaqueTiles");
  const Node source =
      project.definition("layers", definition_.text("autoSourceLayerDefUid")).value_or(definition_);
  for (const auto& [value, about] : values_of(source)) groups_[value] = whole(about, "groupUid", 0);
  for (const Node& other : level.content.children("layerInstances")) {
    if (other.text("layerDefUid") != definition_.text("autoTilesKilledByOtherLayerUid")) continue;
    for (const Node& tile : other.children("gridTiles"))
      covered_.insert(cell_of_tile(tile, std::max(1.0, other.number("__gridSize", 1))));
  }
  constexpr int kLargestPattern = 9;
  for (const Node& group : definition_.children("autoRuleGroups")) {
    for (const Node& node :
         is_applied(group, definition_, layer, level) ? group.children("rules") : std::vector<Node>{}) {
      Rule rule{node, whole(node, "uid", 0), node.integer("size", 1, kLargestPattern),
                integers_in(node.raw("pattern")), choices_of(node)};
      if (node.flag("active") && !rule.choices.empty() &&
          std::ssize(rule.pattern) == std::ptrdiff_t{rule.size} * rule.size)
        rules_.push_back(std::move(rule));
    }
  }
}

int AutoRules::reach() const {
  int reach = 0;
  for (const Rule& rule : rules_) reach = std::max(reach, rule.size / 2);
  return reach;
}

std::size_t AutoRules::rank_of(int rule) const {
  return static_cast<std::size_t>(
      std::find_if(rules_.begin(), rules_.end(), [&](const Rule& own) { return own.uid == rule; }) -
      rules_.begin());
}

bool AutoRules::is_on_its_beat(const Node& rule, Cell cell) {
  const int columns = std::max(1, whole(rule, "xModulo", 1));
  const int rows = std::max(1, whole(rule, "yModulo", 1));
  const std::string checker = rule.text("checker");
  return (cell.row + (checker == "Vertical" ? cell.column / columns % 2 : -whole(rule, "yOffset", 0))) %
                 rows ==
             0 &&
         (cell.column + (checker == "Horizontal" ? cell.row / rows % 2 : -whole(rule, "xOffset", 0))) %
                 columns ==
             0;
}

/// A pattern asks for a value, any value or one of a group, and with a minus for anything else.
bool AutoRules::is_met(int wanted, int value) const {
  const int asked = std::abs(wanted);
  const bool has_it = asked == kAnyValue ? value != 0
                      : asked >= kFirstGroup
                          ? groups_.contains(value) && groups_.at(value) == asked / kFirstGroup - 1
                          : value == asked;
  return has_it == (wanted > 0);
}

bool AutoRules::matches(const Rule& rule, Cell cell, unsigned flips, const Grid<int>& values) const {
  const int radius = rule.size / 2;
  for (int at = 0; at < std::ssize(rule.pattern); ++at) {
    const int wanted = rule.pattern[static_cast<std::size_t>(at)];
    const Cell seen =
        cell + Offset{(at % rule.size - radius) * ((flips & TileRef::kSideways) != 0 ? -1 : 1),
                      (at / rule.size - radius) * ((flips & TileRef::kUpsideDown) != 0 ? -1 : 1)};
    if (wanted == 0) continue;
    if (!values.contains(seen) && !rule.node.has("outOfBoundsValue")) return false;
    if (!is_met(wanted, values.contains(seen) ? values[seen] : whole(rule.node, "outOfBoundsValue", 0)))
      return false;
  }
  return true;
}

void AutoRules::paint(const Rule& rule, Cell cell, unsigned flips, std::vector<AutoTile>& tiles) const {
  const Node& node = rule.node;
  const double seed = seed_ + rule.uid;
  const double own_seed = seed + (node.has("tileRectsIds") ? flips : 0);
  const std::vector<int>& ids =
      rule.choices[static_cast<std::size_t>(roll(own_seed, cell, static_cast<int>(rule.choices.size())))];
  const auto nudge = [&](double dice, const char* fixed, const char* least, const char* most) {
    return node.number(fixed, 0) + node.number(least, 0) +
           roll(dice, cell, whole(node, most, 0) - whole(node, least, 0) + 1);
  };
  Area stamp{cell_in_tileset(tileset_, ids[0]), cell_in_tileset(tileset_, ids[0])};
  for (const int id : ids) stamp = stamp.with(cell_in_tileset(tileset_, id));
  const double grid = definition_.number("gridSize", 1);
  for (const int id : ids) {
    Point aside{nudge(own_seed, "tileXOffset", "tileRandomXMin", "tileRandomXMax"),
                nudge(seed + 1, "tileYOffset", "tileRandomYMin", "tileRandomYMax")};
    if (node.text("tileMode") == "Stamp") {
      const Offset within = cell_in_tileset(tileset_, id) - stamp.first;
      aside.x += std::trunc(
          (within.dx - node.number("pivotX", 0) * (stamp.width() - 1) + definition_.number("tilePivotX", 0)) *
          grid);
      aside.y += std::trunc((within.dy - node.number("pivotY", 0) * (stamp.height() - 1) +
                             definition_.number("tilePivotY", 0)) *
                            grid);
    }
    tiles.push_back({rule.uid,
                     id,
                     flips,
                     {cell.column * grid + ((flips & TileRef::kSideways) != 0 ? -aside.x : aside.x),
                      cell.row * grid + ((flips & TileRef::kUpsideDown) != 0 ? -aside.y : aside.y)},
                     node.number("alpha", 1)});
  }
}

bool AutoRules::hides_the_rest(const Rule& rule, std::span<const AutoTile> own) const {
  if (own.empty() || rule.node.flag("breakOnMatch")) return !own.empty();
  for (const char* key : {"tileXOffset", "tileYOffset", "tileRandomXMin", "tileRandomXMax", "tileRandomYMin",
                          "tileRandomYMax"}) {
    if (rule.node.number(key, 0) != 0) return false;
  }
  return std::any_of(own.begin(), own.end(), [&](const AutoTile& tile) {
    return tile.opacity >= 1 && tile.id < std::ssize(opaque_) &&
           opaque_[static_cast<std::size_t>(tile.id)] == '1';
  });
}

std::vector<AutoTile> AutoRules::tiles_at(Cell cell, const Grid<int>& values,
                                          const std::set<int>& painted_by) const {
  std::vector<AutoTile> tiles;
  if (covered_.contains(cell)) return tiles;
  for (const Rule& rule : rules_) {
    const Node& node = rule.node;
    if (!is_on_its_beat(node, cell) || roll(seed_ + rule.uid, cell, 100) >= node.number("chance", 1) * 100 ||
        (node.flag("perlinActive") && !painted_by.contains(rule.uid)))
      continue;
    const std::size_t first = tiles.size();
    const unsigned allowed =
        (node.flag("flipX") ? TileRef::kSideways : 0) | (node.flag("flipY") ? TileRef::kUpsideDown : 0);
    for (unsigned flips = 0; flips <= allowed && (tiles.size() == first || !node.flag("breakOnMatch"));
         ++flips) {
      if ((flips & ~allowed) == 0 && matches(rule, cell, flips, values)) paint(rule, cell, flips, tiles);
    }
    if (hides_the_rest(rule, std::span(tiles).subspan(first))) break;
  }
  return tiles;
}

}  // namespace levelwright::ldtk
