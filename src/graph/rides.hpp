#pragma once

#include <map>

#include "graph/setting.hpp"

namespace levelwright {

/// Where a level's movers carry the player.
class Rides {
 public:
  explicit Rides(const Setting& setting);

  /// The cells that a mover passes through.
  std::vector<Cell> floors() const;
  /// The ways from each position on a mover to the next. `board` has all those floors at once.
  std::vector<Way> ways(const Board& board) const;
  /// Whether the movers at its ends, if it has any, are there when it needs them. If so, it is given the time
  /// of waiting for one.
  bool can_be_timed(Way& way) const;

 private:
  struct Seat {
    std::size_t mover;
    std::size_t stop;
  };

  void add_ways(std::size_t index, const Board& board, std::vector<Way>& ways) const;
  /// The positions on a mover at one of its stops.
  Area seats_at(std::size_t mover, Cell stop) const;
  double seconds_of(std::size_t mover) const;
  bool meet(Seat from, Seat to, Duration flight) const;
  std::vector<Seat> seats_of(Cell position) const;

  const Setting& setting_;
  const std::vector<Mover>& movers_;
  std::vector<std::vector<Cell>> stops_;
  std::multimap<Cell, Seat> seats_;
};

}  // namespace levelwright
