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
  if (!pattern.stretch) {
    if (anchors != 0) found(0, anchors);
    return;
  }
  const auto& [step, body, tail] = *pattern.stretch;
  for (int repeats = 0; anchors != 0 && repeats <= std::max(sheet.area().width(), sheet.area().height());
       ++repeats) {
    if (const Strip ending = passing_all(tail, step * repeats, anchors, passing); ending != 0)
      found(repeats, ending);
    anchors = passing_all(body, step * repeats, anchors, passing);
  }
}

}  // namespace

std::vector<Match> find_matches(const Board& board, const Pattern& pattern) {
  std::vector<Match> matches;
  for (const Sheet& sheet : board.sheets()) {
    Board::for_each_strip(sheet.room(), [&](Cell first, int count) {
      // Most strips fail the first test.
      if (!pattern.tests.empty() &&
          sheet.clipped_strip(pattern.tests[0].wanted, first + pattern.tests[0].offset) == 0)
        return;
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

  // A wrong guess at a branch costs the processor as much as a few dozen steps.
  constexpr std::uint32_t kWorthSkipping = 64;
  steps_.resize(sizes[kRoot] + 1);
  step_of_.resize(branches_.size());
  std::vector<std::uint32_t>& next_free = sizes;  // among a node's steps, once it has been laid out
  next_free[kRoot] = 1;
  for (Node node = 1; node < branches_.size(); ++node) {
    const std::uint32_t size = sizes[node];
    if (size == 0) continue;
    const Branch& branch = branches_[node];
    const std::uint32_t at = step_of_[node] = next_free[branch.parent];
    steps_[at] = {slots.find(branch.test())->slot(branch.dx), step_of_[branch.parent]};
    next_free[branch.parent] += size;
    next_free[node] = at + 1;
    // In a chain, one fork in every few steps is enough.
    const bool is_only_child = branches_[branch.parent].first_child == node && branch.next_sibling == kRoot;
    if (size >= kWorthSkipping && (!is_only_child || branch.depth % 4 == 0))
      forks_.push_back({at, at + size});
  }
  const auto is_before = [](const Fork& first, const Fork& second) { return first.step < second.step; };
  std::sort(forks_.begin(), forks_.end(), is_before);
  for (Fork& fork : forks_) {
    fork.next_fork_after = static_cast<std::uint32_t>(
        std::lower_bound(forks_.begin(), forks_.end(), Fork{fork.after_subtree, 0}, is_before) -
        forks_.begin());
  }
}

void PatternTree::match(AnchorGroup& anchors, std::vector<Lanes>& passed) const {
  const std::span<const Lanes> answers = anchors.answer_eager_tests();
  passed.resize(steps_.size());
  const std::span<Lanes> alive = passed;
  const std::span<const Step> steps = steps_;
  alive[0] = anchors.all();
  std::size_t at = 1;
  const auto run_to = [&](std::size_t end) {
    for (; at < end; ++at) alive[at] = alive[steps[at].parent] & answers[steps[at].slot];
  };
  for (std::size_t next = 0; next < forks_.size();) {
    const Fork& fork = forks_[next++];
    run_to(fork.step + 1);
    if (alive[fork.step] != 0) continue;
    std::fill_n(&alive[at], fork.after_subtree - at, 0);
    at = fork.after_subtree;
    next = fork.next_fork_after;
  }
  run_to(steps.size());
}

}  // namespace levelwright
