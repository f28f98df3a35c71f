#include "formats/tiled/map.hpp"

#include <fmt/format.h>

#include <climits>

#include "formats/editors/raster.hpp"
#include "formats/tiled/shapes.hpp"
#include "formats/tiled/tile_data.hpp"
#include "formats/tiled/xml.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

constexpr int kLargestTile = 1 << 16;              // pixels
constexpr long long kMostTiles = 32 * kMostCells;  // in all layers together

Node require_square_map(const Document& document) {
  const Node root = document.root();
  if (root.has("type") && root.text("type") != "map")
    root.fail(fmt::format("this is a Tiled {}, not a map; name the map that uses it", root.text("type")));
  if (root.has("orientation") && root.text("orientation") != "orthogonal") {
    root.fail(fmt::format(
        "the map's orientation is \"{}\"; a platform level needs a square grid, which Tiled calls "
        "\"orthogonal\"",
        root.text("orientation")));
  }
  return root;
}

Node data_of(const Node& layer) {
  return layer.child("data").value_or(layer);
}

bool has_chunks(const Node& layer, const Document& document) {
  return document.root().flag("infinite") || data_of(layer).has("chunks");
}

Size size_of(const Node& layer_or_chunk, const std::string& file) {
  const Size size{layer_or_chunk.integer("width", 0, INT_MAX), layer_or_chunk.integer("height", 0, INT_MAX)};
  require_workable_size(size.columns, size.rows, file);
  return size;
}

/// Before any layer is unpacked, so that a map that is too large is refused at once.
void count_tiles(const Node& parent, const Document& document, long long& tiles) {
  for (const Node& layer : parent.children("layers")) {
    if (layer.text("type") == "group") count_tiles(layer, document, tiles);
    if (layer.text("type") != "tilelayer") continue;
    for (const Node& sized :
         has_chunks(layer, document) ? data_of(layer).children("chunks") : std::vector{layer}) {
      const Size size = size_of(sized, document.file());
      if ((tiles += static_cast<long long>(size.columns) * size.rows) > kMostTiles)
        layer.fail(fmt::format("the layers hold more than {} tiles together; split the map", kMostTiles));
    }
  }
}

/// Gives a tile object the tile's traits and its outline.
void take_tile(const Tile& tile, const Instance& instance, MapObject& object) {
  // A size of 0 means the tile's own.
  const Point size{instance.number("width") > 0 ? instance.number("width") : tile.size.x,
                   instance.number("height") > 0 ? instance.number("height") : tile.size.y};
  const Box box{-tile.alignment.x * size.x, -tile.alignment.y * size.y, (1 - tile.alignment.x) * size.x,
                (1 - tile.alignment.y) * size.y};
  object.outline = instance.placed(outline_of(box));
  object.traits = tile.traits;
  for (Outline& outline : object.traits.collision) {
    for (Point& point : outline.points)
      point = {box.left + point.x * size.x / std::max(tile.size.x, 1.0),
               box.bottom + point.y * size.y / std::max(tile.size.y, 1.0)};
    outline = instance.placed(outline);
  }
}

}  // namespace

Map::Map(const Source& source, Warnings& warnings)
    : document_(source.file, source.bytes, read_xml),
      library_(source),
      tilesets_(require_square_map(document_).children("tilesets"), library_) {
  const Node root = document_.root();
  drawing_.file = source.file;
  if (!is_utf8(document_.text()))
    warnings.push_back(located({source.file},
                               "this is not UTF-8 and declares no other encoding, so names with accents will "
                               "not match; save it as UTF-8"));
  drawing_.tile_size = {static_cast<double>(root.integer("tilewidth", 1, kLargestTile)),
                        static_cast<double>(root.integer("tileheight", 1, kLargestTile))};
  read_properties(root, drawing_.properties);
  const MapLayer top{.name = "", .tile_size = drawing_.tile_size, .can_erase = true};
  for (const std::uint32_t gid : tilesets_.classed_gids()) kind_of(gid, root, top);
  long long tiles = 0;
  count_tiles(root, document_, tiles);
  read_layers(root, top);
  measure();
  check_references(warnings);
}

void Map::read_layers(const Node& parent, const MapLayer& group) {
  for (const Node& node : parent.children("layers")) {
    MapLayer layer = group;
    layer.name = node.text("name");
    layer.shift = {group.shift.x + node.number("offsetx", 0), group.shift.y + node.number("offsety", 0)};
    const std::string type = node.text("type");
    if (type == "group") {
      layer.groups.push_back(layer.name);
      read_layers(node, layer);
    } else if (type == "tilelayer" || type == "objectgroup") {
      if (type == "tilelayer") read_chunks(node, layer);
      for (const Node& object : node.children("objects")) layer.objects.push_back(read_object(object, layer));
      drawing_.layers.push_back(std::move(layer));
    }
  }
}

void Map::read_chunks(const Node& node, MapLayer& layer) {
  const Node data = data_of(node);
  const bool is_chunked = has_chunks(node, document_);
  for (const Node& holder : is_chunked ? data.children("chunks") : std::vector{data}) {
    const auto [width, height] = size_of(is_chunked ? holder : node, drawing_.file);
    constexpr int kFurthest = 1 << 28;
    Chunk& chunk =
        layer.chunks.emplace_back(Chunk{is_chunked ? Cell{holder.integer("x", -kFurthest, kFurthest),
                                                          holder.integer("y", -kFurthest, kFurthest)}
                                                   : Cell{},
                                        Grid<std::uint32_t>(width, height), holder.offset(),
                                        data.text("encoding"), data.text("compression")});
    const std::vector<std::uint32_t> gids = read_gids(holder, chunk, layer.name);
    auto gid = gids.begin();
    for_each_cell(chunk.kinds.area(), [&](Cell cell) {
      chunk.kinds[cell] = *gid == 0 ? 0 : kind_of(*gid, holder, layer);
      ++gid;
    });
  }
}

std::uint32_t Map::kind_of(std::uint32_t gid, const Node& at, const MapLayer& layer) {
  const auto [kind, is_new] = kinds_.try_emplace(gid, static_cast<std::uint32_t>(drawing_.kinds.size()));
  if (is_new)
    drawing_.kinds.push_back(
        tilesets_.tile(gid, at, fmt::format("a tile of the layer \"{}\"", layer.name)).traits);
  return kind->second;
}

MapObject Map::read_object(const Node& node, const MapLayer& layer) {
  const std::optional<Node> model_file =
      node.has("template") ? std::optional(library_.open(node, "template", "template")) : std::nullopt;
  const Instance instance{node, model_file ? model_file->child("object") : std::nullopt};
  MapObject object{.id = node.text("id"),
                   .traits = {},
                   .outline = instance.outline(),
                   .targets = object_references(node),
                   .offset = node.offset()};
  if (const auto gid = static_cast<std::uint32_t>(std::clamp<double>(instance.number("gid"), 0, UINT32_MAX));
      gid != 0) {
    const std::string user = fmt::format("an object of the layer \"{}\"", layer.name);
    // A template's gid counts in its own tileset.
    const std::optional<Node> own_tileset =
        node.has("gid") ? std::nullopt : model_file.value().child("tileset");
    take_tile(own_tileset ? Tilesets({*own_tileset}, library_).tile(gid, node, user)
                          : tilesets_.tile(gid, node, user),
              instance, object);
    if (own_tileset) object.traits.gid = 0;
  }
  for (const std::optional<Node>& source : {instance.model, std::optional(node)}) {
    if (!source) continue;
    object.traits.type = class_of(*source, object.traits.type);
    if (!source->text("name").empty()) object.traits.name = source->text("name");
    read_properties(*source, object.traits.properties);
  }
  const auto shift = [&](Outline& outline) {
    for (Point& point : outline.points) point = {point.x + layer.shift.x, point.y + layer.shift.y};
  };
  shift(object.outline);
  std::for_each(object.traits.collision.begin(), object.traits.collision.end(), shift);
  return object;
}

/// An infinite map is as large as its chunks.
void Map::measure() {
  const Node root = document_.root();
  std::optional<Area> area;
  for (const MapLayer& layer : drawing_.layers) {
    for (const Chunk& chunk : layer.chunks)
      area = area.value_or(Area{chunk.first, chunk.first})
                 .with(chunk.first)
                 .with(chunk.first + (chunk.kinds.area().last - Cell{}));
  }
  if (!area || !root.flag("infinite"))
    area = {{}, {root.integer("width", 0, INT_MAX) - 1, root.integer("height", 0, INT_MAX) - 1}};
  drawing_.bounds = box_of(*area, {0, 0, drawing_.tile_size.x, drawing_.tile_size.y});
}

/// Tiled leaves a reference behind when its object is deleted, so that is no error.
void Map::check_references(Warnings& warnings) {
  std::map<std::string, MapObject*> by_id;
  for (MapLayer& layer : drawing_.layers) {
    for (MapObject& object : layer.objects) {
      if (object.id.empty() || by_id.try_emplace(object.id, &object).second) continue;
      warnings.push_back(located(place_at(document_.text(), object.offset, drawing_.file),
                                 fmt::format("another object has the id {} too, and references go to that "
                                             "one; delete this one and place it again",
                                             object.id)));
      object.id.clear();
    }
  }
  for (const Node& node : document_.root().descendants()) {
    for (const std::string& id : object_references(node)) {
      if (const auto target = by_id.find(id); target != by_id.end()) {
        target->second->must_stay = true;
      } else {
        warnings.push_back(located(
            node.place(),
            fmt::format(
                "a property refers to the object {}, which is not in the map; clear it, or pick another",
                id)));
      }
    }
  }
}

std::set<std::string> Map::companions() const {
  std::set<std::string> paths;
  const auto add = [&](const Document& document) {
    for (const Reference& reference : references_in(document))
      paths.insert(resolve(document.file(), reference.path));
  };
  add(document_);
  for (const auto& [path, document] : library_.documents()) add(document);
  return paths;
}

std::vector<Reference> references_in(const Document& document) {
  std::vector<Reference> references;
  for (const Node& node : document.root().descendants()) {
    for (const char* key : {"source", "template", "image", node.text("type") == "file" ? "value" : ""}) {
      if (!node.text(key).empty()) references.push_back({node.offset(), key, node.text(key)});
    }
  }
  return references;
}

}  // namespace levelwright::tiled
