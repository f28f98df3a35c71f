#pragma once

#include <vector>

#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

/// The cells in which a hazard can meet the player: one run of rows in each of some adjacent columns.
struct Zone {
  struct Rows {
    int top = 0;
    int bottom = 0;

    friend bool operator==(Rows, Rows) = default;
  };
  int first_column = 0;
  std::vector<Rows> columns;

  int last_column() const { return first_column + static_cast<int>(columns.size()) - 1; }
  bool contains(Cell cell) const {
    const auto at = static_cast<std::size_t>(cell.column - first_column);
    return at < columns.size() && cell.row >= columns[at].top && cell.row <= columns[at].bottom;
  }
  bool overlaps(const Area& area) const {
    for (int column = std::max(first_column, area.first.column);
         column <= std::min(last_column(), area.last.column); ++column) {
      const Rows rows = columns[static_cast<std::size_t>(column - first_column)];
      if (rows.top <= area.last.row && rows.bottom >= area.first.row) return true;
    }
    return false;
  }
  friend bool operator==(const Zone&, const Zone&) = default;
};

/// An enemy or trap.
struct Hazard {
  Cell cell;
  std::size_t rule = 0;
  Cost cost = 0;
  Zone zone;
  double confinement = 0;  // from 0 to 1
  Cost landing_cost = 0;
  int landing_reach = 0;  // columns that it and the player close during a jump

  friend bool operator==(const Hazard&, const Hazard&) = default;
};

/// Where a hazard rule matches.
struct HazardSite {
  Cell cell;
  std::size_t rule = 0;

  friend auto operator<=>(const HazardSite&, const HazardSite&) = default;
};

/// In order.
std::vector<HazardSite> find_hazard_sites(const Board& board, const Game& game);
/// Nothing for a walker that falls out of the level before anyone meets it.
std::optional<Hazard> trace_hazard(HazardSite site, const Board& board, const Game& game);
/// In order of cell, then of rule.
std::vector<Hazard> find_hazards(const Board& board, const Game& game);

/// Whether the edge goes into the zone from outside. The start counts as outside every zone.
bool enters(const MovementGraph& movement, const Edge& edge, const Zone& zone);

/// Whether the edge crosses a pit and lands with the walker just ahead.
bool lands_before(const MovementGraph& movement, const Edge& edge, const Hazard& hazard);

/// A zone is paid on entering, so that crossing it is paid once, on foot or in the air.
Cost toll(const MovementGraph& movement, const Edge& edge, const Hazard& hazard);

/// Adds the hazard's toll to each edge that leaves these columns, or with a `sign` of -1 takes it back.
void charge(MovementGraph& movement, const Hazard& hazard, Cost sign, Columns columns = {});

}  // namespace levelwright
