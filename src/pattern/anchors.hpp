#pragma once

#include <array>
#include <span>
#include <vector>

#include "pattern/board.hpp"
#include "pattern/pattern.hpp"

namespace levelwright {

/// One bit for each anchor of an `AnchorGroup`.
using Lanes = std::uint64_t;

/// Gives a slot to each test that a set of patterns makes, so that it is made once for all of them.
class TestSlots {
 public:
  /// The tests of one class in one row, side by side.
  struct Row {
    ClassId plane{};
    int dy = 0;
    Columns columns{INT_MAX, INT_MIN};
    std::uint32_t first_slot = 0;
    bool is_eager = false;  // its slots are read without a look at whether they are filled

    std::uint32_t slot(int dx) const { return first_slot + static_cast<std::uint32_t>(dx - columns.first); }
  };

  /// Every test must lie within `reach`.
  TestSlots() = default;
  explicit TestSlots(const Area& reach) : reach_(reach) {}

  void cover(const CellTest& test, bool eagerly);
  /// Ends the covering, and numbers the slots.
  void seal();

  std::size_t size() const { return size_; }
  const std::vector<Row>& rows() const { return rows_; }
  /// The row that covers the test, or null.
  const Row* find(const CellTest& test) const {
    if (test.offset.dy < reach_.first.row || test.offset.dy > reach_.last.row) return nullptr;
    const std::size_t at = index(test);
    return at < rows_.size() && rows_[at].columns.contains(test.offset.dx) ? &rows_[at] : nullptr;
  }

 private:
  std::size_t index(const CellTest& test) const {
    return static_cast<std::size_t>(static_cast<int>(test.wanted) * reach_.height() + test.offset.dy -
                                    reach_.first.row);
  }

  Area reach_;
  std::vector<Row> rows_;
  std::size_t size_ = 0;
};

/// Up to 64 anchors from anywhere on a board, which are tested together. Few cells of a level are places to
/// stand, so this takes far fewer steps than testing the strips that they lie in.
class AnchorGroup {
 public:
  static constexpr int kMost = 64;
  static constexpr int kLongestRun = 24;

  /// The sheets' margins must hold all that `slots` covers.
  explicit AnchorGroup(const TestSlots& slots)
      : slots_(slots), answers_(slots.size()), filled_(slots.rows().size()) {}

  int size() const { return size_; }
  Lanes all() const { return size_ == kMost ? ~Lanes{0} : first_bits(size_); }
  Cell cell(int lane) const { return cells_[static_cast<std::size_t>(lane)]; }
  /// No stretch fits the sheets more often than this.
  int longest_stretch() const { return longest_stretch_; }

  void clear();
  /// Adds `count` cells side by side: at most `kLongestRun`, and as many as there is room for.
  void add(const Sheet& sheet, Cell first, int count);
  /// Ends the adding. Returns, for each eager slot, the anchors that pass its test.
  std::span<const Lanes> answer_eager_tests();

  /// Those of `among` that pass. The test need not have a slot.
  Lanes passing(const CellTest& test, Lanes among = ~Lanes{0}) {
    const TestSlots::Row* row = slots_.find(test);
    if (row == nullptr) return test_each_run(test, among);
    if (filled_[static_cast<std::size_t>(row - slots_.rows().data())] == 0) fill(*row);
    return answers_[row->slot(test.offset.dx)] & among;
  }

 private:
  struct Run {
    const Sheet* sheet;
    Cell first;
    int count;
    int lane;  // its first
    Lanes lanes;
  };

  void fill(const TestSlots::Row& row);

  Lanes test_each_run(const CellTest& test, Lanes among) const;

  const TestSlots& slots_;
  std::vector<Lanes> answers_;
  std::vector<std::uint8_t> filled_;  // for each row
  std::vector<Run> runs_;
  std::array<Cell, kMost> cells_;
  int size_ = 0;
  int longest_stretch_ = 0;
};

}  // namespace levelwright
