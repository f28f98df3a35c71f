#include "pattern/matcher.hpp"

#include <stdexcept>

namespace levelwright {
namespace {

template <typename Found>
void match_strip(const Sheet& sheet, Cell first, Strip anchors, const Pattern& pattern, Found found) {
  anchors = passing(sheet, first, anchors, pattern.tests);
  if (pattern.stretch) {
    match_stretch(sheet, first, anchors, *pattern.stretch, found);
  } else if (anchors != 0) {
    found(0, anchors);
  }
}

}  // namespace

std::vector<Match> find_matches(const Board& board, const Pattern& pattern) {
  std::vector<Match> matches;
  for (const Sheet& sheet : board.sheets()) {
    Board::for_each_strip(sheet.room(), [&](Cell first, int count) {
      match_strip(sheet, first, first_bits(count), pattern, [&](int repeats, Strip anchors) {
        for_each_bit(anchors, [&](int bit) { matches.push_back({first + Offset{bit, 0}, repeats}); });
      });
    });
  }
  return matches;
}

bool matches_at(const Board& board, const Pattern& pattern, const Match& match) {
  bool found = false;
  match_strip(board.sheet_of(match.anchor), match.anchor, 1, pattern,
              [&](int repeats, Strip /*anchors*/) { found = found || repeats == match.repeats; });
  return found;
}

PatternTree::Node PatternTree::extend(Node parent, CellTest test) {
  for (Node child = branches_[parent].first_child; child != kRoot; child = branches_[child].next_sibling) {
    if (branches_[child].test == test) return child;
  }
  if (branches_[parent].depth == kDeepest) throw std::length_error("a pattern has too many tests");
  const auto child = static_cast<Node>(branches_.size());
  branches_.push_back({.test = test,
                       .parent = parent,
                       .next_sibling = branches_[parent].first_child,
                       .depth = static_cast<std::uint16_t>(branches_[parent].depth + 1)});
  branches_[parent].first_child = child;
  reach_ = reach_.with(Cell{} + test.offset);
  return child;
}

std::vector<CellTest> PatternTree::tests_of(Node node) const {
  std::vector<CellTest> tests(branches_[node].depth);
  for (; node != kRoot; node = branches_[node].parent)
    tests[branches_[node].depth - 1U] = branches_[node].test;
  return tests;
}

void PatternTree::seal() {
  steps_.clear();
  lay_out(kRoot);
}

void PatternTree::lay_out(Node node) {
  for (Node child = branches_[node].first_child; child != kRoot; child = branches_[child].next_sibling) {
    const Branch& branch = branches_[child];
    const std::size_t at = steps_.size();
    steps_.push_back({static_cast<std::int16_t>(branch.test.offset.dx),
                      static_cast<std::int16_t>(branch.test.offset.dy), branch.test.wanted,
                      branches_[node].depth, 0, branch.accepted ? child : kRoot});
    lay_out(child);
    if (!branch.accepted && steps_.size() == at + 1) {
      steps_.pop_back();  // it leads to no pattern
    } else {
      steps_[at].after_subtree = static_cast<std::uint32_t>(steps_.size());
    }
  }
}

}  // namespace levelwright
