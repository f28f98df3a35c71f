#include "pattern/board.hpp"

namespace levelwright {
namespace {

std::optional<Content> layer_at(const Outside& outside, Side side, int depth) {
  const auto& layers = outside[static_cast<std::size_t>(side)];
  return layers[std::min(static_cast<std::size_t>(depth), layers.size()) - 1];
}

}  // namespace

Sheet::Sheet(const Area& room, const Area& reach, std::size_t planes)
    : room_(room),
      area_{room.first + (reach.first - Cell{}), room.last + (reach.last - Cell{})},
      row_bytes_(static_cast<std::size_t>(area_.width()) / 8 + sizeof(Strip) + 1),
      plane_bytes_(row_bytes_ * static_cast<std::size_t>(area_.height())),
      bytes_(plane_bytes_ * planes) {}

Strip Sheet::clipped_strip(ClassId plane, Cell cell) const {
  const int hidden = std::max(0, area_.first.column - cell.column);
  const Cell first = cell + Offset{hidden, 0};
  return hidden < kStripWidth && area_.contains(first) ? strip(plane, first) << hidden : 0;
}

void Sheet::add(ClassId plane, Cell cell, Strip bits) {
  const auto bit = static_cast<unsigned>(cell.column - area_.first.column);
  std::uint8_t* at = &bytes_[row_start(plane, cell.row) + bit / 8];
  Strip word = 0;
  std::memcpy(&word, at, sizeof word);
  word |= bits << (bit % 8);
  std::memcpy(at, &word, sizeof word);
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
  for (const Room& room : rooms_.all()) {
    Sheet& sheet = sheets_.emplace_back(room.area, reach, classes.size());
    if (!plain_) {
      Grid<Arrival>& arrivals = arrivals_.emplace_back(sheet.area().width(), sheet.area().height());
      for_each_cell(sheet.area(), [&](Cell cell) {
        const Cell nearest = room.area.nearest(cell);
        arrivals[Cell{} + (cell - sheet.area().first)] = rooms_.follow(nearest, cell - nearest);
      });
    }
    paint_contents(sheet);
  }
}

const Sheet& Board::sheet_of(Cell cell) const {
  return sheets_[plain_ ? 0 : static_cast<std::size_t>(rooms_.find(cell) - rooms_.all().data())];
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

void Board::paint_contents(Sheet& sheet) const {
  for_each_strip(sheet.area(), [&](Cell first, int count) {
    int run_start = 0;
    Content run = content(seen_from(sheet, first));
    for (int bit = 1; bit <= count; ++bit) {
      const Content next = bit < count ? content(seen_from(sheet, first + Offset{bit, 0})) : run;
      if (next == run && bit < count) continue;
      for (const ClassId plane : classes_->classes_of(run))
        sheet.add(plane, first, first_bits(bit - run_start) << run_start);
      run_start = bit;
      run = next;
    }
  });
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
    const Area inner{sheet.room().first + Offset{1, 1}, sheet.room().last + Offset{-1, -1}};
    for_each_cell(plain_ && inner.contains(cell) ? Area{cell, cell} : sheet.area(), repaint);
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
