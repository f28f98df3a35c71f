#include "formats/tiled/tilesets.hpp"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "formats/tiled/shapes.hpp"
#include "formats/tiled/xml.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

constexpr std::uint32_t kFlipSideways = 0x80000000U;
constexpr std::uint32_t kFlipUpsideDown = 0x40000000U;
constexpr std::uint32_t kFlipDiagonally = 0x20000000U;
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

std::vector<Outline> collision_of(const Node& tile, Point size, std::uint32_t gid) {
  std::vector<Outline> outlines;
  const std::optional<Node> group = tile.child("objectgroup");
  for (const Node& object : group ? group->children("objects") : std::vector<Node>{}) {
    for (Point& point : outlines.emplace_back(Instance{object}.outline()).points) {
      if ((gid & kFlipDiagonally) != 0) std::swap(point.x, point.y);
      if ((gid & kFlipSideways) != 0) point.x = size.x - point.x;
      point.y = (gid & kFlipUpsideDown) != 0 ? -point.y : point.y - size.y;
    }
  }
  return outlines;
}

}  // namespace

Node Library::open(const Node& referrer, const char* key, std::string_view what) {
  const std::string path = resolve(referrer.document().file(), referrer.text(key));
  if (!documents_.contains(path))
    documents_.try_emplace(path, path, read_companion(map_, path, referrer, what), read_xml);
  const Node root = documents_.at(path).root();
  if (root.has("type") && root.text("type") != what)
    referrer.fail(fmt::format("{} is no {}; correct the path", path, what));
  return root;
}

Tilesets::Tilesets(const std::vector<Node>& entries, Library& library) {
  for (const Node& entry : entries) {
    Tileset tileset{entry.has("source") ? library.open(entry, "source", "tileset") : entry,
                    static_cast<std::uint32_t>(entry.integer("firstgid", 1, kGidBits)),
                    {}};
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
  Tile tile{{.tileset = tileset.text("name"), .id = id, .gid = bare},
            {tileset.number("tilewidth", 0), tileset.number("tileheight", 0)},
            alignment_of(tileset.text("objectalignment"))};
  if (const auto listed = owner->tiles.find(id); listed != owner->tiles.end()) {
    if (image_size(listed->second).x > 0) tile.size = image_size(listed->second);
    tile.traits.type = class_of(listed->second);
    read_properties(listed->second, tile.traits.properties);
    tile.traits.collision = collision_of(listed->second, tile.size, gid);
  }
  const std::optional<Node> by_id = tileset.child("tileproperties");  // as in JSON before Tiled 1.2
  if (const std::optional<Node> own = by_id ? by_id->child(std::to_string(id).c_str()) : std::nullopt) {
    for (const std::string& name : own->keys())
      tile.traits.properties.emplace_back(name, own->text(name.c_str()));
  }
  return tile;
}

std::vector<std::uint32_t> Tilesets::classed_gids() const {
  std::vector<std::uint32_t> gids;
  for (std::size_t at = 0; at < tilesets_.size(); ++at) {
    const std::uint32_t end = at + 1 < tilesets_.size() ? tilesets_[at + 1].first_gid : kGidBits;
    for (const auto& [id, tile] : tilesets_[at].tiles) {
      const std::uint32_t gid = tilesets_[at].first_gid + static_cast<std::uint32_t>(id);
      if (id >= 0 && gid < end && !class_of(tile).empty()) gids.push_back(gid);
    }
  }
  return gids;
}

}  // namespace levelwright::tiled
