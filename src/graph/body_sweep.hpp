#pragma once

#include <algorithm>

#include "graph/airspace.hpp"

namespace levelwright {

/// All the places across, in tiles, that the middle of the body can have got to.
struct Swath {
  double left = 0;
  double right = 0;

  bool empty() const { return left > right + kHair; }
  Swath within(Swath other) const { return {std::max(left, other.left), std::min(right, other.right)}; }
  double nearest(double x) const { return std::max(left, std::min(x, right)); }

  static constexpr double kHair = 1e-6;
};

/// Moves a span of bodies through an airspace.
class BodySweep {
 public:
  BodySweep(const Airspace& air, double width, double margin)
      : air_(air), half_(width / 2), margin_(margin) {}

  double half() const { return half_; }
  Columns columns_of(Swath span) const {
    return {whole(span.left - half_ + 2 * Swath::kHair), whole(span.right + half_ - 2 * Swath::kHair)};
  }
  /// Where the body surely overlaps these columns.
  Swath over(Columns columns) const {
    const double reach = half_ - std::max(margin_, 4 * Swath::kHair);
    return {columns.first - reach, columns.last + 1 + reach};
  }

  /// Whether all under the span in this row is plain air.
  bool is_in_air(Swath span, int row) const {
    const Columns columns = columns_of(span);
    return air_.at(columns.first, row).air_right > columns.last - columns.first;
  }

  /// Calls `visit(columns)` for each run of columns under the span of which `holds(column)` is true.
  template <typename Holds, typename Visit>
  void for_each_run(Swath span, Holds holds, Visit visit) const {
    const Columns columns = columns_of(span);
    for (int column = columns.first; column <= columns.last; ++column) {
      if (!holds(column)) continue;
      const int first = column;
      while (column < columns.last && holds(column + 1)) ++column;
      visit(Columns{first, column++});
    }
  }

  /// Calls `visit(part)` for each part of the span in which the body fits into these rows.
  template <typename Visit>
  void for_each_fit(Swath span, int top, int bottom, Visit visit) const {
    const auto is_open = [&](int column) {
      for (int row = top; row <= bottom; ++row) {
        if (!air_.at(column, row).is(Airspace::open)) return false;
      }
      return true;
    };
    for_each_run(span, is_open, [&](Columns run) {
      if (const Swath part = span.within({run.first + half_, run.last + 1 - half_}); !part.empty())
        visit(part);
    });
  }

  /// Likewise where it can go on from `last_row` into `row`, through cells of the trait. It keeps clear of
  /// corners, though not of a wall that it is sliding along.
  template <typename Visit>
  void for_each_gap(Swath span, int row, int last_row, Airspace::Trait trait, Visit visit) const {
    const auto room_beside = [&](int column) {
      return half_ +
             (!air_.at(column, row).is(trait) && air_.at(column, last_row).is(Airspace::open) ? margin_ : 0);
    };
    for_each_run(
        span, [&](int column) { return air_.at(column, row).is(trait); },
        [&](Columns run) {
          const Swath part =
              span.within({run.first + room_beside(run.first - 1), run.last + 1 - room_beside(run.last + 1)});
          if (!part.empty()) visit(part);
        });
  }

  /// Where the body can be after going from `least` to `most` to the right in these rows. A wall holds it
  /// back, and it is lost where it cannot keep out of what kills.
  Swath moved(Swath span, double least, double most, int top, int bottom) const {
    Swath next{span.left + least, span.right + most};
    const int first = whole(span.left);
    const int last = whole(span.right);
    int left = INT_MIN;
    int right = INT_MAX;
    for (int row = top; row <= bottom; ++row) {
      left = std::max(left, first - air_.at(first, row).open_left);
      right = std::min(right, last + air_.at(last, row).open_right);
    }
    if (next.right + half_ + margin_ > right) {
      const bool kills = is_deadly(right, top, bottom);
      next.right = std::min(next.right, right - half_ - (kills ? margin_ : 0));
      if (!kills) next.left = std::min(next.left, next.right);
    }
    if (next.left - half_ - margin_ < left + 1) {
      const bool kills = is_deadly(left, top, bottom);
      if (!kills && !next.empty()) next.right = std::max(next.right, left + 1 + half_);
      next.left = std::max(next.left, left + 1 + half_ + (kills ? margin_ : 0));
    }
    return next;
  }

  bool has_thorns(int top, int bottom) const {
    for (int row = top; row <= bottom; ++row) {
      if (air_.has_thorns(row)) return true;
    }
    return false;
  }

  /// Calls `visit(room)` for each stretch between the thorns of these rows that has some of the span in it.
  /// It looks no further than `reach` to either side.
  template <typename Visit>
  void for_each_room(Swath span, double reach, int top, int bottom, double inset, Visit visit) const {
    const double clear = half_ + margin_ - inset;
    const Swath seen = Swath{span.left - reach, span.right + reach}.within(
        {air_.area().first.column + 1 + half_, air_.area().last.column - half_});
    const auto is_safe = [&](int column) {
      for (int row = top; row <= bottom; ++row) {
        if (air_.at(column, row).is_thorn()) return false;
      }
      return true;
    };
    for_each_run(seen, is_safe, [&](Columns run) {
      const Swath room{is_safe(run.first - 1) ? seen.left : run.first + clear,
                       is_safe(run.last + 1) ? seen.right : run.last + 1 - clear};
      if (!span.within(room).empty()) visit(room);
    });
  }

  /// Whether that side of the body is just on the border of a cell.
  bool is_at_a_border(double x, int side) const {
    const double edge = x + side * half_;
    return std::abs(edge - whole(edge + 0.5)) <= Swath::kHair;
  }

  /// For such a body: the column of the wall that the body is against on that side, if it has one all along
  /// these rows.
  std::optional<int> wall_beside(double x, int side, int top, int bottom) const {
    const int border = whole(x + side * half_ + 0.5);
    const int column = side < 0 ? border - 1 : border;
    for (int row = top; row <= bottom; ++row) {
      if (!air_.at(column, row).is(Airspace::grip)) return std::nullopt;
    }
    return column;
  }

  /// As `std::floor`, without its call.
  static int whole(double value) {
    const auto rounded = static_cast<int>(value);
    return rounded - (rounded > value ? 1 : 0);
  }

 private:
  bool is_deadly(int column, int top, int bottom) const {
    for (int row = top; row <= bottom; ++row) {
      if (air_.at(column, row).is(Airspace::deadly) && !air_.at(column, row).is_thorn()) return true;
    }
    return false;
  }

  const Airspace& air_;
  double half_;
  double margin_;
};

}  // namespace levelwright
