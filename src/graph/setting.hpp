#pragma once

#include <set>

#include "game/flight_set.hpp"
#include "graph/chasms.hpp"
#include "graph/move_pricer.hpp"
#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

/// The cells of a class, in order, with the items that lie on top of terrain.
std::vector<Cell> cells_of_class(ClassId wanted, const Board& board, const Level& level, const Game& game);

/// Whether the player touches the cell from some place to stand.
bool is_touched_standing(Cell cell, const Board& board, const Game& game);

/// The place to stand that is at the cell, or that a fall from it ends in.
std::optional<Cell> footing_below(Cell cell, const Board& board, const Game& game);

/// The cells that the top of an entity is in: where it is placed, or lands if it walks; and all along its
/// beat if it patrols, though in the air only `with_flyers`.
std::vector<Cell> tops_of(const Entity& entity, const Board& board, const Game& game, bool with_flyers);

/// What the passages of one level are found from.
struct Setting {
  Setting(const Terrain& its_terrain, const Level& its_level, const Game& its_game, Tier its_tier,
          const FlightSet* its_flights);

  const Terrain& terrain;
  const Level& level;
  const Game& game;
  Tier tier;
  const FlightSet* flights;  // null if the level needs none

  std::vector<Cell> exits;     // all that count
  std::vector<Cell> barriers;  // the cells of gates and doors
  std::vector<Cell> afloat;    // the keys, switches and the like that cannot be touched from the ground
  std::set<Cell> may_go;       // loose floors and breakable tiles, where what is left of them is followed

  /// Whether the level has nothing that patterns alone do not show.
  bool is_bare() const;
  bool is_standing(Cell cell) const {
    return level.tiles.contains(cell) && terrain.board.is(ClassId::standing, cell);
  }
  /// For a body that walks so many cells.
  Duration time_to_walk(double cells) const;
};

/// Gives ways the costs of their rules.
class WayPricer {
 public:
  explicit WayPricer(const Setting& setting);

  /// An end that is no place to stand on the level's own terrain counts as the narrowest of ledges.
  void price(Way& way) const;

 private:
  const Setting& setting_;
  MovePricer pricer_;
  Chasms chasms_;
};

}  // namespace levelwright
