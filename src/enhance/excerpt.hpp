#pragma once

#include "enhance/edit.hpp"

namespace levelwright {

/// A part of a plain level as a level of its own, with its gates open and no wires.
class Excerpt {
 public:
  /// Only `editable` is left unlocked; the cells around it are there to be seen. `start` and `exit` lie in
  /// it.
  Excerpt(const Level& whole, const Game& game, const Area& editable, Cell start, Cell exit);

  const Level& level() const { return level_; }
  bool shows(Cell cell) const { return area_.contains(cell); }
  /// A cell of the whole as one of the excerpt.
  Cell within(Cell cell) const { return Cell{} + (cell - area_.first); }
  /// An edit of the excerpt as one of the whole.
  Edit in_whole(Edit edit) const;

 private:
  void lock(const Area& area);
  void copy_contents(const Level& whole, const Game& game);

  Area area_;
  Level level_;
};

}  // namespace levelwright
