#include "formats/ldtk/layers.hpp"

#include <fmt/format.h>

#include <climits>
#include <nlohmann/json.hpp>

#include "formats/ldtk/fields.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

constexpr int kLargestGrid = 1 << 16;  // pixels

Size cells_of(const Node& layer) {
  const Size size{layer.integer("__cWid", 0, INT_MAX), layer.integer("__cHei", 0, INT_MAX)};
  require_workable_size(size.columns, size.rows, layer.document().file());
  return size;
}

class LevelReader {
 public:
  LevelReader(const Project& project, const ProjectLevel& level, Warnings& warnings)
      : project_(project), level_(level), warnings_(warnings) {}

  Drawing run() {
    drawing_.file = project_.path();
    drawing_.has_identifiers = true;
    drawing_.name = level_.content.text("identifier");
    drawing_.bounds = {0, 0, level_.content.number("pxWid", 0), level_.content.number("pxHei", 0)};
    double cell = project_.document().root().integer("defaultGridSize", 1, kLargestGrid);
    const std::vector<Node> layers = level_.content.children("layerInstances");
    // They are listed from the top down.
    for (auto node = layers.rbegin(); node != layers.rend(); ++node) {
      const std::string type = node->text("__type");
      if (type == "Entities") read_entities(add_layer(*node, MapLayer::Sort::objects));
      if (type == "Tiles") read_tiles(add_layer(*node, MapLayer::Sort::tiles), "gridTiles");
      if (type == "AutoLayer") read_tiles(add_layer(*node, MapLayer::Sort::auto_tiles), "autoLayerTiles");
      if (type != "IntGrid") continue;
      read_grid(add_layer(*node, MapLayer::Sort::values));
      cell = drawing_.layers.back().tile_size.x;
      if (!node->children("autoLayerTiles").empty())
        read_tiles(add_layer(*node, MapLayer::Sort::tiles_of_values), "autoLayerTiles");
    }
    drawing_.tile_size = {cell, cell};
    return std::move(drawing_);
  }

 private:
  MapLayer& add_layer(const Node& node, MapLayer::Sort sort) {
    const double grid = node.integer("__gridSize", 1, kLargestGrid);
    const std::optional<Node> definition = project_.definition("layers", node.text("layerDefUid"));
    return drawing_.layers.emplace_back(
        MapLayer{.name = node.text("__identifier"),
                 .sort = sort,
                 .shift = {node.number("__pxTotalOffsetX", 0), node.number("__pxTotalOffsetY", 0)},
                 .tile_size = {grid, grid},
                 .is_visible = !node.has("visible") || node.flag("visible"),
                 .has_parallax = definition && (definition->number("parallaxFactorX", 0) != 0 ||
                                                definition->number("parallaxFactorY", 0) != 0),
                 .node = node});
  }

  void read_grid(MapLayer& layer) {
    const Grid<int> values = read_values(layer.node.value());
    Chunk& chunk = layer.chunks.emplace_back(Chunk{{}, {values.width(), values.height()}});
    std::map<int, std::uint32_t> kinds{{0, 0}};
    for_each_cell(values.area(), [&](Cell cell) {
      const auto [kind, is_new] =
          kinds.try_emplace(values[cell], static_cast<std::uint32_t>(drawing_.kinds.size()));
      if (is_new) drawing_.kinds.push_back(traits_of_value(project_, layer.node.value(), values[cell]));
      chunk.kinds[cell] = kind->second;
    });
  }

  /// Tiles that are stacked in a cell go into one chunk each.
  void read_tiles(MapLayer& layer, const char* key) {
    constexpr long long kMostStackedCells = 4 * kMostCells;
    const Node& node = layer.node.value();
    const std::vector<Node> tiles = node.children(key);
    const std::optional<Node> tileset = project_.definition("tilesets", node.text("__tilesetDefUid"));
    if (layer.is_automatic() && (tiles.empty() || !tileset)) return;
    const auto [width, height] = cells_of(node);
    layer.chunks.push_back({{}, {width, height}});
    std::map<std::pair<int, unsigned>, std::uint32_t> kinds;
    for (const Node& tile : tiles) {
      if (!tileset)
        node.fail(fmt::format("the tileset of the layer \"{}\" is missing; give it one in LDtk", layer.name));
      const Cell cell = cell_of_tile(tile, layer.tile_size.x);
      if (!layer.chunks[0].kinds.contains(cell)) continue;
      const std::pair look(tile.integer("t", 0, INT_MAX),
                           tile.has("f") ? static_cast<unsigned>(tile.integer("f", 0, 3)) : 0);
      const auto [kind, is_new] = kinds.try_emplace(look, static_cast<std::uint32_t>(drawing_.kinds.size()));
      if (is_new) drawing_.kinds.push_back(traits_of_tile(*tileset, look.first, look.second));
      auto free = std::find_if(layer.chunks.begin(), layer.chunks.end(),
                               [&](const Chunk& chunk) { return chunk.kinds[cell] == 0; });
      if (free == layer.chunks.end()) {
        if ((stacked_cells_ += static_cast<long long>(width) * height) > kMostStackedCells)
          tile.fail("too many tiles are stacked in this cell; erase some");
        free = layer.chunks.insert(free, Chunk{{}, Grid<std::uint32_t>(width, height)});
      }
      free->kinds[cell] = kind->second;
    }
  }

  MapObject object_of(const Node& entity, Point shift) const {
    const Point pivot = pair_of(entity, "__pivot");
    const std::optional<Node> definition = project_.definition("entities", entity.text("defUid"));
    const Point usual =
        definition ? Point{definition->number("width", 0), definition->number("height", 0)} : Point{};
    const Point size{entity.number("width", usual.x), entity.number("height", usual.y)};
    const Point corner{shift.x + pair_of(entity, "px").x - pivot.x * size.x,
                       shift.y + pair_of(entity, "px").y - pivot.y * size.y};
    MapObject object{.id = entity.text("iid"),
                     .traits = {.type = entity.text("__identifier"),
                                .properties = values_of_fields(entity),
                                .tags = definition && !entity.has("__tags") ? definition->texts("tags")
                                                                            : entity.texts("__tags")},
                     .outline = outline_of({corner.x, corner.y, corner.x + size.x, corner.y + size.y}),
                     .links = links_of(entity, project_),
                     .node = entity};
    object.is_resizable =
        definition && (size != usual || (definition->flag("resizableY") &&
                                         (definition->flag("resizableX") || size.x <= size.y)));
    const std::set<const ProjectLevel*> referrers = project_.referrers_of(object.id);
    object.is_referred_to = !referrers.empty();
    object.is_needed_elsewhere = referrers.size() > referrers.count(&level_);
    return object;
  }

  void read_entities(MapLayer& layer) {
    for (const Node& entity : layer.node.value().children("entityInstances")) {
      MapObject& object = layer.objects.emplace_back(object_of(entity, layer.shift));
      object.points = points_of(entity, layer);
      for (const ObjectLink& link : object.links) {
        if (link.id.empty() || project_.has_entity(link.id)) continue;
        warnings_.push_back(
            located(entity.place(), fmt::format("this {} refers to the entity {}, which is not in the "
                                                "project; clear that field, or pick another",
                                                object.traits.type, link.id)));
      }
    }
  }

  const Project& project_;
  const ProjectLevel& level_;
  Warnings& warnings_;
  Drawing drawing_;
  long long stacked_cells_ = 0;
};

}  // namespace

Drawing read_layers(const Project& project, const ProjectLevel& level, Warnings& warnings) {
  return LevelReader(project, level, warnings).run();
}

std::map<int, Node> values_of(const Node& definition) {
  std::map<int, Node> values;
  for (const Node& about : definition.children("intGridValues")) {
    // Early versions count them.
    values.emplace(
        about.has("value") ? about.integer("value", 0, INT_MAX) : static_cast<int>(values.size()) + 1, about);
  }
  return values;
}

Grid<int> read_values(const Node& layer) {
  const auto [width, height] = cells_of(layer);
  const std::optional<std::vector<std::uint32_t>> values = layer.cells("intGridCsv");
  if (layer.has("intGridCsv") &&
      (!values ||
       std::any_of(values->begin(), values->end(), [](std::uint32_t value) { return value > INT_MAX; })))
    layer.fail("its IntGrid holds something that is no whole number; save the project again from LDtk");
  const std::size_t count = values ? values->size() : 0;
  if (!values || count != static_cast<std::size_t>(width) * static_cast<std::size_t>(height)) {
    layer.fail(
        fmt::format("the layer \"{}\" has {} and is {} by {}; save the project again from LDtk 1.0 or later",
                    layer.text("__identifier"), counted(count, "value"), width, height));
  }
  Grid<int> grid(width, height);
  auto value = values->begin();
  for_each_cell(grid.area(), [&](Cell cell) { grid[cell] = static_cast<int>(*value++); });
  return grid;
}

Traits traits_of_value(const Project& project, const Node& layer, int value) {
  Traits traits{.id = value, .tile = TileRef{"", value}};
  const std::optional<Node> definition = project.definition("layers", layer.text("layerDefUid"));
  const std::map<int, Node> values = definition ? values_of(*definition) : std::map<int, Node>{};
  if (!definition || !values.contains(value)) return traits;
  traits.type = values.at(value).text("identifier");
  for (const Node& group : definition->children("intGridValuesGroups")) {
    if (group.text("uid") == values.at(value).text("groupUid"))
      traits.tags.push_back(group.text("identifier"));
  }
  return traits;
}

Traits traits_of_tile(const Node& tileset, int id, unsigned flips) {
  Traits traits{.tileset = tileset.text("identifier"),
                .id = id,
                .tile = TileRef{tileset.text("identifier"), id, flips}};
  for (const Node& tag : tileset.children("enumTags")) {
    const nlohmann::json* ids = tag.raw("tileIds");
    if (ids == nullptr || std::find(ids->begin(), ids->end(), id) == ids->end()) continue;
    (traits.type.empty() ? traits.type : traits.more_types.emplace_back()) = tag.text("enumValueId");
    traits.tags.push_back(tag.text("enumValueId"));
  }
  for (const Node& note : tileset.children("customData")) {
    if (note.number("tileId", -1) == id) traits.properties.emplace_back("data", trim(note.text("data")));
  }
  return traits;
}

Point pair_of(const Node& node, const char* key) {
  const nlohmann::json* pair = node.raw(key);
  if (pair == nullptr || !pair->is_array() || pair->size() != 2 || !(*pair)[0].is_number() ||
      !(*pair)[1].is_number())
    node.fail(fmt::format("\"{}\" should be two numbers here; save the project again from LDtk", key));
  return {(*pair)[0].get<double>(), (*pair)[1].get<double>()};
}

Cell cell_of_tile(const Node& tile, double grid) {
  const auto nearest = [&](double pixels) {
    return static_cast<int>(std::clamp<double>(std::floor(pixels / grid + 0.5), -1, kLongestSide));
  };
  const Point place = pair_of(tile, "px");
  return {nearest(place.x), nearest(place.y)};
}

}  // namespace levelwright::ldtk
