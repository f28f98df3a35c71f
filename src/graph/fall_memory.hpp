#pragma once

#include <map>

#include "game/move_set.hpp"

namespace levelwright {

/// Remembers where a fall meets nothing, so that the many falls down one tall shaft cross it only once.
class FallMemory {
 public:
  /// Rows of one fall in which it can only go on.
  struct Quiet {
    int rows = 0;
    bool is_doomed = false;  // whether what it sweeps there is over a deadly drop
  };

  /// From `shifted` on: the anchor, moved down by the repeats so far. The stretch must step one row down.
  Quiet quiet_from(const Sheet& sheet, const MoveSet& set, const Move& move, Cell shifted);

 private:
  struct Known {
    int end;  // the first row below it
    bool is_doomed;
  };

  /// By the kind of fall and the anchor's column, and then by the first row.
  std::map<std::pair<std::size_t, int>, std::map<int, Known>> known_;
};

}  // namespace levelwright
