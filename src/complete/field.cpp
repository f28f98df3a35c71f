#include "complete/field.hpp"

#include <queue>

namespace levelwright {
namespace {

constexpr int kDigging = 4;  // for each cell that is in the body's way

class Spreader {
 public:
  Spreader(const Survey& survey, const Level& level, const std::vector<Cell>& origins)
      : survey_(survey), level_(level), field_(level.tiles.width(), level.tiles.height(), kNoField) {
    for (const Cell origin : origins) offer(origin, 0);
  }

  void offer(Cell cell, int value) {
    if (value < field_[cell]) queue_.emplace(field_[cell] = value, cell);
  }

  /// Calls `visit(cell, value)` as each is settled.
  template <typename Visit>
  Field run(Direction direction, int limit, Visit visit) {
    while (!queue_.empty() && queue_.top().first <= limit) {
      const auto [value, cell] = queue_.top();
      queue_.pop();
      if (value != field_[cell]) continue;
      visit(cell, value);
      const int own = direction == Direction::backwards ? toll_at(cell) : 0;
      for (const Offset side : kSideSteps) {
        const Arrival next = level_.rooms.follow(cell, side);
        const bool falls = side.dy == (direction == Direction::forwards ? 1 : -1);
        if (next.inside())
          offer(next.cell, value + (falls ? 1 : kFieldStep) +
                               (direction == Direction::forwards ? toll_at(next.cell) : own));
      }
    }
    return std::move(field_);
  }

 private:
  int toll_at(Cell position) const {
    const Game& game = *survey_.game;
    int toll = 0;
    for_each_cell(game.body.at(position), [&](Cell cell) {
      if (!survey_.terrain.board.is(game.open, position, cell - position))
        toll += level_.is_locked(cell) ? 100 * kDigging : kDigging;
    });
    return toll;
  }

  const Survey& survey_;
  const Level& level_;
  Field field_;
  std::priority_queue<std::pair<int, Cell>, std::vector<std::pair<int, Cell>>, std::greater<>> queue_;
};

}  // namespace

Field field_towards(const std::vector<Cell>& goals, const std::vector<bool>& is_free, const Survey& survey,
                    const Level& level) {
  const MovementGraph& movement = survey.movement;
  PerVertex<std::vector<VertexId>> free_sources(movement.graph.size());
  for (const Edge& edge : movement.graph.edges()) {
    if (is_free[movement.graph.index(edge)]) free_sources[edge.to].push_back(edge.from);
  }
  Spreader spreader(survey, level, goals);
  return spreader.run(Direction::backwards, kNoField, [&](Cell cell, int value) {
    if (movement.vertex_of[cell] == kNoVertex) return;
    for (const VertexId source : free_sources[movement.vertex_of[cell]])
      spreader.offer(movement.cells[source], value);
  });
}

Field field_around(const std::vector<Cell>& sources, int limit, const Survey& survey, const Level& level) {
  return Spreader(survey, level, sources).run(Direction::forwards, limit, [](Cell /*cell*/, int /*value*/) {
  });
}

}  // namespace levelwright
