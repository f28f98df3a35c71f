#include "pattern/matcher.hpp"

#include <stdexcept>

namespace levelwright {
namespace {

template <typename Found>
void match_strip(const Sheet& sheet, Cell first, Strip anchors, const Pattern& pattern, Found found) {
  const auto passing = [&](const CellTest& test, Strip among) {
    return among & sheet.clipped_strip(test.wanted, first + test.offset);
  };
  anchors = passing_all(pattern.tests, {}, anchors, passing);
  if (pattern.stretch) {
    match_stretch(*pattern.stretch, std::max(sheet.area().width(), sheet.area().height()), anchors, passing,
                  found);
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
    if (branches_[child].test() == test) return child;
  }
  if (branches_[parent].depth == kDeepest) throw std::length_error("a pattern has too many tests");
  const auto child = static_cast<Node>(branches_.size());
  branches_.push_back({.dx = static_cast<std::int16_t>(test.offset.dx),
                       .dy = static_cast<std::int16_t>(test.offset.dy),
                       .wanted = test.wanted,
                       .depth = static_cast<std::uint16_t>((branches_[parent].depth + 1U) & 0x7FFFU),
                       .parent = parent,
                       .next_sibling = branches_[parent].first_child});
  branches_[parent].first_child = child;
  reach_ = reach_.with(Cell{} + test.offset);
  return child;
}

std::vector<CellTest> PatternTree::tests_of(Node node) const {
  std::vector<CellTest> tests(branches_[node].depth);
  for (; node != kRoot; node = branches_[node].parent)
    tests[branches_[node].depth - 1U] = branches_[node].test();
  return tests;
}

void PatternTree::seal(TestSlots& slots) {
  // A child always comes after its parent. Branches that lead to no pattern get no step.
  std::vector<std::uint32_t> sizes(branches_.size());
  for (auto node = static_cast<Node>(branches_.size() - 1); node != kRoot; --node) {
    const Branch& branch = branches_[node];
    if (sizes[node] == 0 && !branch.accepted) continue;
    sizes[branch.parent] += ++sizes[node];
    slots.cover(branch.test(), true);
  }
  slots.seal();

  steps_.resize(sizes[kRoot]);
  std::vector<std::uint32_t>& next_free = sizes;  // among a node's steps, once it has been laid out
  next_free[kRoot] = 0;
  for (Node node = 1; node < branches_.size(); ++node) {
    if (sizes[node] == 0) continue;
    const Branch& branch = branches_[node];
    const std::uint32_t at = next_free[branch.parent];
    steps_[at] = {slots.find(branch.test())->slot(branch.dx), branch.depth - 1U,
                  next_free[branch.parent] += sizes[node], branch.accepted ? node : kRoot};
    next_free[node] = at + 1;
  }
}

}  // namespace levelwright
