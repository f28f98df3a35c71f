#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "graph/body_sweep.hpp"

namespace levelwright {

/// Where a search of flights has been: spans on each line, in a separate sheet for each state of the player.
class FlightCover {
 public:
  using SheetId = std::uint32_t;

  FlightCover(int first_line, int last_line)
      : first_line_(first_line), lines_(static_cast<std::size_t>(last_line - first_line + 1)) {}

  void clear() {
    for (const Entry& entry : entries_) heads_[entry.head] = kNone;
    entries_.clear();
    sheets_.clear();
  }

  SheetId sheet(std::uint64_t key) {
    const SheetId id = sheets_.try_emplace(key, static_cast<SheetId>(sheets_.size())).first->second;
    if (heads_.size() <= id * lines_) heads_.resize((id + 1) * lines_, kNone);
    return id;
  }

  /// Whether a body was all over the span before, and fell no faster there.
  bool covers(SheetId id, int line, Spread span, double fall_speed = 0) const {
    for (std::uint32_t at = heads_[head_of(id, line)]; at != kNone; at = entries_[at].next) {
      const Entry& entry = entries_[at];
      if (entry.span.left - kNear <= span.left && span.right <= entry.span.right + kNear &&
          entry.fall_speed <= fall_speed)
        return true;
    }
    return false;
  }

  void add(SheetId id, int line, Spread span, double fall_speed = 0) {
    const std::size_t head = head_of(id, line);
    for (std::uint32_t at = heads_[head]; at != kNone; at = entries_[at].next) {
      Entry& entry = entries_[at];
      if (entry.fall_speed != fall_speed || entry.span.within(span).empty()) continue;
      entry.span = {std::min(entry.span.left, span.left), std::max(entry.span.right, span.right)};
      return;
    }
    entries_.push_back({span, fall_speed, head, heads_[head]});
    heads_[head] = static_cast<std::uint32_t>(entries_.size() - 1);
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  /// Tiles. A span that reaches no further than this past a known one is not followed, so a search ends.
  static constexpr double kNear = 1.0 / 16;

  struct Entry {
    Spread span;
    double fall_speed = 0;
    std::size_t head = 0;
    std::uint32_t next = kNone;
  };

  std::size_t head_of(SheetId id, int line) const {
    return id * lines_ + static_cast<std::size_t>(line - first_line_);
  }

  int first_line_;
  std::size_t lines_;
  std::unordered_map<std::uint64_t, SheetId> sheets_;
  std::vector<std::uint32_t> heads_;
  std::vector<Entry> entries_;
};

}  // namespace levelwright
