#include "enhance/fairness.hpp"

#include <algorithm>

namespace levelwright {

Fairness::Fairness(const Survey& survey, std::span<const Route> routes, Cell start)
    : start_(start),
      first_footing_(start),
      marks_(survey.terrain.board.width(), survey.terrain.board.height()) {
  const MovementGraph& movement = survey.movement;
  for (const Route& route : routes) {
    for (const Edge& edge : route.edges) {
      if (movement.starts_in_air && movement.cells[edge.from] == start)
        first_footing_ = movement.cells[edge.to];
      if (edge.move != Edge::kNoMove) mark_edge(edge, survey);
    }
  }
}

void Fairness::mark(const Area& area, Mark added) {
  if (area.overlaps(marks_.area()))
    for_each_cell(area.within(marks_.area()), [&](Cell cell) { marks_[cell] |= added; });
}

void Fairness::mark_edge(const Edge& edge, const Survey& survey) {
  const MovementGraph& movement = survey.movement;
  const Game& game = *survey.game;
  const Move* move = movement.move_of(edge);
  const int run_up = move != nullptr ? move->run_up : movement.passage_of(edge)->run_up;
  const Cell from = movement.cells[edge.from];
  const Cell to = movement.cells[edge.to];
  // Where floors are cells, a row above and below as well: a trap may sit in the floor, and an enemy may hang
  // over it.
  const int rows = game.floor_at.dy;
  const auto keep_clear = [&](Cell cell, int left, int right) {
    mark({cell + Offset{-left, -rows}, cell + Offset{right, rows}}, kept_clear);
  };
  if (game.rooms) footsteps_.push_back(from);
  movement.for_each_swept(edge, [&](Cell cell) {
    if (marks_.contains(cell)) marks_[cell] |= swept;
  });
  if (move != nullptr && !game.move_rules[move->rule].treads.empty()) {
    const std::string& treads = game.move_rules[move->rule].treads;
    move->picture->for_each_mark(edge.repeats, [&](char letter, Offset offset) {
      if (treads.find(letter) != std::string::npos)
        keep_clear(movement.rooms.follow(from, offset).cell, 0, 0);
    });
  }
  const auto [across, drop] = movement.shift_of(edge);
  if (across == 0 && drop < 0) mark({to, to}, climbed_to);
  // A gap of one cell is taken in stride.
  const bool leaps = edge.over_pit && std::abs(across) > 2;
  // Nobody sees what a teleporter brings them to.
  const bool is_blind = movement.is_passage(edge, Passage::Kind::teleport);
  if (edge.to != movement.graph.exit() && (leaps || is_blind || drop >= game.placement.blind_drop))
    keep_clear(to, game.placement.landing_clearance, game.placement.landing_clearance);
  if (leaps || run_up != 0) keep_clear(from, std::max(run_up, 1), std::max(-run_up, 1));
  if (!leaps) return;
  const Area under = Area{from, from}.with(from + Offset{across, drop});
  mark({under.first + Offset{1, 0}, under.last + Offset{-1, rows}}, leapt_over);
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

bool Fairness::is_in_the_way(Cell cell, bool is_deadly_tile) const {
  return (marks_[cell] & kept_clear) != 0 && !(is_deadly_tile && (marks_[cell] & leapt_over) != 0);
}

bool Fairness::is_climbed_into(const Zone& zone) const {
  int column = zone.first_column;
  return std::any_of(zone.columns.begin(), zone.columns.end(), [&](Zone::Rows rows) {
    return (marks_.value_or({column++, rows.bottom}, 0) & climbed_to) != 0;
  });
}

bool Fairness::is_beside_route(Cell cell) const {
  for (int row = cell.row - kRowsBeside; row <= cell.row + kRowsBeside; ++row) {
    for (int column = cell.column - 2; column <= cell.column + 2; ++column) {
      if (is_on_route({column, row})) return true;
    }
  }
  return false;
}

}  // namespace levelwright
