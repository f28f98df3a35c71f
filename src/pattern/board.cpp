#include "pattern/board.hpp"

#include <climits>

namespace levelwright {
namespace {

std::optional<Content> layer_at(const Outside& outside, Side side, int depth) {
  const auto& layers = outside[static_cast<std::size_t>(side)];
  return layers[std::min(static_cast<std::size_t>(depth), layers.size()) - 1];
}

/// Which of a strip's cells hold `kind`.
Strip cells_holding(Content kind, const Content* cells) {
  std::array<std::uint8_t, kStripWidth> holds{};
  for (std::size_t at = 0; at < holds.size(); ++at) holds[at] = cells[at] == kind ? 1 : 0;
  Strip strip = 0;
  for (std::size_t at = 0; at < holds.size(); at += 8) {
    Strip eight = 0;
    std::memcpy(&eight, &holds[at], sizeof eight);
    strip |= (eight * 0x0102040810204080ULL >> 56U) << at;  // gathers the low bit of each byte
  }
  return strip;
}

}  // namespace

Sheet::Sheet(const Area& room, const Area& reach, std::size_t planes)
    : room_(room),
      area_{room.first + (reach.first - Cell{}), room.last + (reach.last - Cell{})},
      row_bytes_((static_cast<std::size_t>(area_.width() - 1) / 64 + 2) * sizeof(Strip)),
      plane_bytes_(row_bytes_ * static_cast<std::size_t>(area_.height())),
      bytes_(plane_bytes_ * planes) {}

void Sheet::repeat_row(int row) {
  for (std::size_t at = row_start({}, row); at < bytes_.size(); at += plane_bytes_)
    std::memcpy(&bytes_[at], &bytes_[at - row_bytes_], row_bytes_);
}

Columns Sheet::changes_from(const Sheet& other) const {
  // Every row of every plane, laid over one another.
  std::vector<std::uint64_t> differing(row_bytes_ / sizeof(Strip));
  for (std::size_t plane = 0; plane < bytes_.size(); plane += plane_bytes_) {
    if (std::memcmp(&bytes_[plane], &other.bytes_[plane], plane_bytes_) == 0) continue;
    for (std::size_t word = 0; word < differing.size(); ++word) {
      Strip found = 0;
      for (std::size_t at = plane + word * sizeof(Strip); at < plane + plane_bytes_; at += row_bytes_)
        found |= word_at(at) ^ other.word_at(at);
      differing[word] |= found;
    }
  }
  Columns changed{INT_MAX, INT_MIN};
  for (std::size_t word = 0; word < differing.size(); ++word) {
    if (differing[word] == 0) continue;
    const int first = area_.first.column + static_cast<int>(word) * 64;
    changed = {std::min(changed.first, first + std::countr_zero(differing[word])),
               first + 63 - std::countl_zero(differing[word])};
  }
  return changed;
}

void Sheet::remove(ClassId plane, Cell cell) {
  const auto bit = static_cast<unsigned>(cell.column - area_.first.column);
  bytes_[row_start(plane, cell.row) + bit / 8] &= static_cast<std::uint8_t>(~(1U << (bit % 8)));
}

Board::Board(Rooms rooms, Grid<Content> contents, const ClassTable& classes, const Outside& outside,
             Area reach)
    : rooms_(std::move(rooms)),
      plain_(rooms_.is_plain()),
      contents_(std::move(contents)),
      classes_(&classes),
      outside_(&outside) {
  reach = {reach.first + Offset{-1, -1}, reach.last + Offset{1, 1}};
  if (!plain_ && !rooms_.all().empty()) arrivals_ = rooms_.surroundings(reach);
  for (const Room& room : rooms_.all())
    paint_contents(sheets_.emplace_back(room.area, reach, classes.size()));
}

Content Board::content(const Arrival& arrival) const {
  const auto [dx, dy] = arrival.beyond;
  // At a corner, what is below the level wins over the sides, and they win over the sky.
  std::optional<Content> layer;
  if (dy > 0) layer = layer_at(*outside_, Side::bottom, dy);
  if (!layer && dx != 0) layer = layer_at(*outside_, dx < 0 ? Side::left : Side::right, std::abs(dx));
  if (!layer && dy < 0) layer = layer_at(*outside_, Side::top, -dy);
  return layer.value_or(contents_[arrival.cell]);
}

void Board::read_row(const Sheet& sheet, int row, std::vector<Content>& shown) const {
  const Area& room = sheet.room();
  const int leftmost = sheet.area().first.column;
  const auto at = [&](int column) { return shown.begin() + (column - leftmost); };
  const auto read = [&](int first, int last) {
    for (int column = first; column <= last; ++column) *at(column) = content(seen_from(sheet, {column, row}));
  };
  if (!plain_) return read(leftmost, sheet.area().last.column);

  const Cell nearest = room.nearest({leftmost, row});
  const int beyond = row - nearest.row;
  const std::optional<Content> layer =
      beyond == 0 ? std::nullopt
                  : layer_at(*outside_, beyond < 0 ? Side::top : Side::bottom, std::abs(beyond));
  if (layer) {
    std::fill_n(at(room.first.column), room.width(), *layer);
  } else {
    std::copy_n(&contents_[nearest], room.width(), at(room.first.column));
  }
  // Past its last layer, a side stays the same.
  const auto layers = [&](Side side) {
    return static_cast<int>((*outside_)[static_cast<std::size_t>(side)].size());
  };
  const int first = std::max(leftmost, room.first.column - layers(Side::left));
  const int last = std::min(sheet.area().last.column, room.last.column + layers(Side::right));
  read(first, room.first.column - 1);
  read(room.last.column + 1, last);
  std::fill(shown.begin(), at(first), *at(first));
  std::fill(at(last) + 1, shown.end(), *at(last));
}

void Board::paint_row(Sheet& sheet, int row, const std::vector<Content>& shown) const {
  const int leftmost = sheet.area().first.column;
  for_each_strip({{leftmost, row}, {sheet.area().last.column, row}}, [&](Cell first, int count) {
    const Content* cells = &shown[static_cast<std::size_t>(first.column - leftmost)];
    // A strip holds few kinds of cell, so each kind is painted at once.
    for (Strip left = first_bits(count); left != 0;) {
      const Content kind = cells[std::countr_zero(left)];
      const Strip same = cells_holding(kind, cells) & left;
      for (const ClassId plane : classes_->classes_of(kind)) sheet.add(plane, first, same);
      left &= ~same;
    }
  });
}

void Board::paint_contents(Sheet& sheet) const {
  // With room for a whole strip at the end.
  std::vector<Content> shown(static_cast<std::size_t>(sheet.area().width() + kStripWidth));
  std::vector<Content> above = shown;
  for (int row = sheet.area().first.row; row <= sheet.area().last.row; ++row) {
    read_row(sheet, row, shown);
    if (row > sheet.area().first.row && shown == above) {
      sheet.repeat_row(row);
    } else {
      paint_row(sheet, row, shown);
      shown.swap(above);
    }
  }
}

void Board::paint(ClassId plane, const std::vector<Cell>& cells) {
  if (plain_) {
    for (const Cell cell : cells) sheets_[0].add(plane, cell, 1);
    return;
  }
  Grid<std::uint8_t> listed(width(), height());
  for (const Cell cell : cells) listed[cell] = 1;
  paint_from(0, plane, [&](const Arrival& seen) { return seen.inside() && listed[seen.cell] != 0; });
}

void Board::set(Cell cell, Content content) {
  const Content old = contents_[cell];
  contents_[cell] = content;
  for (Sheet& sheet : sheets_) {
    const auto repaint = [&](Cell shown) {
      const Arrival arrival = seen_from(sheet, shown);
      if (arrival.cell != cell) return;
      for (const ClassId plane : classes_->classes_of(old)) sheet.remove(plane, shown);
      for (const ClassId plane : classes_->classes_of(this->content(arrival))) sheet.add(plane, shown, 1);
    };
    // Only a link or a repeated border shows a cell a second time.
    const auto [first, last] = sheet.room();
    Area showing = sheet.area();
    if (plain_ && cell.column > first.column) showing.first.column = cell.column;
    if (plain_ && cell.column < last.column) showing.last.column = cell.column;
    if (plain_ && cell.row > first.row) showing.first.row = cell.row;
    if (plain_ && cell.row < last.row) showing.last.row = cell.row;
    for_each_cell(showing, repaint);
  }
}

void Board::paint_falls(ClassId plane, ClassId seeds, ClassId through) {
  for (Sheet& sheet : sheets_) {
    for_each_strip(sheet.area(), [&](Cell first, int count) {
      const Strip falling = sheet.strip(through, first) & sheet.clipped_strip(plane, first + Offset{0, 1});
      sheet.add(plane, first, (sheet.strip(seeds, first) | falling) & first_bits(count));
    });
  }
}

void Board::paint_depths(ClassId plane, ClassId through, int rows) {
  for (Sheet& sheet : sheets_) {
    for_each_strip(sheet.area(), [&](Cell first, int count) {
      Strip deep = first_bits(count);
      for (int row = 0; row < rows; ++row) deep &= sheet.clipped_strip(through, first + Offset{0, row});
      sheet.add(plane, first, deep);
    });
  }
}

}  // namespace levelwright
