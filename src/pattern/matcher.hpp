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
  void reserve(std::size_t nodes) { branches_.reserve(nodes); }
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

  /// Where `match` puts the result for an accepted node.
  std::uint32_t step_of(Node node) const { return step_of_[node]; }
  /// Sets `passed` to the anchors that pass each step, and all that lead to it.
  void match(AnchorGroup& anchors, std::vector<Lanes>& passed) const;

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

  /// A branch, laid out in the order of a depth-first walk. The first is the root.
  struct Step {
    std::uint32_t slot = 0;
    std::uint32_t parent = 0;
  };

  /// A step with so many below it that they are worth skipping when no anchor passes it.
  struct Fork {
    std::uint32_t step;
    std::uint32_t after_subtree;
    std::uint32_t next_fork_after = 0;
  };

  std::vector<Branch> branches_{1};
  std::vector<Step> steps_;
  std::vector<Fork> forks_;
  std::vector<std::uint32_t> step_of_;
  Area reach_;
};

}  // namespace levelwright
