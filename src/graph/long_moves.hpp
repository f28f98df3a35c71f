#pragma once

#include <algorithm>
#include <bit>
#include <set>

#include "graph/graph.hpp"
#include "level/grid.hpp"

namespace levelwright {

/// Repeats of a stretch beyond which a move counts as long.
inline constexpr int kLongestNearStretch = 24;

/// Where long falls and climbs go, so that a hazard need not look at every one.
class LongMoves {
 public:
  /// A move from the vertex sweeps some of these rows of a column.
  void add(VertexId from, int column, int top, int bottom) {
    entries_.insert(
        {column, static_cast<int>(std::bit_width(static_cast<unsigned>(bottom - top))), top, bottom, from});
  }

  /// The vertices with a move that may sweep the area, each once.
  std::vector<VertexId> through(const Area& area) const {
    std::vector<VertexId> found;
    for (auto entry = entries_.lower_bound({area.first.column});
         entry != entries_.end() && entry->column <= area.last.column;) {
      const int highest = area.first.row - (1 << entry->scale);
      if (entry->top < highest) {
        entry = entries_.lower_bound({entry->column, entry->scale, highest});
      } else if (entry->top > area.last.row) {
        entry = entries_.lower_bound({entry->column, entry->scale + 1});
      } else {
        if (entry->bottom >= area.first.row) found.push_back(entry->from);
        ++entry;
      }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

 private:
  struct Entry {
    int column = 0;
    int scale = 0;  // it is shorter than 2 to this power, which tells how far above an area to look
    int top = INT_MIN;
    int bottom = INT_MIN;
    VertexId from{};

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  std::set<Entry> entries_;
};

}  // namespace levelwright
