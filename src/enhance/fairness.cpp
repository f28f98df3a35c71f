#include "enhance/fairness.hpp"

#include <algorithm>

namespace levelwright {

Fairness::Fairness(const Survey& survey, const Route& route)
    : start_(survey.terrain.start), first_footing_(start_) {
  const MovementGraph& movement = survey.movement;
  const Placement& placement = survey.game->placement;
  if (movement.starts_in_air && !route.edges.empty()) first_footing_ = movement.cells[route.edges[0].to];

  // Where floors are cells, a row above and below as well: a trap may sit in the floor, and an enemy may hang
  // over it.
  const auto keep_clear = [&](Cell cell, int left, int right) {
    const int rows = survey.game->floor_at.dy;
    kept_clear_.push_back({cell + Offset{-left, -rows}, cell + Offset{right, rows}});
  };
  for (const Edge& edge : route.edges) {
    const Move* move = movement.move_of(edge);
    if (move == nullptr) continue;
    if (survey.game->rooms) footsteps_.push_back(movement.cells[edge.from]);
    if (move->picture != nullptr) {
      const std::string& treads = survey.game->move_rules[move->rule].treads;
      move->picture->for_each_mark(edge.repeats, [&](char letter, Offset offset) {
        if (treads.find(letter) != std::string::npos)
          keep_clear(movement.rooms.follow(movement.cells[edge.from], offset).cell, 0, 0);
      });
    }
    const auto [across, drop] = movement.set_of(edge).target(*move, edge.repeats);
    // A gap of one cell is taken in stride.
    const bool leaps = edge.over_pit && std::abs(across) > 2;
    if (edge.to != movement.graph.exit() && (leaps || drop >= placement.blind_drop)) {
      keep_clear(movement.cells[edge.to], placement.landing_clearance, placement.landing_clearance);
    }
    if (leaps || move->run_up != 0) {
      keep_clear(movement.cells[edge.from], std::max(move->run_up, 1), std::max(-move->run_up, 1));
    }
  }
}

bool Fairness::is_near_start(Cell cell, int clearance) const {
  return std::min(distance(cell, start_), distance(cell, first_footing_)) <= clearance;
}

int Fairness::side_of_approach(Cell cell) const {
  constexpr int kInSight = 4;  // columns
  for (const Cell footstep : footsteps_) {
    if (footstep.row == cell.row && footstep != cell && distance(footstep, cell) <= kInSight)
      return footstep.column < cell.column ? -1 : 1;
  }
  return 0;
}

bool Fairness::is_in_the_way(Cell cell) const {
  return std::any_of(kept_clear_.begin(), kept_clear_.end(),
                     [&](const Area& area) { return area.contains(cell); });
}

bool is_spread_out(Cell cell, const std::vector<Hazard>& hazards, const Placement& placement) {
  const auto first = std::lower_bound(
      hazards.begin(), hazards.end(), cell.column - std::max(placement.crowd_span, placement.spacing),
      [](const Hazard& hazard, int column) { return hazard.cell.column < column; });
  std::vector<int> columns{cell.column};
  for (auto other = first;
       other != hazards.end() &&
       other->cell.column < cell.column + std::max(placement.crowd_span, placement.spacing);
       ++other) {
    if (other->cell == cell) continue;
    if (distance(other->cell, cell) < placement.spacing) return false;
    if (distance(other->cell, cell) < placement.crowd_span) columns.push_back(other->cell.column);
  }
  std::sort(columns.begin(), columns.end());
  const auto limit = static_cast<std::size_t>(placement.crowd_limit);
  for (std::size_t left = 0; left + limit < columns.size(); ++left) {
    if (columns[left + limit] - columns[left] < placement.crowd_span) return false;
  }
  return true;
}

}  // namespace levelwright
