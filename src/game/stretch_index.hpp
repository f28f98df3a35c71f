#pragma once

#include <map>

#include "game/move_set.hpp"

namespace levelwright {

/// Lets the many flights that end in the same fall share one entry among a set's stretches.
class StretchIndex {
 public:
  explicit StretchIndex(std::vector<MoveStretch>& stretches) : stretches_(stretches) {
    for (std::size_t index = 0; index < stretches.size(); ++index)
      by_start_[start_of(stretches[index])].push_back(index);
  }

  /// Adds it if it is new.
  std::int32_t index_of(const MoveStretch& stretch) {
    std::vector<std::size_t>& alike = by_start_[start_of(stretch)];
    for (const std::size_t index : alike) {
      const MoveStretch& other = stretches_[index];
      if (other.pattern.tail == stretch.pattern.tail && other.pattern.body == stretch.pattern.body &&
          other.swept_body == stretch.swept_body && other.swept_tail == stretch.swept_tail)
        return static_cast<std::int32_t>(index);
    }
    alike.push_back(stretches_.size());
    stretches_.push_back(stretch);
    return static_cast<std::int32_t>(alike.back());
  }

 private:
  static Cell start_of(const MoveStretch& stretch) {
    return stretch.swept_body.empty() ? Cell{} : Cell{} + stretch.swept_body[0];
  }

  std::vector<MoveStretch>& stretches_;
  std::map<Cell, std::vector<std::size_t>> by_start_;
};

}  // namespace levelwright
