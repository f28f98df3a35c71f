#pragma once

#include <functional>

#include "game/flight_set.hpp"
#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

using PerchId = std::int32_t;
inline constexpr PerchId kNoPerch = -1;

/// A few positions side by side that are as good as one another to fly from, and so share one search.
struct Perch {
  int row = 0;
  Columns columns;
  std::uint64_t launches = 0;  // a bit for each flight that can begin here
  bool has_floor = false;
  std::size_t surface = 0;  // perches between which the player simply walks have the same
};

inline constexpr int kWithinAFlight = 24;  // columns

/// Whether any of `cells`, which are in order, lies within so many columns of the perch, and twice as many
/// rows.
bool is_near(const Perch& perch, const std::vector<Cell>& cells, int reach);

/// A level's places to stand, as flights see them.
class Perches {
 public:
  /// Positions of different sorts are never on one surface, and one that is `alone` shares it with none.
  enum class Sort : std::uint8_t { usual, foothold, alone };

  /// `in_air` are further places that the player can find themselves in, and never lands on. With
  /// `as_ground`, any jump can begin there.
  Perches(const MovementGraph& movement, const Board& board, const Game& game, const FlightSet& set,
          const std::function<Sort(Cell)>& sort_of, const std::vector<Cell>& in_air, bool as_ground = false);

  PerchId size() const { return static_cast<PerchId>(perches_.size()); }
  const Perch& operator[](PerchId id) const { return perches_[static_cast<std::size_t>(id)]; }
  int rows() const { return ids_.height(); }
  PerchId at(Cell cell) const { return ids_.value_or(cell, kNoPerch); }
  Columns surface_of(const Perch& perch) const { return surfaces_[perch.surface]; }

 private:
  std::vector<Perch> perches_;
  std::vector<Columns> surfaces_;
  Grid<PerchId> ids_;
};

}  // namespace levelwright
