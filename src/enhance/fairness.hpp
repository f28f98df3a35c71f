#pragma once

#include <span>

#include "analysis/route.hpp"
#include "graph/survey.hpp"

namespace levelwright {

/// Where hazards may go, given the ways that the player is expected to take.
class Fairness {
 public:
  /// How many rows from a route a hazard can be, and still be met on it: an enemy on the floor under a jump.
  static constexpr int kRowsBeside = 3;

  Fairness() = default;
  /// `start` may lie outside the survey.
  Fairness(const Survey& survey, std::span<const Route> routes, Cell start);

  /// Whether the cell is within `clearance` of the start, or of where a start in the air comes down.
  bool is_near_start(Cell cell, int clearance) const;
  /// Whether the cell is on a landing that the player is committed to, or in a run-up that they need. A
  /// deadly tile is not in the way of the leap that clears it.
  bool is_in_the_way(Cell cell, bool is_deadly_tile = false) const;
  /// Whether a route comes up through the floor of the zone, where the player can neither fight nor jump.
  bool is_climbed_into(const Zone& zone) const;
  bool is_on_route(Cell cell) const { return (marks_.value_or(cell, 0) & swept) != 0; }
  bool is_beside_route(Cell cell) const;
  bool has_same_routes(const Fairness& other) const { return marks_ == other.marks_; }

  /// -1 if the route first comes near the cell from its left, 1 if from its right; 0 if it does not, and in
  /// a game without rooms, whose files do not say which way an enemy faces.
  int side_of_approach(Cell cell) const;

 private:
  enum Mark : std::uint8_t { swept = 1, kept_clear = 2, leapt_over = 4, climbed_to = 8 };

  void mark(const Area& area, Mark added);
  void mark_edge(const Edge& edge, const Survey& survey);

  Cell start_;
  Cell first_footing_;
  Grid<std::uint8_t> marks_;
  std::vector<Cell> footsteps_;
};

}  // namespace levelwright
