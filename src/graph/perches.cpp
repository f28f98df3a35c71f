#include "graph/perches.hpp"

namespace levelwright {
namespace {

/// A longer floor is cut up, so that a way from it is found near where it is needed.
constexpr int kLongestPerch = 12;

std::uint64_t launches_at(Cell cell, bool has_floor, const Board& board, const FlightSet& set,
                          bool can_stop) {
  std::uint64_t launches = 0;
  std::uint64_t thrown = 0;
  for (std::size_t at = 0; at < set.flights.size(); ++at) {
    const FlightRule& spec = set.flights[at].spec;
    const bool in_stance = std::any_of(spec.stances.begin(), spec.stances.end(),
                                       [&](ClassId stance) { return board.is(stance, cell); });
    if (in_stance || (spec.from_ground && has_floor)) launches |= std::uint64_t{1} << at;
    const MoveRule& rule = *set.flights[at].rule;
    if (in_stance && rule.arc && rule.arc->lift > 0) thrown |= std::uint64_t{1} << at;
  }
  // A player who cannot stop has no say on a spring.
  return thrown != 0 && !can_stop ? thrown : launches;
}

}  // namespace

bool is_near(const Perch& perch, const std::vector<Cell>& cells, int reach) {
  const auto first = std::lower_bound(cells.begin(), cells.end(), Cell{perch.columns.first - reach, INT_MIN});
  const auto last = std::lower_bound(first, cells.end(), Cell{perch.columns.last + reach, INT_MAX});
  return std::any_of(first, last, [&](Cell cell) { return std::abs(cell.row - perch.row) <= 2 * reach; });
}

Perches::Perches(const MovementGraph& movement, const Board& board, const Game& game, const FlightSet& set,
                 const std::function<Sort(Cell)>& sort_of, const std::vector<Cell>& in_air, bool as_ground)
    : ids_(board.width(), board.height(), kNoPerch) {
  const bool can_stop = !game.motion.value().auto_run;
  std::vector<Sort> sorts;
  // Cells come in order of column, so the one to the left is known.
  for (const Cell cell : movement.cells) {
    if (!board.is(ClassId::standing, cell)) continue;
    Perch perch{cell.row, {cell.column, cell.column}};
    for (int column = 0; column < game.body.columns; ++column)
      perch.has_floor = perch.has_floor || board.is(game.floor, cell, {column, 1});
    perch.launches = launches_at(cell, perch.has_floor, board, set, can_stop);
    const Sort sort = sort_of(cell);
    const auto left = static_cast<std::size_t>(at(cell + Offset{-1, 0}));
    const bool joins = left < perches_.size() && perch.has_floor && perches_[left].has_floor &&
                       sorts[left] == sort && sort != Sort::alone;
    perch.surface = joins ? perches_[left].surface : surfaces_.size();
    if (!joins) surfaces_.push_back(perch.columns);
    surfaces_[perch.surface].last = cell.column;
    if (joins && can_stop && perches_[left].launches == perch.launches &&
        cell.column - perches_[left].columns.first < kLongestPerch) {
      perches_[left].columns.last = cell.column;
      ids_[cell] = static_cast<PerchId>(left);
      continue;
    }
    ids_[cell] = size();
    perches_.push_back(perch);
    sorts.push_back(sort);
  }
  std::uint64_t from_nowhere = 0;
  for (std::size_t at = 0; at < set.flights.size(); ++at) {
    const FlightRule& spec = set.flights[at].spec;
    if (spec.from_nowhere || (as_ground && !spec.walks_off && (spec.from_ground || spec.is_plain)))
      from_nowhere |= std::uint64_t{1} << at;
  }
  for (const Cell cell : in_air) {
    perches_.push_back({cell.row, {cell.column, cell.column}, from_nowhere, false, surfaces_.size()});
    surfaces_.push_back(perches_.back().columns);
  }
}

}  // namespace levelwright
