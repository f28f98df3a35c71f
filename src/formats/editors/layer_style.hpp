#pragma once

#include <unordered_set>

#include "formats/editors/neighbours.hpp"

namespace levelwright {

/// How the designer lays the tiles of one layer, learnt from the layers of its name in all of the game's
/// maps. Tiles go by their index here, and 0 is none.
class LayerStyle {
 public:
  struct Tile {
    TileRef ref = {};
    Symbol meaning = 0;          // by the game file
    Symbol stands_for = 0;       // that, or else the terrain that it is the picture of
    bool is_plain = false;       // it takes just its cell, so it can be laid anywhere
    std::string behaviour = {};  // its class, its properties and its collision shapes
    std::size_t count = 0;
    std::size_t own_count = 0;  // in the map that is written
    std::size_t on_floor = 0;
    std::array<std::size_t, 4> joined = {};   // how often it goes on at each edge, clockwise from the top
    std::map<Symbol, std::size_t> over = {};  // how often it is in a cell of each terrain
    std::size_t family = 0;                   // the same for tiles that are laid together, directly or not
  };

  /// A bit for each neighbour, clockwise from above.
  struct Surroundings {
    unsigned joined = 0;  // it has a tile that stands for the same
    unsigned firm = 0;    // it is a wall or a floor

    friend auto operator<=>(const Surroundings&, const Surroundings&) = default;
  };

  /// The layer is one of the first map's, with one tile for each cell.
  LayerStyle(const std::vector<ExampleMap>& maps, std::size_t layer, const Game& game);

  std::size_t layer() const { return layer_; }
  /// From a cell of the level to that of the layer.
  Offset offset() const { return offset_; }
  /// Whether players see it, as opposed to values and collision tiles.
  bool is_picture() const { return is_picture_; }
  bool has_values() const { return maps_[0].drawing->layers[layer_].sort == MapLayer::Sort::values; }
  const Tile& tile(std::size_t index) const { return tiles_[index]; }
  /// Its tiles now, by the level's cells.
  const Grid<std::size_t>& grid() const { return grid_; }

  /// How many tiles of all maps mean the symbol; one that is only defined counts as none.
  std::optional<std::size_t> uses(Symbol symbol) const;
  /// The usual tile that means it, or that is its picture; 0 if there is none.
  std::size_t commonest(Symbol symbol, bool as_picture) const;
  /// The share of the terrain's cells that have its picture.
  double coverage(Symbol terrain) const;
  /// Whether all of its tiles are under a ceiling, and none is on a floor.
  bool only_hangs(Symbol symbol) const;

  Surroundings surroundings_of(Cell cell, const Grid<std::size_t>& grid, const Level& level) const;

  struct Choice {
    std::size_t tile = 0;
    int misfit = 0;
  };
  /// The tile that fits best in place of the cell's own, and stands for the same. `unsettled` are cells whose
  /// tiles may change yet. A tile that `was_there` only gives way to a better one that plays the same.
  Choice choose(Cell cell, const Grid<std::size_t>& grid, const Level& level, const std::set<Cell>& unsettled,
                bool was_there) const;

 private:
  using Samples = std::map<std::pair<Surroundings, std::size_t>, std::size_t>;  // counts, by the tile too

  std::size_t index_of(const TileRef& ref);
  Grid<std::size_t> grid_of(const ExampleMap& map);
  void find_pictures(const std::vector<Grid<std::size_t>>& grids);
  void sample(const Grid<std::size_t>& grid, const Level& level);
  bool has_a_tileset_of_its_own() const;
  void add_defined_tiles();
  void add_terrain_sets();
  bool were_beside(std::size_t tile, std::size_t side, std::size_t other) const;
  std::vector<std::size_t> kin_of(Cell cell, Symbol symbol) const;
  const Samples* terrain_for(const std::vector<std::size_t>& kin) const;
  int misfit_among(std::size_t tile, Cell cell, const Grid<std::size_t>& grid,
                   const std::set<Cell>& unsettled, const std::vector<std::size_t>& kin) const;

  const std::vector<ExampleMap>& maps_;
  const Game& game_;
  std::size_t layer_;
  Offset offset_;
  bool is_picture_;
  std::vector<Tile> tiles_{2};  // the second is any that this map cannot have
  std::map<TileRef, std::size_t> indexes_;
  Grid<std::size_t> grid_;
  std::map<Symbol, std::size_t> cells_of_;  // each terrain, in the maps that have tiles on this layer
  std::map<Symbol, Samples> samples_;
  std::map<int, Samples> terrains_;
  std::unordered_set<std::uint64_t> pairs_;
};

/// To each neighbour, clockwise from above.
inline constexpr std::array<Offset, 8> kAround{
    {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};

}  // namespace levelwright
