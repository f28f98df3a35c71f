#pragma once

#include <algorithm>
#include <climits>
#include <compare>
#include <cstddef>
#include <cstdlib>
#include <vector>

namespace levelwright {

struct Offset {
  int dx = 0;
  int dy = 0;  // positive is down

  friend Offset operator+(Offset first, Offset second) {
    return {first.dx + second.dx, first.dy + second.dy};
  }
  friend Offset operator*(Offset offset, int times) { return {offset.dx * times, offset.dy * times}; }
  friend bool operator==(Offset, Offset) = default;
};

struct Cell {
  int column = 0;
  int row = 0;  // row 0 is the top

  friend Cell operator+(Cell cell, Offset offset) { return {cell.column + offset.dx, cell.row + offset.dy}; }
  friend Offset operator-(Cell to, Cell from) { return {to.column - from.column, to.row - from.row}; }
  friend auto operator<=>(Cell, Cell) = default;
};

/// The larger of the distances in columns and in rows.
inline int distance(Cell first, Cell second) {
  return std::max(std::abs(first.column - second.column), std::abs(first.row - second.row));
}

/// A rectangle of cells, both corners included.
struct Area {
  Cell first;
  Cell last;

  int width() const { return last.column - first.column + 1; }
  int height() const { return last.row - first.row + 1; }
  bool contains(Cell cell) const {
    return cell.column >= first.column && cell.column <= last.column && cell.row >= first.row &&
           cell.row <= last.row;
  }
  bool overlaps(const Area& other) const { return other.contains(nearest(other.first)); }
  Cell nearest(Cell cell) const {
    return {std::clamp(cell.column, first.column, last.column), std::clamp(cell.row, first.row, last.row)};
  }
  Area with(Cell cell) const {
    return {{std::min(first.column, cell.column), std::min(first.row, cell.row)},
            {std::max(last.column, cell.column), std::max(last.row, cell.row)}};
  }
  Area grown(int cells) const { return {first + Offset{-cells, -cells}, last + Offset{cells, cells}}; }
  /// The part that lies in another area, which it must overlap.
  Area within(const Area& other) const { return {other.nearest(first), other.nearest(last)}; }
  friend bool operator==(const Area&, const Area&) = default;
};

/// A run of columns, both ends included.
struct Columns {
  int first = INT_MIN;
  int last = INT_MAX;

  bool empty() const { return first > last; }
  bool contains(int column) const { return column >= first && column <= last; }
};

/// Of something that covers several cells, and is placed by its bottom left one.
struct Size {
  int columns = 1;
  int rows = 1;

  Area at(Cell cell) const { return {cell + Offset{0, 1 - rows}, cell + Offset{columns - 1, 0}}; }
  /// The places from which something of this size overlaps `area`.
  Area touching(const Area& area) const {
    return {area.first + Offset{1 - columns, 0}, area.last + Offset{0, rows - 1}};
  }
  friend bool operator==(Size, Size) = default;
};

/// Calls `visit` on each cell in reading order.
template <typename Visit>
void for_each_cell(const Area& area, Visit visit) {
  for (int row = area.first.row; row <= area.last.row; ++row) {
    for (int column = area.first.column; column <= area.last.column; ++column) visit(Cell{column, row});
  }
}

template <typename Value>
class Grid {
 public:
  Grid() = default;
  Grid(int width, int height, Value fill = {})
      : width_(width),
        height_(height),
        values_(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), fill) {}

  int width() const { return width_; }
  int height() const { return height_; }
  Area area() const { return {{0, 0}, {width_ - 1, height_ - 1}}; }
  bool contains(Cell cell) const { return area().contains(cell); }

  Value& operator[](Cell cell) { return values_[index(cell)]; }
  const Value& operator[](Cell cell) const { return values_[index(cell)]; }
  Value value_or(Cell cell, Value outside) const { return contains(cell) ? (*this)[cell] : outside; }
  void fill(Value value) { std::fill(values_.begin(), values_.end(), value); }

  friend bool operator==(const Grid&, const Grid&) = default;

 private:
  std::size_t index(Cell cell) const {
    return static_cast<std::size_t>(cell.row) * static_cast<std::size_t>(width_) +
           static_cast<std::size_t>(cell.column);
  }

  int width_ = 0;
  int height_ = 0;
  std::vector<Value> values_;
};

}  // namespace levelwright
