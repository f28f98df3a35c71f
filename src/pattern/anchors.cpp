#include "pattern/anchors.hpp"

namespace levelwright {

void TestSlots::cover(const CellTest& test, bool eagerly) {
  if (index(test) >= rows_.size()) rows_.resize(index(test) + 1);
  Row& row = rows_[index(test)];
  row = {test.wanted,
         test.offset.dy,
         {std::min(row.columns.first, test.offset.dx), std::max(row.columns.last, test.offset.dx)},
         0,
         row.is_eager || eagerly};
}

void TestSlots::seal() {
  for (Row& row : rows_) {
    row.first_slot = static_cast<std::uint32_t>(size_);
    if (!row.columns.empty()) size_ = row.slot(row.columns.last) + 1;
  }
}

void AnchorGroup::clear() {
  runs_.clear();
  size_ = longest_stretch_ = 0;
  std::fill(filled_.begin(), filled_.end(), 0);
}

void AnchorGroup::add(const Sheet& sheet, Cell first, int count) {
  runs_.push_back({&sheet, first, count, size_, first_bits(count) << size_});
  for (int at = 0; at < count; ++at) cells_.at(static_cast<std::size_t>(size_++)) = first + Offset{at, 0};
  longest_stretch_ = std::max({longest_stretch_, sheet.area().width(), sheet.area().height()});
}

std::span<const Lanes> AnchorGroup::answer_eager_tests() {
  for (const TestSlots::Row& row : slots_.rows()) {
    if (row.is_eager) fill(row);
  }
  return answers_;
}

void AnchorGroup::fill(const TestSlots::Row& row) {
  constexpr int kTestsAtOnce = kStripWidth - kLongestRun;  // so that one strip serves a whole run
  constexpr int kInRegisters = 6;
  struct Mixed {
    Strip seen;
    Lanes lanes;
  };
  std::array<Mixed, kMost + 1> mixed;  // NOLINT(cppcoreguidelines-pro-type-member-init): written before read
  filled_[static_cast<std::size_t>(&row - slots_.rows().data())] = 1;
  for (int dx = row.columns.first; dx <= row.columns.last; dx += kTestsAtOnce) {
    const int tests = std::min(kTestsAtOnce, row.columns.last - dx + 1);
    // Most runs see only sky, or none of the class. The rest are picked out without a branch.
    Lanes pass_all = 0;
    std::size_t count = 0;
    for (const Run& run : runs_) {
      const Strip window = first_bits(run.count + tests - 1);
      const Strip seen = run.sheet->strip(row.plane, run.first + Offset{dx, row.dy}) & window;
      pass_all |= run.lanes * static_cast<Lanes>(seen == window);
      mixed[count] = {std::rotl(seen, run.lane), run.lanes};
      count += static_cast<std::size_t>(seen - 1 < window - 1);
    }
    const std::span answers(&answers_[row.slot(dx)], static_cast<std::size_t>(tests));
    for (int first = 0; first < tests; first += kInRegisters) {
      std::array<Lanes, kInRegisters> some{pass_all, pass_all, pass_all, pass_all, pass_all, pass_all};
      for (const auto& [seen, lanes] : std::span(mixed.data(), count)) {
        const Strip turned = std::rotr(seen, first);
#pragma GCC unroll 6
        for (int at = 0; at < kInRegisters; ++at)
          some[static_cast<std::size_t>(at)] |= std::rotr(turned, at) & lanes;
      }
      for (int at = 0; at < std::min(kInRegisters, tests - first); ++at)
        answers[static_cast<std::size_t>(first) + static_cast<std::size_t>(at)] =
            some[static_cast<std::size_t>(at)];
    }
  }
}

Lanes AnchorGroup::test_each_run(const CellTest& test, Lanes among) const {
  Lanes passed = 0;
  for (const Run& run : runs_) {
    const Lanes asked = run.lanes & among;
    if (asked != 0)
      passed |= run.sheet->clipped_strip(test.wanted, run.first + test.offset) << run.lane & asked;
  }
  return passed;
}

}  // namespace levelwright
