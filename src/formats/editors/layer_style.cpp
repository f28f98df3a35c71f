#include "formats/editors/layer_style.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "formats/editors/meaning.hpp"
#include "formats/editors/name_hints.hpp"
#include "formats/editors/raster.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kForeignTile = 1;
constexpr std::size_t kSideAbove = 0;
constexpr std::size_t kSideBelow = 4;

// What counts against a tile. A wrong edge is a seam, and a tile of another family is worse.
constexpr int kWrongEdge = 16;
constexpr int kSeldomSo = 30;
constexpr int kWrongInnerCorner = 6;
constexpr int kFromAnotherMap = 12;
constexpr int kWrongSupport = 10;
constexpr int kOtherFamily = 60;
constexpr int kOtherBehaviour = 20;
constexpr int kNeverBeside = 3;

bool has_bit(unsigned bits, std::size_t side) {
  return (bits >> side % kAround.size() & 1U) != 0;
}

std::uint64_t pair_key(std::size_t tile, std::size_t side, std::size_t other) {
  return tile << 33U | other << 3U | side;
}

int misfit_of(const LayerStyle::Surroundings& sample, const LayerStyle::Surroundings& wanted,
              int wrong_support) {
  int misfit = 0;
  for (std::size_t side = 0; side < kAround.size(); ++side) {
    const bool is_inner = has_bit(wanted.joined, side + 1) && has_bit(wanted.joined, side + 7);
    if (has_bit(sample.joined ^ wanted.joined, side)) {
      misfit += side % 2 == 0 ? kWrongEdge : is_inner ? kWrongInnerCorner : 1;
    } else if (side % 2 == 0 && has_bit(sample.firm ^ wanted.firm, side)) {
      misfit += wrong_support;
    }
  }
  return misfit;
}

/// A tile that the designer has seldom left open on a side has no edge there, whatever one sample says.
int misfit_of_edges(const LayerStyle::Tile& tile, const LayerStyle::Surroundings& wanted) {
  double misfit = 0;
  for (std::size_t edge = 0; edge < tile.joined.size(); ++edge) {
    const double joined =
        static_cast<double>(tile.joined.at(edge)) / static_cast<double>(std::max<std::size_t>(tile.count, 1));
    const double wrong = has_bit(wanted.joined, 2 * edge) ? 1 - joined : joined;
    misfit += (edge == 0 ? 2 : 1) * kSeldomSo * std::pow(wrong, 6);
  }
  return static_cast<int>(misfit);
}

/// Such as a framed block: the designer lays it both against others and in the open, at each of these edges.
bool goes_anywhere(const LayerStyle::Tile& tile, unsigned changed) {
  constexpr std::size_t kOneIn = 16;
  std::size_t varied = 0;
  for (std::size_t edge = 0; edge < tile.joined.size(); ++edge) {
    const std::size_t rarer = std::min(tile.joined.at(edge), tile.count - tile.joined.at(edge));
    const bool is_varied = rarer > 1 && rarer * kOneIn >= tile.count;
    if (!is_varied && has_bit(changed, 2 * edge)) return false;
    varied += is_varied ? 1 : 0;
  }
  return varied > 1;
}

/// The cells that hang together with the start or the exit. Many maps have collisions only along the outside
/// of their walls, and what is within those is not in the open.
Grid<std::uint8_t> open_space_of(const Level& level, const Game& game) {
  std::vector<Cell> pending;
  for (const Entity& entity : level.entities) {
    if (game.is_endpoint(entity.symbol)) pending.push_back(entity.cell);
  }
  Grid<std::uint8_t> open(level.tiles.width(), level.tiles.height(), pending.empty() ? 1 : 0);
  while (!pending.empty()) {
    const Cell cell = pending.back();
    pending.pop_back();
    if (open.value_or(cell, 1) != 0 || game.is_wall(game.legend.content(level.tiles[cell]))) continue;
    open[cell] = 1;
    for (const Offset step : kSideSteps) pending.push_back(cell + step);
  }
  return open;
}

std::string behaviour_of(const Traits& traits) {
  std::string text = traits.type;
  for (const auto& [name, value] : traits.properties) text += fmt::format("\n{}={}", name, value);
  for (const Collider& shape : traits.collision) text += is_upright_box(shape.outline) ? "\nbox" : "\nslope";
  return text;
}

}  // namespace

LayerStyle::LayerStyle(const std::vector<ExampleMap>& maps, std::size_t layer, const Game& game)
    : maps_(maps), game_(game), layer_(layer) {
  const MapLayer& own = maps[0].drawing->layers[layer];
  offset_ = grid_offset(own, maps[0].reading.frame()).value();
  // Designers leave a layer of collision tiles showing, and engines do not draw it.
  is_picture_ = own.sort == MapLayer::Sort::tiles && own.is_visible &&
                !(is_called_collision(own.name) && has_a_tileset_of_its_own());
  std::vector<Grid<std::size_t>> grids;
  grids.reserve(maps.size());
  for (const ExampleMap& map : maps) grids.push_back(grid_of(map));
  find_pictures(grids);
  add_defined_tiles();
  for (std::size_t at = 0; at < maps.size(); ++at) sample(grids[at], maps[at].reading.level);
  for (Tile& tile : tiles_) {
    while (tile.family != tiles_[tile.family].family) tile.family = tiles_[tile.family].family;
  }
  add_terrain_sets();
  grid_ = std::move(grids[0]);
}

bool LayerStyle::has_a_tileset_of_its_own() const {
  const Drawing& drawing = *maps_[0].drawing;
  std::array<std::set<std::string>, 2> sheets;  // of the other layers, and of this one
  for (const MapLayer& layer : drawing.layers) {
    std::vector<bool> seen(drawing.kinds.size());
    layer.for_each_tile([&](Cell /*cell*/, std::uint32_t kind) {
      if (!seen[kind])
        sheets.at(is_called_collision(layer.name) ? 1 : 0).insert(drawing.kinds[kind].tile.value().sheet);
      seen[kind] = true;
    });
  }
  return !sheets[0].empty() &&
         std::none_of(sheets[1].begin(), sheets[1].end(),
                      [&](const std::string& sheet) { return sheets[0].contains(sheet); });
}

std::size_t LayerStyle::index_of(const TileRef& ref) {
  const auto [index, is_new] = indexes_.try_emplace(ref, kForeignTile);
  if (!is_new) return index->second;
  const Drawing& drawing = *maps_[0].drawing;
  const MapLayer& layer = drawing.layers[layer_];
  const std::optional<Traits> traits = maps_[0].file->tile_on(layer, ref);
  if (!traits) return kForeignTile;
  const std::vector<MapMeaning> meanings = meanings_of(*traits, layer, drawing, game_);
  const Symbol meaning = symbol_meant_by(*traits, layer, drawing, game_);
  const Frame frame{0, -layer.tile_size.y, layer.tile_size.x, layer.tile_size.y};
  const bool is_plain =
      meanings.size() < 2 && (!traits->extent || area_under(*traits->extent, frame) == Area{});
  index->second = tiles_.size();
  tiles_.push_back({.ref = ref,
                    .meaning = meaning,
                    .stands_for = meaning,
                    .is_plain = is_plain,
                    .behaviour = behaviour_of(*traits),
                    .family = index->second});
  return index->second;
}

/// Empty if the map has nothing to learn from.
Grid<std::size_t> LayerStyle::grid_of(const ExampleMap& map) {
  const MapLayer& own = maps_[0].drawing->layers[layer_];
  const bool is_own = &map == maps_.data();
  const auto layer =
      std::find_if(map.drawing->layers.begin(), map.drawing->layers.end(), [&](const MapLayer& other) {
        return is_own ? &other == &own : other.name == own.name && other.sort == own.sort;
      });
  const std::optional<Offset> offset =
      layer != map.drawing->layers.end() ? grid_offset(*layer, map.reading.frame()) : std::nullopt;
  if (!offset) return {};
  Grid<std::size_t> grid(map.reading.level.tiles.width(), map.reading.level.tiles.height());
  std::vector<std::size_t> known(map.drawing->kinds.size());
  bool has_any = is_own;
  layer->for_each_tile([&](Cell tile, std::uint32_t kind) {
    const Cell cell = tile + *offset * -1;
    if (!grid.contains(cell)) return;
    if (known[kind] == 0) known[kind] = index_of(map.drawing->kinds[kind].tile.value());
    grid[cell] = grid[cell] == 0 ? known[kind] : kForeignTile;  // a stack is left as it is
    has_any = has_any || grid[cell] != kForeignTile;
  });
  return has_any ? grid : Grid<std::size_t>{};
}

/// A tile that means nothing is the picture of a terrain if it is mostly there, and seldom in the open.
void LayerStyle::find_pictures(const std::vector<Grid<std::size_t>>& grids) {
  const Symbol blank = game_.legend.blank();
  const auto is_floor = [&](Symbol symbol) {
    return game_.classes.members(game_.floor)[game_.legend.content(symbol)];
  };
  for (std::size_t at = 0; at < grids.size(); ++at) {
    if (grids[at].width() == 0) continue;
    const Grid<Symbol>& terrain = maps_[at].reading.level.tiles;
    const Grid<std::uint8_t> open = open_space_of(maps_[at].reading.level, game_);
    for_each_cell(grids[at].area(), [&](Cell cell) {
      Tile& tile = tiles_[grids[at][cell]];
      if (terrain[cell] != blank || open[cell] != 0) {
        ++cells_of_[terrain[cell]];
        ++tile.over[terrain[cell]];
      }
      ++tile.count;
      tile.own_count += at == 0 ? 1 : 0;
      tile.on_floor += is_floor(terrain.value_or(cell + Offset{0, 1}, blank)) ? 1U : 0U;
    });
  }
  // A backdrop runs on behind walls, and may have a tile of its own for each cell.
  const std::size_t least = tiles_[0].over[blank] * 2 < cells_of_[blank] ? 3 : 1;
  for (Tile& tile : std::span(tiles_).subspan(kForeignTile + 1)) {
    const std::size_t in_the_open = tile.over[blank];
    std::size_t counted = 0;
    for (const auto& entry : tile.over) counted += entry.second;
    for (const auto& [terrain, count] : tile.over) {
      if (is_picture_ && tile.meaning == 0 && terrain != blank && count >= least && count * 2 > counted &&
          count * cells_of_[blank] >= 4 * in_the_open * cells_of_[terrain])
        tile.stands_for = terrain;
    }
  }
  // Scenery may be behind a coin by chance.
  std::set<Symbol> by_chance;
  for (const auto& [terrain, cells] : cells_of_) {
    if (!is_floor(terrain) && coverage(terrain) < 0.5) by_chance.insert(terrain);
  }
  for (Tile& tile : tiles_)
    tile.stands_for = by_chance.contains(tile.stands_for) ? tile.meaning : tile.stands_for;
}

void LayerStyle::add_defined_tiles() {
  const MapLayer& layer = maps_[0].drawing->layers[layer_];
  std::vector<int> ids;
  for (const MapRule& rule : game_.map.read) {
    if (!rule.ids.empty() && (!rule.layers.empty() || !rule.tilesets.empty()))
      ids.push_back(rule.ids[0].least);
  }
  for (const TileRef& ref : maps_[0].file->defined_tiles(layer, ids)) {
    Traits traits = maps_[0].file->tile_on(layer, ref).value();
    const std::vector<MapMeaning> meanings = meanings_of(traits, layer, *maps_[0].drawing, game_);
    // A line about a whole layer would make any tile at all its thing.
    const MapRule* rule = meanings.empty() ? nullptr : meanings[0].rule;
    if (!meanings.empty() && (rule == nullptr || layer.sort == MapLayer::Sort::values || !rule->ids.empty() ||
                              !rule->classes.empty() || !rule->properties.empty()))
      index_of(ref);
  }
}

void LayerStyle::sample(const Grid<std::size_t>& grid, const Level& level) {
  const auto root_of = [&](std::size_t tile) {
    while (tiles_[tile].family != tile) tile = tiles_[tile].family = tiles_[tiles_[tile].family].family;
    return tile;
  };
  for_each_cell(is_picture_ ? grid.area() : Grid<int>().area(), [&](Cell cell) {
    const std::size_t tile = grid[cell];
    const Symbol symbol = tiles_[tile].stands_for;
    if (symbol == 0) return;
    const Surroundings around = surroundings_of(cell, grid, level);
    ++samples_[symbol][{around, tile}];
    for (std::size_t side = 0; side < kAround.size(); side += 2) {
      const std::size_t other = grid.value_or(cell + kAround.at(side), 0);
      tiles_[tile].joined.at(side / 2) += has_bit(around.joined, side) ? 1U : 0U;
      if (tiles_[other].stands_for == symbol && pairs_.insert(pair_key(tile, side, other)).second)
        tiles_[root_of(tile)].family = root_of(other);
    }
  });
}

void LayerStyle::add_terrain_sets() {
  const std::vector<TerrainTile>& all = maps_[0].drawing->terrain_tiles;
  std::map<int, Symbol> pictured;
  for (const TerrainTile& one : all) {
    const auto known = indexes_.find(one.tile);
    if (known != indexes_.end() && tiles_[known->second].count > 0 && tiles_[known->second].stands_for != 0)
      pictured.try_emplace(one.terrain, tiles_[known->second].stands_for);
  }
  for (const TerrainTile& one : all) {
    if (!is_picture_ || !pictured.contains(one.terrain)) continue;
    const std::size_t index = index_of(one.tile);
    if (index == kForeignTile) continue;
    Tile& tile = tiles_[index];
    if (tile.stands_for == 0 && tile.count == 0) tile.stands_for = pictured[one.terrain];
    terrains_[one.terrain][{{one.joined, 0}, index}] = tile.count;
  }
}

std::optional<std::size_t> LayerStyle::uses(Symbol symbol) const {
  std::optional<std::size_t> count;
  for (const Tile& tile : tiles_) {
    if (tile.is_plain && tile.stands_for == symbol && tile.meaning != 0)
      count = count.value_or(0) + tile.count;
  }
  return count;
}

std::size_t LayerStyle::commonest(Symbol symbol, bool as_picture) const {
  std::size_t best = 0;
  for (std::size_t at = 0; at < tiles_.size(); ++at) {
    const Tile& tile = tiles_[at];
    if (!tile.is_plain || tile.stands_for != symbol || (tile.meaning == 0) != as_picture) continue;
    if (best == 0 ||
        std::tie(tile.own_count, tile.count) > std::tie(tiles_[best].own_count, tiles_[best].count))
      best = at;
  }
  return best;
}

double LayerStyle::coverage(Symbol terrain) const {
  std::size_t covered = 0;
  for (const Tile& tile : tiles_) {
    if (tile.meaning == 0 && tile.stands_for == terrain && tile.over.contains(terrain))
      covered += tile.over.at(terrain);
  }
  return covered == 0 ? 0 : static_cast<double>(covered) / static_cast<double>(cells_of_.at(terrain));
}

bool LayerStyle::only_hangs(Symbol symbol) const {
  const auto samples = samples_.find(symbol);
  return samples != samples_.end() &&
         std::all_of(samples->second.begin(), samples->second.end(), [](const auto& sample) {
           const unsigned firm = sample.first.first.firm;
           return has_bit(firm, kSideAbove) && !has_bit(firm, kSideBelow);
         });
}

LayerStyle::Surroundings LayerStyle::surroundings_of(Cell cell, const Grid<std::size_t>& grid,
                                                     const Level& level) const {
  Surroundings around;
  for (std::size_t side = 0; side < kAround.size(); ++side) {
    // What reaches the edge of a map is drawn as if it went on.
    const Cell next = grid.area().nearest(cell + kAround.at(side));
    const Content content = game_.legend.content(level.tiles[next]);
    if (tiles_[grid[next]].stands_for == tiles_[grid[cell]].stands_for) {
      around.joined |= 1U << side;
    } else if (side % 2 == 0 && (game_.is_wall(content) || game_.classes.members(game_.floor)[content])) {
      around.firm |= 1U << side;
    }
  }
  return around;
}

bool LayerStyle::were_beside(std::size_t tile, std::size_t side, std::size_t other) const {
  return pairs_.contains(pair_key(tile, side, other));
}

/// The designer's own tiles for the symbol that are nearest to the cell.
std::vector<std::size_t> LayerStyle::kin_of(Cell cell, Symbol symbol) const {
  constexpr int kFurthest = 64;
  std::vector<std::size_t> kin;
  for (int reach = 1; kin.empty() && reach <= kFurthest; reach += (reach + 2) / 3) {
    for_each_cell(Area{cell, cell}.grown(reach).within(grid_.area()), [&](Cell near) {
      if (tiles_[grid_[near]].stands_for == symbol) kin.push_back(grid_[near]);
    });
  }
  return kin;
}

/// Of the terrains that these tiles have a part in, the one that the map has most of.
const LayerStyle::Samples* LayerStyle::terrain_for(const std::vector<std::size_t>& kin) const {
  const Samples* best = nullptr;
  std::size_t most = 0;
  for (const auto& [terrain, samples] : terrains_) {
    std::size_t near = 0;
    for (const auto& [sample, count] : samples)
      near += static_cast<std::size_t>(std::count(kin.begin(), kin.end(), sample.second) *
                                       (1 + std::popcount(sample.first.joined)));
    if (near > most) best = &samples;
    most = std::max(most, near);
  }
  return best;
}

int LayerStyle::misfit_among(std::size_t tile, Cell cell, const Grid<std::size_t>& grid,
                             const std::set<Cell>& unsettled, const std::vector<std::size_t>& kin) const {
  int misfit = tiles_[tile].own_count == 0 ? kFromAnotherMap : 0;
  const auto is_related = [&](std::size_t other) { return tiles_[other].family == tiles_[tile].family; };
  if (!kin.empty() && std::none_of(kin.begin(), kin.end(), is_related)) misfit += kOtherFamily;
  for (std::size_t side = 0; side < kAround.size(); side += 2) {
    const Cell next = cell + kAround.at(side);
    const std::size_t other = grid.value_or(next, 0);
    if (tiles_[other].stands_for == tiles_[tile].stands_for && !were_beside(tile, side, other))
      misfit += unsettled.contains(next) ? 0 : kNeverBeside;
  }
  return misfit;
}

LayerStyle::Choice LayerStyle::choose(Cell cell, const Grid<std::size_t>& grid, const Level& level,
                                      const std::set<Cell>& unsettled, bool was_there) const {
  const Tile& own = tiles_[grid[cell]];
  const std::vector<std::size_t> kin = kin_of(cell, own.stands_for);
  const Samples* terrain = terrain_for(was_there ? std::vector{grid[cell]} : kin);
  if (terrain == nullptr && !samples_.contains(own.stands_for)) return {grid[cell], 0};
  const Surroundings wanted = surroundings_of(cell, grid, level);
  if (was_there && terrain == nullptr &&
      goes_anywhere(own, wanted.joined ^ surroundings_of(cell, grid_, maps_[0].reading.level).joined))
    return {grid[cell], 0};
  const bool is_wall = game_.is_wall(game_.legend.content(own.stands_for));
  Choice best{grid[cell], INT_MAX};
  std::size_t best_count = 0;
  for (const auto& [sample, count] : terrain != nullptr ? *terrain : samples_.at(own.stands_for)) {
    const Tile& tile = tiles_[sample.second];
    const bool plays_otherwise = tile.behaviour != own.behaviour;
    if (!tile.is_plain || tile.meaning != own.meaning || (was_there && plays_otherwise && terrain == nullptr))
      continue;
    int misfit = misfit_of(sample.first, wanted, terrain != nullptr ? 0 : is_wall ? 1 : kWrongSupport);
    if (terrain == nullptr)
      misfit += misfit_of_edges(tile, wanted) + misfit_among(sample.second, cell, grid, unsettled, kin) +
                (plays_otherwise ? kOtherBehaviour / (is_wall ? 1 : 4) : 0);
    if (was_there && sample.second == grid[cell]) misfit -= kNeverBeside + 1;
    if (misfit < best.misfit || (misfit == best.misfit && count > best_count)) {
      best = {sample.second, misfit};
      best_count = count;
    }
  }
  return best;
}

}  // namespace levelwright
