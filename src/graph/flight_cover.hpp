#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "graph/body_sweep.hpp"
#include "graph/flight_mode.hpp"

namespace levelwright {

/// Where a search of flights has been, and in what modes.
class FlightCover {
 public:
  /// What the body was ready for there.
  enum class Use : std::uint8_t { fall, air_move, left_wall, right_wall, bounce, count };

  FlightCover(const Area& area, int lines_in_a_row)
      : first_line_(area.first.row * lines_in_a_row),
        first_column_(area.first.column),
        blocks_(static_cast<std::size_t>(area.width() / kBlock + 1)),
        heads_(static_cast<std::size_t>(area.height() * lines_in_a_row + 1) * blocks_ * kUses, kNone) {}

  void clear() {
    for (const std::size_t head : used_heads_) heads_[head] = kNone;
    used_heads_.clear();
    entries_.clear();
  }

  /// Notes a visit, and returns the part of it that is worth following: none if a body was all over the
  /// swath before, to within `near` tiles, as free and falling no faster.
  std::optional<Swath> fresh_part(Use use, int line, Swath span, const FlightMode& mode, double near,
                                  double fall_speed = 0) {
    const std::size_t first =
        (static_cast<std::size_t>(line - first_line_) * kUses + static_cast<std::size_t>(use)) * blocks_;
    const Entry visit{span, mode, static_cast<float>(fall_speed), kNone};
    std::optional<Swath> fresh;
    for (std::size_t block = block_of(span.left), last = block_of(span.right); block <= last; ++block) {
      const double left = first_column_ + static_cast<double>(block) * kBlock;
      const Swath part = span.within({left, left + kBlock});
      if (covers(first + block, visit, part.within({span.left + near, span.right - near}))) continue;
      add(first + block, visit);
      fresh = Swath{fresh.value_or(part).left, part.right};
    }
    return fresh;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr auto kUses = static_cast<std::size_t>(Use::count);
  static constexpr int kBlock = 8;  // columns that share a list

  struct Entry {
    Swath span;
    FlightMode mode;
    float fall_speed = 0;
    std::uint32_t next = kNone;

    bool outdoes(const Entry& other) const {
      return fall_speed <= other.fall_speed && mode.is_as_free_as(other.mode);
    }
  };

  std::size_t block_of(double x) const { return static_cast<std::size_t>(x - first_column_) / kBlock; }

  bool covers(std::size_t head, const Entry& visit, Swath part) const {
    for (std::uint32_t at = heads_[head]; at != kNone; at = entries_[at].next) {
      const Entry& entry = entries_[at];
      if (entry.span.left <= part.left && part.right <= entry.span.right && entry.outdoes(visit)) return true;
    }
    return false;
  }

  /// It takes in the entries that it outdoes, or that are like it and touch it.
  void add(std::size_t head, Entry visit) {
    if (heads_[head] == kNone) used_heads_.push_back(head);
    std::uint32_t freed = kNone;
    for (std::uint32_t* link = &heads_[head]; *link != kNone;) {
      Entry& entry = entries_[*link];
      const bool lies_within = visit.span.left <= entry.span.left && entry.span.right <= visit.span.right;
      if (entry.span.within(visit.span).empty() || !visit.outdoes(entry) ||
          !(lies_within || entry.outdoes(visit))) {
        link = &entry.next;
        continue;
      }
      visit.span = {std::min(visit.span.left, entry.span.left), std::max(visit.span.right, entry.span.right)};
      freed = std::exchange(*link, entry.next);
    }
    visit.next = heads_[head];
    if (freed == kNone) entries_.push_back(visit);
    heads_[head] = freed != kNone ? freed : static_cast<std::uint32_t>(entries_.size() - 1);
    entries_[heads_[head]] = visit;
  }

  int first_line_;
  int first_column_;
  std::size_t blocks_;
  std::vector<std::uint32_t> heads_;
  std::vector<std::size_t> used_heads_;
  std::vector<Entry> entries_;
};

}  // namespace levelwright
