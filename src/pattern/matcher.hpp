#pragma once

#include <array>
#include <span>
#include <vector>

#include "pattern/anchors.hpp"
#include "pattern/board.hpp"
#include "pattern/pattern.hpp"

namespace levelwright {

/// Those of `anchors` that pass every test, moved by `shift`. `passing(test, anchors)` makes one.
template <typename Passing>
Lanes passing_all(std::span<const CellTest> tests, Offset shift, Lanes anchors, Passing passing) {
  for (const CellTest& test : tests) {
    if (anchors == 0) break;
    anchors = passing(CellTest{test.offset + shift, test.wanted}, anchors);
  }
  return anchors;
}

/// Calls `found(repeats, anchors)` for each length, up to `longest`, at which the stretch fits some anchors.
template <typename Passing, typename Found>
void match_stretch(const Stretch& stretch, int longest, Lanes anchors, Passing passing, Found found) {
  for (int repeats = 0; anchors != 0 && repeats <= longest; ++repeats) {
    const Lanes ending = passing_all(stretch.tail, stretch.step * repeats, anchors, passing);
    if (ending != 0) found(repeats, ending);
    anchors = passing_all(stretch.body, stretch.step * repeats, anchors, passing);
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
  /// Ends the building; `match` works from here on. `slots` is given the tree's tests, and is sealed too.
  void seal(TestSlots& slots);

  std::size_t size() const { return branches_.size(); }
  const Area& reach() const { return reach_; }
  Node parent_of(Node node) const { return branches_[node].parent; }
  CellTest last_test_of(Node node) const { return branches_[node].test(); }
  /// The tests that lead to a node, in order.
  std::vector<CellTest> tests_of(Node node) const;
  /// Has `match` report this node.
  void accept(Node node) { branches_[node].accepted = true; }

  /// Calls `found(node, anchors)` for each accepted node whose tests some of the anchors pass.
  template <typename Found>
  void match(AnchorGroup& anchors, Found found) const {
    const std::span<const Lanes> answers = anchors.answer_eager_tests();
    std::array<Lanes, kDeepest + 1>
        alive;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before read
    alive[0] = anchors.all();
    const std::span<const Step> steps = steps_;
    for (std::size_t at = 0; at < steps.size();) {
      const Step& step = steps[at];
      const Lanes left = alive[step.depth] & answers[step.slot];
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
    std::int16_t dx = 0;
    std::int16_t dy = 0;
    ClassId wanted{};
    std::uint16_t depth : 15 = 0;
    bool accepted : 1 = false;
    Node parent = kRoot;
    Node first_child = kRoot;
    Node next_sibling = kRoot;

    CellTest test() const { return {{dx, dy}, wanted}; }
  };

  /// A branch, laid out in the order of a depth-first walk.
  struct Step {
    std::uint32_t slot;
    std::uint32_t depth;
    std::uint32_t after_subtree;
    Node accepted;
  };

  std::vector<Branch> branches_{1};
  std::vector<Step> steps_;
  Area reach_;
};

}  // namespace levelwright
