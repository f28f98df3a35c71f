#include "formats/tiled/map.hpp"

#include <fmt/format.h>

#include "formats/tiled/layers.hpp"
#include "formats/tiled/patch.hpp"
#include "formats/tiled/xml.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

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

}  // namespace

Map::Map(const Source& source)
    : document_(source.file, source.bytes, read_xml),
      types_(source.file),
      library_(source.unsaved),
      tilesets_(require_square_map(document_).children("tilesets"), library_, types_) {
  if (!is_utf8(document_.text()))
    warnings_.push_back(
        located({source.file},
                "this is not UTF-8 and declares no other encoding, so names with accents will "
                "not match; save it as UTF-8"));
  Drawing drawing = read_layers(document_, {tilesets_, types_, library_}, warnings_);
  drawing.unread_defaults = types_.fault();
  drawing_ = std::make_shared<Drawing>(std::move(drawing));
}

std::shared_ptr<const Drawing> Map::draw(std::size_t /*level*/, Warnings& warnings) const {
  warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
  return drawing_;
}

std::optional<Traits> Map::tile_on(const MapLayer& layer, const TileRef& tile) const {
  const std::uint32_t gid = tilesets_.gid_of(tile);
  if (gid == 0) return std::nullopt;
  return tilesets_.tile(gid, document_.root(), "a new tile").traits_on_layer(layer.tile_size);
}

std::vector<TileRef> Map::defined_tiles(const MapLayer& layer, const std::vector<int>& ids) const {
  // A number says nothing of which tileset is meant, unless the layer has shown it.
  std::set<std::string> sheets;
  layer.for_each_tile(
      [&](Cell /*cell*/, std::uint32_t kind) { sheets.insert(drawing_->kinds[kind].tile.value().sheet); });
  std::vector<TileRef> tiles = tilesets_.described_tiles({});
  for (const TileRef& tile : tilesets_.described_tiles(ids)) {
    if (sheets.contains(tile.sheet) || document_.root().children("tilesets").size() == 1)
      tiles.push_back(tile);
  }
  return tiles;
}

MapObject Map::instance_of(const std::string& template_file) const {
  const Document bare(path(), "{}");
  Library library;
  MapObject object = read_object(bare.root(), library.open(template_file, document_.root(), "template"),
                                 {tilesets_, types_, library}, "");
  object.node.reset();
  object.template_file = template_file;
  return object;
}

std::vector<MapObject> Map::defined_objects(std::size_t /*level*/,
                                            const std::vector<std::string>& templates) const {
  std::vector<MapObject> objects;
  for (const std::string& file : templates) {
    try {
      objects.push_back(instance_of(file));
    } catch (const InputError&) {
      continue;  // no map needs it, or that map would be refused
    }
  }
  for (const TileRef& ref : tilesets_.classed_tiles()) {
    const Tile tile = tilesets_.tile(tilesets_.gid_of(ref), document_.root(), "a new object");
    const Point size = tile.size.x > 0 && tile.size.y > 0 ? tile.size : drawing_->tile_size;
    objects.push_back(
        {"", tile.traits, outline_of({0, 0, size.x, size.y}), defaults_of(tile.traits.type, types_).links});
  }
  for (const std::string& type : types_.object_classes()) {
    Properties defaults = defaults_of(type, types_);
    objects.push_back({.id = "",
                       .traits = {.type = type, .properties = std::move(defaults.values)},
                       .outline = {},
                       .links = std::move(defaults.links),
                       .is_resizable = true});
  }
  return objects;
}

bool Map::can_take(const MapLayer& /*layer*/, const MapObject& object) const {
  if (object.node && object.node->document().is_xml() != document_.is_xml()) return false;
  // A template brings its own tileset.
  const bool has_own_gid = object.node ? object.node->has("gid") : object.template_file.empty();
  return !object.traits.tile || !has_own_gid || tilesets_.gid_of(*object.traits.tile) != 0;
}

Source Map::patched(std::size_t /*level*/, const Drawing& drawing, const MapChanges& changes) const {
  return {path(), patched_text(*this, drawing, changes)};
}

Package Map::moved_to(const std::string& path, const NewPlace& new_place) const {
  Splices splices(document_);
  rebase(references_in(document_.root(), types_), document_.file(), path, splices, new_place);
  return {{{path, document_.bytes_for(splices.result())}}};
}

std::set<std::string> Map::companions() const {
  std::set<std::string> paths;
  const auto add = [&](const Document& document) {
    for (const Reference& reference : references_in(document.root(), types_))
      paths.insert(resolve(document.file(), reference.path));
  };
  add(document_);
  for (const auto& [path, document] : library_.documents()) add(document);
  return paths;
}

std::vector<Reference> references_in(const Node& root, const CustomTypes& types) {
  std::map<std::pair<std::size_t, std::string>, Reference> found;
  for (const Node& node : root.descendants()) {
    for (const char* key : {"source", "template", "image"}) {
      if (!node.text(key).empty())
        found.try_emplace({node.offset(), key}, Reference{node.offset(), key, node.text(key)});
    }
    if (!node.has("properties")) continue;
    for (const Reference& file : properties_of(node, types).files)
      found.try_emplace({file.object, file.key}, file);
  }
  std::vector<Reference> references;
  references.reserve(found.size());
  for (auto& entry : found) references.push_back(std::move(entry.second));
  return references;
}

}  // namespace levelwright::tiled
