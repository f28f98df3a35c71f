#pragma once

#include <vector>

#include "graph/terrain.hpp"

namespace levelwright {

/// A level as a body in flight meets it, with some of what lies around it.
class Airspace {
 public:
  enum Trait : std::uint8_t {
    open = 1,
    falling = 2,
    rising = 4,
    floor = 8,
    ceiling = 16,
    deadly = 32,  // with `air` too if only its middle kills
    grip = 64,    // a wall to jump off
    noted = 128,
    air = open | falling | rising,
  };

  struct Spot {
    std::uint8_t traits = deadly;
    // How many cells from this one on, itself included, are open; and how many are plain air. At most 255.
    std::uint8_t open_left = 0;
    std::uint8_t open_right = 0;
    std::uint8_t air_right = 0;

    bool is(Trait trait) const { return (traits & trait) != 0; }
    bool is_thorn() const { return is(deadly) && is(open); }
  };

  /// Flights keep out of `shut` as if it killed, and look about them in `notes`.
  Airspace(const Board& board, const Level& level, const Game& game, const std::vector<Cell>& shut,
           const std::vector<Cell>& notes);

  /// Its border is deadly, so a flight that has begun within it needs to mind only the rows.
  const Area& area() const { return area_; }
  const Spot& at(int column, int row) const {
    return spots_[{column - area_.first.column, row - area_.first.row}];
  }
  /// Whether any cell of the row has notes; or is air that kills in its middle.
  bool has_notes(int row) const { return (traits_of_row(row) & noted) != 0; }
  bool has_thorns(int row) const { return (traits_of_row(row) & deadly) != 0; }

  /// The cell of the level that is seen here, where sides wrap; otherwise the same cell.
  Cell real(Cell cell) const {
    if (level_.contains(cell)) return cell;
    const Arrival arrival = board_.rooms().follow(level_.nearest(cell), cell - level_.nearest(cell));
    return arrival.cell + arrival.beyond;
  }
  bool is(ClassId wanted, Cell cell) const {
    return level_.contains(real(cell)) && board_.is(wanted, real(cell));
  }

 private:
  void measure_row(int row);
  std::uint8_t traits_of_row(int row) const { return rows_[static_cast<std::size_t>(row - area_.first.row)]; }

  const Board& board_;
  Area level_;
  Area area_;
  Grid<Spot> spots_;
  std::vector<std::uint8_t> rows_;
};

}  // namespace levelwright
