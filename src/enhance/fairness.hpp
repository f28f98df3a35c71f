#pragma once

#include <vector>

#include "analysis/route.hpp"
#include "graph/survey.hpp"

namespace levelwright {

/// Where hazards may go, given the way that the player is expected to take.
class Fairness {
 public:
  Fairness() = default;
  Fairness(const Survey& survey, const Route& route);

  /// Whether the cell is within `clearance` of the start, or of where a start in the air comes down.
  bool is_near_start(Cell cell, int clearance) const;
  /// Whether the cell is on a landing that the player is committed to, or in a run-up that they need.
  bool is_in_the_way(Cell cell) const;

  /// -1 if the route first comes near the cell from its left, 1 if from its right; 0 if it does not, and in
  /// a game without rooms, whose files do not say which way an enemy faces.
  int side_of_approach(Cell cell) const;

 private:
  Cell start_;
  Cell first_footing_;
  std::vector<Area> kept_clear_;
  std::vector<Cell> footsteps_;
};

/// Whether a hazard in `cell` is far enough from the others, and leaves no stretch crowded.
bool is_spread_out(Cell cell, const std::vector<Hazard>& hazards, const Placement& placement);

}  // namespace levelwright
