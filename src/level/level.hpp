#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "level/fixtures.hpp"
#include "level/grid.hpp"
#include "level/rooms.hpp"
#include "level/symbol.hpp"

namespace levelwright {

struct Entity {
  Symbol symbol = 0;
  Cell cell;
  int facing = 0;  // -1 left, 1 right, 0 not said

  friend bool operator==(const Entity&, const Entity&) = default;
};

/// A switch, and a gate or the exit that it works; or a key, and the one door that it opens.
struct Wire {
  Cell from;
  Cell to;

  friend auto operator<=>(const Wire&, const Wire&) = default;
};

using Notes = std::vector<std::pair<std::string, std::string>>;

/// Where a level's cells lie in the pixels of an editor's map.
struct Frame {
  double left = 0;
  double top = 0;
  double cell_width = 1;
  double cell_height = 1;
};

/// How additions are written into an editor's map: on a layer of ours, or as the game has its own.
enum class Writing : std::uint8_t { layer, native };

/// As game files and options call them, in that order.
inline const std::vector<std::string> kWritingNames{"layer", "native"};

struct MapOrigin;
struct MapRun;
struct WorldOrigin;

/// Something in a level's file that its cells do not show.
struct Extra {
  std::string what;  // completes "FORMAT cannot hold ..."
  std::optional<Cell> cell = {};
};

/// The file that a level came from, so that writing it back loses nothing.
struct Origin {
  std::string file;  // for messages
  std::string format = {};
  std::string line_end = "\n";
  bool ends_with_line_end = true;
  std::string bytes = {};   // kept by formats that hold more than a Level does
  std::string record = {};  // the level's own part of those bytes, where several formats share a layout
  std::string record_format = {};               // one that can read it
  Notes notes = {};                             // title, author and the like
  std::optional<int> slot = {};                 // its number among the game's levels
  bool stands_for_all = false;                  // no level was picked from a file of several
  std::string unfit_symbols = {};               // what would not work as it should if it were added there
  std::optional<std::size_t> spare_wires = {};  // how many more the file has room for
  std::optional<Frame> frame = {};
  std::shared_ptr<const MapOrigin> map = {};
  std::shared_ptr<MapRun> run = {};  // how that map is to be written
  std::vector<Extra> extras = {};    // only `record` holds them
  std::string indent = {};           // before each row of a text
  std::shared_ptr<const WorldOrigin> world = {};
};

/// What a designer says of an area.
struct Marking {
  enum class Kind : std::uint8_t { lock, no_enemies, you_decide, pin };

  Kind kind = Kind::lock;
  Area area;

  friend bool operator==(const Marking&, const Marking&) = default;
};

/// As sketches and options call them, in the order of `Marking::Kind`.
inline constexpr std::array<std::string_view, 4> kMarkingNames{"lock", "no-enemies", "you-decide", "pin"};

/// What is taken for granted in working on a part of a level's locks. No file holds it.
struct Assumptions {
  std::set<Cell> open_gates;
  std::vector<Cell> must_press;  // switches, before the exit counts
  bool is_excerpt = false;       // its exit may be only a stand-in for one that lies outside it
};

/// A cell holds terrain, an item and an entity at once. An item in an empty cell is kept as that cell's tile,
/// which is what rules and text see.
struct Level {
  Grid<Symbol> tiles;
  std::map<Cell, Symbol> items;  // those that share a cell with terrain
  std::vector<Entity> entities;  // at most one a cell
  std::vector<Wire> wires;
  Fixtures fixtures;
  std::set<std::string> flags;  // facts about the whole level that a game's rules can ask for
  Rooms rooms;
  std::vector<WorldMap> maps;  // of a world; the cells that are in none lie outside it
  std::vector<Area> locked;    // cells, and the entities in them, that no edit may change
  std::vector<Marking> markings;
  Assumptions assumed;
  Origin origin;

  /// A level of one room.
  static Level plain(int width, int height, Symbol fill);

  /// The item that shares the cell with its terrain.
  std::optional<Symbol> item_at(Cell cell) const;
  void set_item(Cell cell, std::optional<Symbol> symbol);
  std::optional<Symbol> entity_at(Cell cell) const;
  /// Puts an entity in a cell, in place of any that was there; nothing empties the cell.
  void set_entity(Cell cell, std::optional<Symbol> symbol, int facing = 0);
  const Entity* find_entity(Cell cell) const;
  bool has_marking(Marking::Kind kind) const;
  bool is_marked(Marking::Kind kind, Cell cell) const;
  /// The first of `maps` that has the cell, or null.
  const WorldMap* map_at(Cell cell) const;
  /// Whether it is among `locked`, the designer has marked it so, or it lies outside the maps of a world.
  bool is_locked(Cell cell) const;
  /// The tiles, with each entity in place of the tile behind it.
  Grid<Symbol> flattened() const;
};

/// All that one cell holds.
struct CellState {
  Symbol tile = 0;
  std::optional<Symbol> entity;
  int facing = 0;
  std::optional<Symbol> item = {};

  friend bool operator==(const CellState&, const CellState&) = default;
};

CellState state_of(const Level& level, Cell cell);
void set_state(Level& level, Cell cell, const CellState& state);

/// The cells in which two levels of one size hold different things, in reading order.
std::vector<Cell> differing_cells(const Level& first, const Level& second);

/// The flag of a level whose exit is shut even if no wire leads to it.
inline constexpr const char* kSealed = "sealed";

inline constexpr int kLongestSide = 100'000;  // cells
inline constexpr long long kMostCells = 4'000'000;

/// A cell written as "12,5" or "C12_5".
std::optional<Cell> parse_cell(std::string_view text);

/// A cell, or two corners with a colon between them.
std::optional<Area> parse_area(std::string_view text);

/// Throws unless a level of this size can be worked on.
void require_workable_size(long long width, long long height, const std::string& file);

}  // namespace levelwright
