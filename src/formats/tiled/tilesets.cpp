#include "formats/tiled/tilesets.hpp"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "formats/editors/raster.hpp"
#include "formats/tiled/shapes.hpp"
#include "formats/tiled/terrain_sets.hpp"
#include "formats/tiled/xml.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

/// The bits of a gid, for each of `TileRef`'s flips.
constexpr std::array<std::pair<unsigned, std::uint32_t>, 3> kFlipBits{{{TileRef::kSideways, 0x80000000U},
                                                                       {TileRef::kUpsideDown, 0x40000000U},
                                                                       {TileRef::kDiagonally, 0x20000000U}}};
constexpr std::uint32_t kGidBits = 0x0FFFFFFFU;

/// XML has the size in an element of its own.
Point image_size(const Node& node) {
  const std::optional<Node> image = node.child("image");
  return image ? Point{image->number("width", 0), image->number("height", 0)}
               : Point{node.number("imagewidth", 0), node.number("imageheight", 0)};
}

Point alignment_of(const std::string& name) {
  if (name.empty() || name == "unspecified") return {0, 1};
  return {name.ends_with("left")    ? 0
          : name.ends_with("right") ? 1
                                    : 0.5,
          name.starts_with("top")      ? 0
          : name.starts_with("bottom") ? 1
                                       : 0.5};
}

std::vector<Collider> collision_of(const Node& tile, Point size, unsigned flips, const CustomTypes& types) {
  std::vector<Collider> shapes;
  const std::optional<Node> group = tile.child("objectgroup");
  for (const Node& object : group ? group->children("objects") : std::vector<Node>{}) {
    Collider shape{Instance{object}.outline(), class_of(object), properties_of(object, types).values};
    const Box box = box_of(shape.outline);
    if (box.width() == 0 && box.height() == 0) continue;
    inherit(shape.properties, defaults_of(shape.type, types).values);
    for (Point& point : shape.outline.points) {
      if ((flips & TileRef::kDiagonally) != 0) std::swap(point.x, point.y);
      if ((flips & TileRef::kSideways) != 0) point.x = size.x - point.x;
      point.y = (flips & TileRef::kUpsideDown) != 0 ? -point.y : point.y - size.y;
    }
    shapes.push_back(std::move(shape));
  }
  return shapes;
}

/// Its name, and that of its image, since maps that embed their tilesets give them names freely.
std::string sheet_of(const Node& tileset) {
  const std::optional<Node> image = tileset.child("image");
  const std::string path = image ? image->text("source") : tileset.text("image");
  return tileset.text("name") + "/" + path.substr(path.find_last_of("/\\") + 1);
}

}  // namespace

Node Library::open(const std::string& path, const Node& referrer, std::string_view what) {
  if (!documents_.contains(path))
    documents_.try_emplace(path, path, read_companion(unsaved_, path, referrer, what), read_xml);
  const Node root = documents_.at(path).root();
  if (root.has("type") && root.text("type") != what)
    referrer.fail(fmt::format("{} is no {}; correct the path", path, what));
  return root;
}

Box Tile::drawn_in(const Box& box) const {
  Point scale{box.width() / std::max(size.x, 1.0), box.height() / std::max(size.y, 1.0)};
  if (!keeps_its_aspect) return box.moved({offset.x * scale.x, offset.y * scale.y});
  scale.x = scale.y = std::min(scale.x, scale.y);
  const Point spare{(box.width() - size.x * scale.x) / 2, (box.height() - size.y * scale.y) / 2};
  return Box{box.left + spare.x, box.top + spare.y, box.right - spare.x, box.bottom - spare.y}.moved(
      {offset.x * scale.x, offset.y * scale.y});
}

Traits Tile::traits_in(const Box& drawn) const {
  Traits scaled = traits;
  for (Collider& shape : scaled.collision) {
    for (Point& point : shape.outline.points)
      point = {drawn.left + point.x * drawn.width() / std::max(size.x, 1.0),
               drawn.bottom + point.y * drawn.height() / std::max(size.y, 1.0)};
  }
  return scaled;
}

Traits Tile::traits_on_layer(Point cell) const {
  if (size.x <= 0 || size.y <= 0) return traits;
  const Point own = fills_its_cell ? cell : size;
  const Box drawn = drawn_in({0, -own.y, own.x, 0});
  Traits laid = traits_in(drawn);
  if (own != cell || offset != Point{}) laid.extent = drawn;
  return laid;
}

Tilesets::Tilesets(const std::vector<Node>& entries, Library& library, const CustomTypes& types)
    : types_(types) {
  std::set<std::string> sheets;
  for (const Node& entry : entries) {
    Tileset tileset{entry.has("source") ? library.open(resolve(entry.document().file(), entry.text("source")),
                                                       entry, "tileset")
                                        : entry,
                    static_cast<std::uint32_t>(entry.integer("firstgid", 1, kGidBits))};
    tileset.sheet = sheet_of(tileset.node);
    if (!sheets.insert(tileset.sheet).second) tileset.sheet += "/" + std::to_string(tilesets_.size());
    for (const Node& tile : tileset.node.children("tiles"))
      tileset.tiles.emplace(tile.integer("id", 0, kGidBits), tile);
    if (const std::optional<Node> by_id = tileset.node.child("tiles")) {  // as in JSON before Tiled 1.2
      for (const std::string& id : by_id->keys()) {
        if (const std::optional<Node> tile = by_id->child(id.c_str()))
          tileset.tiles.emplace(parse_integer(id).value_or(-1), *tile);
      }
    }
    tilesets_.push_back(std::move(tileset));
  }
  std::stable_sort(tilesets_.begin(), tilesets_.end(), [](const Tileset& first, const Tileset& second) {
    return first.first_gid < second.first_gid;
  });
}

bool Tilesets::Tileset::has(int id) const {
  if (tiles.contains(id)) return true;
  if (!node.has("image")) return false;  // a collection of images has just those that it lists
  if (node.number("tilecount", 0) > 0) return id < node.number("tilecount", 0);
  const double gap = node.number("spacing", 0);
  const auto fitting = [&](double pixels, const char* key) {
    return std::floor((pixels - node.number("margin", 0) + gap) / std::max(1.0, node.number(key, 1) + gap));
  };
  const Point image = image_size(node);
  return image.x == 0 || id < fitting(image.x, "tilewidth") * fitting(image.y, "tileheight");
}

Tile Tilesets::tile(std::uint32_t gid, const Node& at, const std::string& user) const {
  const std::uint32_t bare = gid & kGidBits;
  const auto owner = std::find_if(tilesets_.rbegin(), tilesets_.rend(),
                                  [&](const Tileset& tileset) { return tileset.first_gid <= bare; });
  if (owner == tilesets_.rend())
    at.fail(fmt::format("{} has the gid {}, and the map has no tileset for it; add the tileset", user, bare));
  const auto id = static_cast<int>(bare - owner->first_gid);
  const Node& tileset = owner->node;
  if (!owner->has(id)) {
    at.fail(fmt::format(
        "{} has the gid {}, which would be tile {} of the tileset \"{}\", and that has no such tile; "
        "erase it in Tiled, or bring the tileset up to date",
        user, bare, id, tileset.text("name")));
  }
  TileRef ref{owner->sheet, id};
  for (const auto& [flip, bit] : kFlipBits) ref.flips |= (gid & bit) != 0 ? flip : 0;
  const std::optional<Node> offset = tileset.child("tileoffset");
  Tile tile{{.tileset = tileset.text("name"), .id = id, .tile = ref},
            {tileset.number("tilewidth", 0), tileset.number("tileheight", 0)},
            alignment_of(tileset.text("objectalignment")),
            offset ? Point{offset->number("x", 0), offset->number("y", 0)} : Point{},
            tileset.text("tilerendersize") == "grid",
            tileset.text("fillmode") == "preserve-aspect-fit"};
  describe(*owner, tile);
  return tile;
}

void Tilesets::describe(const Tileset& tileset, Tile& tile) const {
  Traits& traits = tile.traits;
  const TileRef ref = traits.tile.value();
  const auto listed = tileset.tiles.find(ref.id);
  if (listed != tileset.tiles.end()) {
    const Node& node = listed->second;
    if (image_size(node).x > 0) tile.size = image_size(node);
    tile.size = {node.number("width", tile.size.x),
                 node.number("height", tile.size.y)};  // of a part of its image
    traits.type = class_of(node);
    traits.properties = properties_of(node, types_).values;
  }
  if ((ref.flips & TileRef::kDiagonally) != 0) std::swap(tile.size.x, tile.size.y);
  if (listed != tileset.tiles.end())
    traits.collision = collision_of(listed->second, tile.size, ref.flips, types_);
  const std::optional<Node> by_id = tileset.node.child("tileproperties");  // as in JSON before Tiled 1.2
  if (const std::optional<Node> own = by_id ? by_id->child(std::to_string(ref.id).c_str()) : std::nullopt) {
    for (const std::string& name : own->keys()) traits.properties.emplace_back(name, own->text(name.c_str()));
  }
  inherit(traits.properties, defaults_of(traits.type, types_).values);
  inherit(traits.properties, properties_of(tileset.node, types_).values);
  if (const std::string type = tileset.node.text("class"); !type.empty()) {
    traits.more_types.push_back(type);
    inherit(traits.properties, defaults_of(type, types_).values);
  }
}

std::uint32_t Tilesets::gid_of(const TileRef& tile) const {
  const auto owner = std::find_if(tilesets_.begin(), tilesets_.end(),
                                  [&](const Tileset& tileset) { return tileset.sheet == tile.sheet; });
  if (owner == tilesets_.end() || tile.id < 0 || !owner->has(tile.id)) return 0;
  std::uint32_t gid = owner->first_gid + static_cast<std::uint32_t>(tile.id);
  if (gid >= (owner + 1 != tilesets_.end() ? (owner + 1)->first_gid : kGidBits)) return 0;
  for (const auto& [flip, bit] : kFlipBits) gid |= (tile.flips & flip) != 0 ? bit : 0;
  return gid;
}

std::vector<TileRef> Tilesets::classed_tiles() const {
  std::vector<TileRef> tiles;
  for (const Tileset& tileset : tilesets_) {
    for (const auto& [id, tile] : tileset.tiles) {
      if (!class_of(tile).empty() && gid_of({tileset.sheet, id}) != 0) tiles.push_back({tileset.sheet, id});
    }
  }
  return tiles;
}

std::vector<TileRef> Tilesets::described_tiles(const std::vector<int>& ids) const {
  std::vector<TileRef> tiles;
  for (const Tileset& tileset : tilesets_) {
    for (const auto& [id, tile] : tileset.tiles) {
      if (!class_of(tile).empty() || tile.has("properties")) tiles.push_back({tileset.sheet, id});
    }
    for (const int id : ids) tiles.push_back({tileset.sheet, id});
  }
  std::erase_if(tiles, [&](const TileRef& tile) { return gid_of(tile) == 0; });
  return tiles;
}

std::vector<TerrainTile> Tilesets::terrain_tiles() const {
  std::vector<TerrainTile> tiles;
  for (const Tileset& tileset : tilesets_)
    add_terrain_tiles(tileset.node, tileset.tiles, tileset.sheet, tiles);
  return tiles;
}

}  // namespace levelwright::tiled
