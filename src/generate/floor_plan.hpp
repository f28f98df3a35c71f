#pragma once

#include <set>
#include <vector>

#include "level/grid.hpp"
#include "support/random.hpp"

namespace levelwright {

/// Rooms on a grid, and which are joined. It knows no tiles.
struct FloorPlan {
  std::vector<Cell> rooms;
  std::set<std::pair<Cell, Cell>> ways;  // the left or upper room first
  Cell start;
  Cell exit;
};

struct FloorPlanOptions {
  int across = 4;
  int down = 3;
  double fill = 1;               // the share of the grid that has rooms
  double branching = 0;          // 0 gives one long winding way, and 1 many short ones
  int loops = 0;                 // ways beyond those that a tree has, as far as there is room
  bool ends_in_corners = false;  // top left and bottom right; otherwise they are as far apart as they can be
};

FloorPlan draw_floor_plan(const FloorPlanOptions& options, Random& random);

}  // namespace levelwright
