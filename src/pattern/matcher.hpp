#pragma once

#include <array>
#include <span>
#include <vector>

#include "pattern/board.hpp"
#include "pattern/pattern.hpp"

namespace levelwright {

/// The anchors of the strip at `first` that pass every test.
inline Strip passing(const Sheet& sheet, Cell first, Strip anchors, std::span<const CellTest> tests) {
  for (const CellTest& test : tests) {
    if (anchors == 0) break;
    anchors &= sheet.clipped_strip(test.wanted, first + test.offset);
  }
  return anchors;
}

/// Calls `found(repeats, anchors)` for each length at which the stretch fits some anchors.
template <typename Found>
void match_stretch(const Sheet& sheet, Cell first, Strip anchors, const Stretch& stretch, Found found) {
  const int longest = std::max(sheet.area().width(), sheet.area().height());
  for (int repeats = 0; anchors != 0 && repeats <= longest; ++repeats) {
    const Cell shifted = first + stretch.step * repeats;
    const Strip ending = passing(sheet, shifted, anchors, stretch.tail);
    if (ending != 0) found(repeats, ending);
    anchors = passing(sheet, shifted, anchors, stretch.body);
  }
}

struct Match {
  Cell anchor;
  int repeats = 0;
};

/// Every match of one pattern, a strip of anchors at a time.
std::vector<Match> find_matches(const Board& board, const Pattern& pattern);
bool matches_at(const Board& board, const Pattern& pattern, const Match& match);

/// Many patterns in one tree, so that those that begin with the same tests share the work.
class PatternTree {
 public:
  using Node = std::uint32_t;
  static constexpr Node kRoot = 0;
  static constexpr std::size_t kDeepest = 4096;  // tests on one pattern

  /// The node for `parent`'s tests and one more.
  Node extend(Node parent, CellTest test);
  /// Ends the building; `match` works from here on.
  void seal();

  std::size_t size() const { return branches_.size(); }
  const Area& reach() const { return reach_; }
  /// The tests that lead to a node, in order.
  std::vector<CellTest> tests_of(Node node) const;
  /// Has `match` report this node.
  void accept(Node node) { branches_[node].accepted = true; }

  /// Calls `found(node, anchors)` for each accepted node whose tests some of the anchors pass.
  template <typename Found>
  void match(const Sheet& sheet, Cell first, Strip anchors, Found found) const {
    std::array<Strip, kDeepest + 1>
        alive;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before read
    alive[0] = anchors;
    for (std::size_t at = 0; at < steps_.size();) {
      const Step& step = steps_[at];
      const Strip left = alive[step.depth] & sheet.strip(step.wanted, first + Offset{step.dx, step.dy});
      if (left == 0) {
        at = step.after_subtree;
        continue;
      }
      alive[step.depth + 1U] = left;
      if (step.accepted != kRoot) found(step.accepted, left);
      ++at;
    }
  }

 private:
  struct Branch {
    CellTest test;
    Node parent = kRoot;
    Node first_child = kRoot;
    Node next_sibling = kRoot;
    std::uint16_t depth = 0;
    bool accepted = false;
  };
  /// A branch, laid out in the order of a depth-first walk.
  struct Step {
    std::int16_t dx;
    std::int16_t dy;
    ClassId wanted;
    std::uint16_t depth;
    std::uint32_t after_subtree;
    Node accepted;
  };

  void lay_out(Node node);

  std::vector<Branch> branches_{1};
  std::vector<Step> steps_;
  Area reach_;
};

}  // namespace levelwright
