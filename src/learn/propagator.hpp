#pragma once

#include "learn/canvas.hpp"
#include "learn/tile_patterns.hpp"

namespace levelwright {

/// What each cell may still be. It keeps every rectangle that has a free cell arc consistent with its table.
class Propagator {
 public:
  struct Window {
    const PatternTable* table;
    Cell first;
  };

  /// Both must outlive it. Nothing has been propagated yet.
  Propagator(const TilePatterns& patterns, const Canvas& canvas);

  /// Also for the cells just outside the level.
  Kinds kinds_at(Cell cell) const { return kinds_[index_of(cell)]; }
  const std::vector<Window>& windows() const { return windows_; }
  /// Where the last `settle` failed.
  Area conflict() const { return conflict_; }

  /// Sets a cell, for the next `settle` to follow up.
  void set(Cell cell, Kinds kinds);
  /// Removes what no pattern supports. False if a cell has nothing left.
  bool settle();

  /// How much has been changed, for `undo_to`.
  std::size_t mark() const { return trail_.size(); }
  void undo_to(std::size_t mark);
  void forget_changes() { trail_.clear(); }

 private:
  std::size_t index_of(Cell cell) const {
    return static_cast<std::size_t>(cell.column + 1L) * static_cast<std::size_t>(stride_) +
           static_cast<std::size_t>(cell.row + 1L);
  }
  void change(std::size_t index, Kinds kinds);
  bool find_fitting(const Window& window);
  bool revise(const Window& window);

  int stride_;
  std::vector<Kinds> kinds_;
  std::vector<Window> windows_;
  std::vector<std::uint32_t> first_window_;  // for each cell, into `windows_of_`
  std::vector<std::uint32_t> windows_of_;
  std::vector<std::uint32_t> queue_;
  std::vector<std::uint8_t> is_queued_;
  std::vector<std::pair<std::size_t, Kinds>> trail_;
  // The patterns that fit the window at hand, as those words of a bit set that are not 0.
  std::vector<std::pair<std::size_t, std::uint64_t>> fitting_;
  Area conflict_;
};

}  // namespace levelwright
