#include "formats/tiled/terrain_sets.hpp"

#include <array>

#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

/// The terrain at each edge and corner of a tile, clockwise from its top edge; 0 for none.
using Colours = std::array<int, 8>;

/// XML has a text with commas, and JSON a list.
std::vector<int> numbers_under(const Node& node, const char* key) {
  std::vector<int> numbers;
  const std::string text = node.text(key);
  for (const std::string_view word : text.empty() ? std::vector<std::string_view>{} : split(text, ','))
    numbers.push_back(parse_integer(word).value_or(-1));
  for (const std::string& word : node.texts(key)) numbers.push_back(parse_integer(word).value_or(-1));
  return numbers;
}

/// A set may colour only edges or only corners, and the others follow from those.
unsigned joined_sides(const Colours& colours, int colour, const std::array<bool, 2>& is_coloured) {
  unsigned joined = 0;
  for (std::size_t side = 0; side < colours.size(); ++side) {
    const bool before = colours.at((side + 7) % 8) == colour;
    const bool after = colours.at((side + 1) % 8) == colour;
    const bool is_corner = side % 2 == 1;
    if (is_coloured.at(side % 2) ? colours.at(side) == colour : is_corner ? before && after : before || after)
      joined |= 1U << side;
  }
  return joined;
}

void add_set(std::vector<std::pair<TileRef, Colours>> set, const Node& tileset,
             std::vector<TerrainTile>& tiles) {
  const std::optional<Node> allowed = tileset.child("transformations");
  for (const auto& [key, flip, axis] :
       {std::tuple{"hflip", TileRef::kSideways, 8U}, {"vflip", TileRef::kUpsideDown, 12U}}) {
    for (std::size_t at = 0, count = allowed && allowed->flag(key) ? set.size() : 0; at < count; ++at) {
      auto flipped = set[at];
      flipped.first.flips |= flip;
      for (std::size_t side = 0; side < 8; ++side)
        flipped.second.at(side) = set[at].second.at((axis - side) % 8);
      set.push_back(std::move(flipped));
    }
  }
  std::array<bool, 2> is_coloured{};
  std::map<int, int> terrains;  // by colour
  const int first = tiles.empty() ? 0 : tiles.back().terrain + 1;
  for (const auto& [tile, colours] : set) {
    for (std::size_t side = 0; side < colours.size(); ++side) {
      if (colours.at(side) <= 0) continue;
      is_coloured.at(side % 2) = true;
      terrains.try_emplace(colours.at(side), 0);
    }
  }
  for (int terrain = first; const auto& entry : terrains) {
    for (const auto& [tile, colours] : set) {
      if (const unsigned joined = joined_sides(colours, entry.first, is_coloured); joined != 0)
        tiles.push_back({tile, terrain, joined});
    }
    ++terrain;
  }
}

}  // namespace

void add_terrain_tiles(const Node& tileset, const std::map<int, Node>& listed, const std::string& sheet,
                       std::vector<TerrainTile>& tiles) {
  constexpr int kMostColours = 254;
  for (const Node& node : tileset.children("wangsets")) {
    std::vector<std::pair<TileRef, Colours>> set;
    for (const Node& tile : node.children("wangtiles")) {
      const std::vector<int> numbers = numbers_under(tile, "wangid");
      const std::optional<int> id = parse_integer(tile.text("tileid"));
      if (numbers.size() != 8 || !id || *std::max_element(numbers.begin(), numbers.end()) > kMostColours)
        continue;
      std::copy(numbers.begin(), numbers.end(),
                set.emplace_back(TileRef{sheet, *id}, Colours{}).second.begin());
    }
    add_set(std::move(set), tileset, tiles);
  }
  std::vector<std::pair<TileRef, Colours>> older;
  for (const auto& [id, tile] : listed) {
    // Top left, top right, bottom left and bottom right, counted from 0.
    const std::vector<int> at = numbers_under(tile, "terrain");
    if (at.size() == 4 && *std::max_element(at.begin(), at.end()) < kMostColours)
      older.emplace_back(TileRef{sheet, id}, Colours{0, at[1] + 1, 0, at[3] + 1, 0, at[2] + 1, 0, at[0] + 1});
  }
  add_set(std::move(older), tileset, tiles);
}

}  // namespace levelwright::tiled
