#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <optional>
#include <vector>

#include "level/rooms.hpp"
#include "pattern/classes.hpp"

namespace levelwright {

/// One bit for each of `kStripWidth` cells side by side, the leftmost in bit 0.
using Strip = std::uint64_t;

/// As many cells as one unaligned 8-byte load holds at any bit offset.
inline constexpr int kStripWidth = 56;

template <typename Visit>
void for_each_bit(Strip strip, Visit visit) {
  for (; strip != 0; strip &= strip - 1) visit(std::countr_zero(strip));
}

/// What lies past each border without a link: layers from the border outwards, the last one endless.
/// A layer without content repeats the border's own cell.
using Outside = std::array<std::vector<std::optional<Content>>, 4>;

/// One room, and a margin of what is seen around it, as a bit plane for each class.
class Sheet {
 public:
  Sheet(const Area& room, const Area& reach, std::size_t planes);

  const Area& room() const { return room_; }
  const Area& area() const { return area_; }

  /// The strip that starts at `cell`, which must lie in `area()`. Bits past the margin are zero.
  Strip strip(ClassId plane, Cell cell) const {
    static_assert(std::endian::native == std::endian::little);
    const auto bit = static_cast<unsigned>(cell.column - area_.first.column);
    return word_at(row_start(plane, cell.row) + bit / 8) >> (bit % 8);
  }

  /// Like `strip`, for any `cell`.
  Strip clipped_strip(ClassId plane, Cell cell) const {
    if (area_.contains(cell)) return strip(plane, cell);
    const int hidden = area_.first.column - cell.column;
    const Cell first = cell + Offset{hidden, 0};
    return hidden > 0 && hidden < kStripWidth && area_.contains(first) ? strip(plane, first) << hidden : 0;
  }
  void add(ClassId plane, Cell cell, Strip bits) {
    const auto bit = static_cast<unsigned>(cell.column - area_.first.column);
    const std::size_t at = row_start(plane, cell.row) + bit / 8;
    const Strip word = word_at(at) | bits << (bit % 8);
    std::memcpy(&bytes_[at], &word, sizeof word);
  }
  void remove(ClassId plane, Cell cell);
  /// Sets a row of every plane from the row above it.
  void repeat_row(int row);

  /// The columns in which any plane differs from that of a sheet of the same shape; empty if none does.
  Columns changes_from(const Sheet& other) const;

 private:
  Strip word_at(std::size_t byte) const {
    Strip word = 0;
    std::memcpy(&word, &bytes_[byte], sizeof word);
    return word;
  }
  std::size_t row_start(ClassId plane, int row) const {
    return static_cast<std::size_t>(plane) * plane_bytes_ +
           static_cast<std::size_t>(row - area_.first.row) * row_bytes_;
  }

  Area room_;
  Area area_;
  std::size_t row_bytes_;
  std::size_t plane_bytes_;
  std::vector<std::uint8_t> bytes_;
};

/// A level made ready for matching.
class Board {
 public:
  /// `reach` is the area around an anchor at (0, 0) that patterns look at. `classes` and `outside` must
  /// outlive the board.
  Board(Rooms rooms, Grid<Content> contents, const ClassTable& classes, const Outside& outside, Area reach);

  int width() const { return contents_.width(); }
  int height() const { return contents_.height(); }
  const Rooms& rooms() const { return rooms_; }
  const std::vector<Sheet>& sheets() const { return sheets_; }
  const Sheet& sheet_of(Cell cell) const {
    return sheets_[plain_ ? 0 : static_cast<std::size_t>(rooms_.find(cell) - rooms_.all().data())];
  }
  const Grid<Content>& contents() const { return contents_; }
  Content content(Cell cell) const { return contents_[cell]; }
  Content content(const Arrival& arrival) const;

  /// Whether the cell at `offset` from `from` is in the class, as far as the margin shows.
  bool is(ClassId wanted, Cell from, Offset offset = {}) const {
    return (sheet_of(from).clipped_strip(wanted, from + offset) & 1U) != 0;
  }

  /// Changes a cell. The planes that are worked out from the whole level stay as they are.
  void set(Cell cell, Content content);

  /// Fills such a plane with these cells, wherever they are seen.
  void paint(ClassId plane, const std::vector<Cell>& cells);
  /// Likewise, where `holds(arrival)` says whether a cell belongs. None left of `first_column` does.
  template <typename Holds>
  void paint_from(int first_column, ClassId plane, Holds holds) {
    for (Sheet& sheet : sheets_) {
      Area area = sheet.area();
      if (plain_) area.first.column = first_column;
      for_each_strip(area, [&](Cell first, int count) {
        Strip bits = 0;
        for (int bit = 0; bit < count; ++bit)
          bits |= Strip{holds(seen_from(sheet, first + Offset{bit, 0}))} << bit;
        sheet.add(plane, first, bits);
      });
    }
  }

  /// Fills `plane` with the cells of `seeds`, and those from which a fall through `through` ends in one.
  void paint_falls(ClassId plane, ClassId seeds, ClassId through);

  /// Adds to `plane` the cells that have `rows` cells of `through` below them, their own included.
  void paint_depths(ClassId plane, ClassId through, int rows);

  /// Calls `visit(first cell, cell count)` for strips that cover the area, from the bottom row up.
  template <typename Visit>
  static void for_each_strip(const Area& area, Visit visit) {
    for (int row = area.last.row; row >= area.first.row; --row) {
      for (int column = area.first.column; column <= area.last.column; column += kStripWidth) {
        visit(Cell{column, row}, std::min(kStripWidth, area.last.column - column + 1));
      }
    }
  }

 private:
  Arrival seen_from(const Sheet& sheet, Cell cell) const {
    const Cell nearest = sheet.room().nearest(cell);
    if (plain_) return {nearest, cell - nearest};
    return (
        *arrivals_)[static_cast<std::size_t>(&sheet - sheets_.data())][Cell{} + (cell - sheet.area().first)];
  }
  void read_row(const Sheet& sheet, int row, std::vector<Content>& shown) const;
  void paint_row(Sheet& sheet, int row, const std::vector<Content>& shown) const;
  void paint_contents(Sheet& sheet) const;

  Rooms rooms_;
  bool plain_;
  Grid<Content> contents_;
  const ClassTable* classes_;
  const Outside* outside_;
  std::vector<Sheet> sheets_;
  /// For each sheet of linked rooms: what each of its cells shows.
  std::shared_ptr<const std::vector<Grid<Arrival>>> arrivals_;
};

inline Strip first_bits(int count) {
  return (Strip{1} << count) - 1;
}

}  // namespace levelwright
