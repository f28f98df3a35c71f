#pragma once

#include <span>
#include <vector>

#include "game/rules.hpp"
#include "pattern/matcher.hpp"

namespace levelwright {

/// A run of entries in one of a MoveSet's lists.
struct Slice {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  template <typename Item>
  std::span<const Item> of(const std::vector<Item>& list) const {
    return std::span(list).subspan(first, count);
  }
};

/// The open-ended part of a move, such as a fall of any height.
struct MoveStretch {
  Stretch pattern;
  std::vector<Offset> swept_body;
  std::vector<Offset> swept_tail;
  bool moves_target = true;  // whether B lies beyond it
  double ticks_each = 0;
  std::optional<std::uint32_t> shaft =
      {};  // the same for the falls of arcs that differ only in their first row
};

/// One concrete move: a rule's picture in one size and direction, or one flight to one landing.
struct Move {
  static constexpr std::int32_t kFixed = -1;
  static constexpr std::uint32_t kNone = UINT32_MAX;

  std::uint32_t rule = 0;
  Offset target;                 // before any stretch
  bool to_goal = false;          // it ends on touching the goal, and not on a floor
  bool skips_one_floor = false;  // it joins no two cells of an unbroken floor
  int run_up = 0;                // cells of floor that it needs behind it; negative when it goes left
  double ticks = 0;
  int leftmost = 0;  // the columns that it sweeps, from its start
  int rightmost = 0;
  int top = 0;                                  // and its highest row
  Slice sweep;                                  // in `MoveSet::swept`
  const Pattern* picture = nullptr;             // null for an arc
  std::int32_t stretch = kFixed;                // index into `MoveSet::stretches`
  PatternTree::Node node = PatternTree::kRoot;  // where its fixed tests end

  void set_extent(const Area& swept) {
    leftmost = swept.first.column;
    rightmost = swept.last.column;
    top = swept.first.row;
  }
  bool ends_like(const Move& other) const {
    return target == other.target && to_goal == other.to_goal && stretch == other.stretch;
  }
};

/// All that has to be read to see that a move gives no new edge, which is true of most.
struct Probe {
  /// Moves of one sort to one target are of use to the same anchors.
  enum class Sort : std::uint8_t { lands, lands_off_its_floor, touches_goal, count };
  static constexpr std::uint32_t kAlwaysOfUse = 0;

  std::uint32_t step = 0;  // of the tree
  std::uint32_t use = kAlwaysOfUse;
};

/// Moves that are matched together.
struct MoveSet {
  PatternTree tree;
  /// Once sealed, in order of preference: of several between the same two cells, the first is used.
  std::vector<Move> moves;
  std::vector<Offset> swept;
  std::vector<MoveStretch> stretches;
  std::vector<Probe> probes;    // for each move
  std::size_t ticks_flown = 0;  // in compiling it
  std::size_t shafts = 0;
  bool has_hops = false;  // whether any arc joins cells of an unbroken floor
  TestSlots slots;
  Area reach;

  /// For a target within `reach`.
  std::uint32_t use_of(Offset target, Probe::Sort sort) const {
    const int cell = (target.dy - reach.first.row) * reach.width() + target.dx - reach.first.column;
    return static_cast<std::uint32_t>(1 + cell * static_cast<int>(Probe::Sort::count) +
                                      static_cast<int>(sort));
  }
  std::size_t uses() const { return use_of(reach.last - Cell{}, Probe::Sort::count); }

  Offset target(const Move& move, int repeats) const {
    if (move.stretch == Move::kFixed) return move.target;
    const MoveStretch& stretch = stretches[static_cast<std::size_t>(move.stretch)];
    return move.target + stretch.pattern.step * (stretch.moves_target ? repeats : 0);
  }

  /// Whether `holds(offset)` is true of some cell that the move passes through. It stops at the first. Of the
  /// repeats, it looks at those in `part`.
  template <typename Holds>
  bool sweeps_any(const Move& move, int repeats, Holds holds, Slice part = {0, UINT32_MAX}) const {
    const auto any = [&](std::span<const Offset> offsets, Offset shift) {
      for (const Offset offset : offsets) {
        if (holds(offset + shift)) return true;
      }
      return false;
    };
    if (any(move.sweep.of(swept), {})) return true;
    if (move.stretch == Move::kFixed) return false;
    const MoveStretch& stretch = stretches[static_cast<std::size_t>(move.stretch)];
    const auto end = static_cast<int>(std::min<std::int64_t>(repeats, std::int64_t{part.first} + part.count));
    for (auto repeat = static_cast<int>(part.first); repeat < end; ++repeat) {
      if (any(stretch.swept_body, stretch.pattern.step * repeat)) return true;
    }
    return any(stretch.swept_tail, stretch.pattern.step * repeats);
  }
};

/// The moves of one tier.
struct Moves {
  MoveSet standing;        // from any vertex with a floor
  MoveSet airborne;        // from a start in the air
  int sideways_reach = 0;  // the furthest column that any of them sweeps,
  int sideways_sight = 0;  // and that any of them looks at
  int vertical_reach = 0;  // the furthest row that any looks at, unstretched,
  int longest_step = 0;    // and the most rows that one repeat adds
};

inline constexpr std::size_t kLargestMoveSet = 2'000'000;  // tests and landings
inline constexpr std::size_t kMostTicksFlown = 8'000'000;
InputError too_many_moves(const Place& rule);

struct Game;

/// With locks, a dearer move may be the one that beats a clock or spares a floor, so each picture that
/// matches gives an edge of its own.
bool is_kept_beside_others(const Move& move, const Game& game);

/// Compiles those of the game's move rules that `wanted` picks.
Moves compile_moves(const Game& game, const std::vector<bool>& wanted);

}  // namespace levelwright
