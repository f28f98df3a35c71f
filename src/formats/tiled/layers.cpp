#include "formats/tiled/layers.hpp"

#include <fmt/format.h>

#include <climits>

#include "formats/editors/raster.hpp"
#include "formats/format.hpp"
#include "formats/tiled/shapes.hpp"
#include "formats/tiled/tile_data.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

constexpr int kLargestTile = 1 << 16;              // pixels
constexpr long long kMostTiles = 32 * kMostCells;  // in all layers together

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
  const Box box = tile.drawn_in({-tile.alignment.x * size.x, -tile.alignment.y * size.y,
                                 (1 - tile.alignment.x) * size.x, (1 - tile.alignment.y) * size.y});
  object.outline = instance.placed(outline_of(box));
  object.traits = tile.traits_in(box);
  for (Collider& shape : object.traits.collision) shape.outline = instance.placed(shape.outline);
}

/// The object's own, its template's, its tile's and its class's, each for what the one before lacks.
void take_properties(const Instance& instance, const CustomTypes& types, MapObject& object) {
  Properties own = properties_of(instance.own, types);
  const auto add = [&](Properties inherited) {
    for (ObjectLink& link : inherited.links) {
      if (find_note(own.values, link.field) == nullptr) own.links.push_back({std::move(link.field), ""});
    }
    inherit(own.values, inherited.values);
  };
  if (instance.model) add(properties_of(*instance.model, types));
  const Notes of_tile = std::move(object.traits.properties);
  Properties defaults = defaults_of(object.traits.type, types);
  add({{}, std::move(defaults.links)});
  inherit(own.values, of_tile);
  inherit(own.values, defaults.values);
  object.traits.properties = std::move(own.values);
  object.links = std::move(own.links);
}

class LayerReader {
 public:
  LayerReader(const Document& document, const Context& context) : document_(document), context_(context) {}

  Drawing run(Warnings& warnings) {
    const Node root = document_.root();
    drawing_.file = document_.file();
    drawing_.name = level_name_of(drawing_.file);
    drawing_.tile_size = {static_cast<double>(root.integer("tilewidth", 1, kLargestTile)),
                          static_cast<double>(root.integer("tileheight", 1, kLargestTile))};
    drawing_.properties = properties_of(root, context_.types).values;
    drawing_.is_infinite = root.flag("infinite");
    drawing_.terrain_tiles = context_.tilesets.terrain_tiles();
    const MapLayer top{.name = "", .tile_size = drawing_.tile_size};
    for (const TileRef& tile : context_.tilesets.classed_tiles())
      kind_of(context_.tilesets.gid_of(tile), root, top);
    long long tiles = 0;
    count_tiles(root, document_, tiles);
    read_group(root, top);
    measure();
    check_references(warnings);
    return std::move(drawing_);
  }

 private:
  MapLayer layer_of(const Node& node, const MapLayer& group) const {
    MapLayer layer = group;
    layer.name = node.text("name");
    layer.node = node;
    layer.shift = {group.shift.x + node.number("offsetx", 0), group.shift.y + node.number("offsety", 0)};
    layer.is_visible =
        group.is_visible && (!node.has("visible") || node.flag("visible")) && node.number("opacity", 1) > 0;
    layer.has_parallax =
        group.has_parallax || node.number("parallaxx", 1) != 1 || node.number("parallaxy", 1) != 1;
    layer.properties = properties_of(node, context_.types).values;
    if (const std::string type = node.text("class"); !type.empty()) {
      layer.types.push_back(type);
      inherit(layer.properties, defaults_of(type, context_.types).values);
    }
    inherit(layer.properties, group.properties);
    return layer;
  }

  void read_group(const Node& parent, const MapLayer& group) {
    for (const Node& node : parent.children("layers")) {
      MapLayer layer = layer_of(node, group);
      const std::string type = node.text("type");
      if (type == "group") {
        layer.groups.push_back(layer.name);
        read_group(node, layer);
      } else if (type == "tilelayer" || type == "objectgroup") {
        if (type == "tilelayer") read_chunks(node, layer);
        for (const Node& object : node.children("objects")) layer.objects.push_back(object_on(layer, object));
        drawing_.layers.push_back(std::move(layer));
      }
    }
  }

  void read_chunks(const Node& node, MapLayer& layer) {
    layer.sort = MapLayer::Sort::tiles;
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

  std::uint32_t kind_of(std::uint32_t gid, const Node& at, const MapLayer& layer) {
    const auto [kind, is_new] = kinds_.try_emplace(gid, static_cast<std::uint32_t>(drawing_.kinds.size()));
    if (is_new) {
      drawing_.kinds.push_back(
          context_.tilesets.tile(gid, at, fmt::format("a tile of the layer \"{}\"", layer.name))
              .traits_on_layer(layer.tile_size));
    }
    return kind->second;
  }

  MapObject object_on(const MapLayer& layer, const Node& node) const {
    std::optional<Node> template_file;
    if (node.has("template"))
      template_file =
          context_.library.open(resolve(document_.file(), node.text("template")), node, "template");
    MapObject object = read_object(node, template_file, context_, layer.name);
    object.outline = moved(object.outline, layer.shift);
    for (Collider& shape : object.traits.collision) shape.outline = moved(shape.outline, layer.shift);
    return object;
  }

  /// An infinite map is as large as its chunks.
  void measure() {
    const Node root = document_.root();
    std::optional<Area> area;
    for (const MapLayer& layer : drawing_.layers) {
      for (const Chunk& chunk : layer.chunks)
        area = area.value_or(Area{chunk.first, chunk.first}).with(chunk.first).with(chunk.area().last);
    }
    if (!area || !root.flag("infinite"))
      area = {{}, {root.integer("width", 0, INT_MAX) - 1, root.integer("height", 0, INT_MAX) - 1}};
    drawing_.bounds = box_of(*area, {0, 0, drawing_.tile_size.x, drawing_.tile_size.y});
  }

  /// Tiled leaves a reference behind when its object is deleted, so that is no error.
  void check_references(Warnings& warnings) {
    std::map<std::string, MapObject*> by_id;
    for (MapLayer& layer : drawing_.layers) {
      for (MapObject& object : layer.objects) {
        if (object.id.empty() || by_id.try_emplace(object.id, &object).second) continue;
        warnings.push_back(located(place_at(document_.text(), object.node.value().offset(), drawing_.file),
                                   fmt::format("another object has the id {} too, and references go to that "
                                               "one; delete this one and place it again",
                                               object.id)));
        object.id.clear();
      }
    }
    const auto follow = [&](const ObjectLink& link, const Node& owner, bool is_an_objects) {
      const auto target = by_id.find(link.id);
      if (target != by_id.end()) {
        target->second->is_referred_to = true;
        target->second->is_needed_elsewhere = target->second->is_needed_elsewhere || !is_an_objects;
      } else if (!link.id.empty() && !link.is_guess) {
        warnings.push_back(located(
            owner.place(),
            fmt::format(
                "a property refers to the object {}, which is not in the map; clear it, or pick another",
                link.id)));
      }
    };
    for (const ObjectLink& link : properties_of(document_.root(), context_.types).links)
      follow(link, document_.root(), false);
    for (const MapLayer& layer : drawing_.layers) {
      for (const ObjectLink& link : properties_of(layer.node.value(), context_.types).links)
        follow(link, layer.node.value(), false);
      for (const MapObject& object : layer.objects) {
        for (const ObjectLink& link : object.links) follow(link, object.node.value(), true);
      }
    }
  }

  const Document& document_;
  const Context& context_;
  Drawing drawing_;
  std::map<std::uint32_t, std::uint32_t> kinds_{{0, 0}};  // by gid
};

}  // namespace

Drawing read_layers(const Document& map, const Context& context, Warnings& warnings) {
  return LayerReader(map, context).run(warnings);
}

MapObject read_object(const Node& node, const std::optional<Node>& template_file, const Context& context,
                      const std::string& layer) {
  const Instance instance{node, template_file ? template_file->child("object") : std::nullopt};
  MapObject object{.id = node.text("id"), .traits = {}, .outline = instance.outline(), .node = node};
  const Box box = box_of(object.outline);
  if (const auto gid = static_cast<std::uint32_t>(std::clamp<double>(instance.number("gid"), 0, UINT32_MAX));
      gid != 0) {
    const std::string user = fmt::format("an object of the layer \"{}\"", layer);
    // A template's gid counts in its own tileset.
    const std::optional<Node> own_tileset =
        node.has("gid") ? std::nullopt : template_file.value().child("tileset");
    take_tile(own_tileset ? Tilesets({*own_tileset}, context.library, context.types).tile(gid, node, user)
                          : context.tilesets.tile(gid, node, user),
              instance, object);
  } else {
    object.is_polygon = instance.is("polygon");
    object.traits.is_text = instance.is("text");
    object.traits.is_point = box.width() == 0 && box.height() == 0;
    object.is_resizable = is_upright_box(object.outline) && instance.number("rotation") == 0 &&
                          instance.number("width") > 0 && instance.number("height") > 0 &&
                          !object.traits.is_text && !object.traits.is_point && !object.is_polygon;
  }
  for (const std::optional<Node>& source : {instance.model, std::optional(node)}) {
    if (!source) continue;
    object.traits.type = class_of(*source, object.traits.type);
    if (source->has("visible")) object.is_visible = source->flag("visible");
    if (!source->text("name").empty()) object.traits.name = source->text("name");
  }
  take_properties(instance, context.types, object);
  return object;
}

}  // namespace levelwright::tiled
