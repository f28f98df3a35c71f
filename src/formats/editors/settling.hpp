#pragma once

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"
#include "pattern/board.hpp"

namespace levelwright {

/// Objects are drawn freehand, and a level's start, exit, keys and switches have to be where the player
/// stands.
class Settler {
 public:
  /// The level has its terrain, and must outlive this.
  Settler(const Level& level, const Game& game);

  /// The place from which a jump straight up touches the cell, or else the cell.
  Cell below_within_a_jump(Cell cell) const;
  /// Of the places from which the body touches the outline, the nearest to `cell`. A start may be in the air.
  Cell place_to_stand(Cell cell, const Outline& outline, bool is_exit) const;

 private:
  const Level& level_;
  const Game& game_;
  Board board_;
};

}  // namespace levelwright
