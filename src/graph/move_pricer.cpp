#include "graph/move_pricer.hpp"

namespace levelwright {

MovePricer::MovePricer(const Game& game) : game_(game) {
  if (!game.motion) return;
  height_ = jump_height(*game.motion);
  rows_up_ = static_cast<int>(height_);
  for (int rows = -rows_up_; rows <= game.motion->depth; ++rows)
    reach_.push_back(jump_reach(*game.motion, rows));
}

double MovePricer::strain_squared(Offset target) const {
  if (reach_.empty()) return 0;
  const auto row =
      static_cast<std::size_t>(std::clamp(target.dy + rows_up_, 0, static_cast<int>(reach_.size()) - 1));

  const double across = std::clamp((std::abs(target.dx) - 1) / reach_[row], 0.0, 1.0);
  // Height counts half: a high jump needs the key held, but no timing.
  const double up = height_ > 0 ? std::clamp(-target.dy / height_, 0.0, 1.0) / 2 : 0;
  return 1 - (1 - across * across) * (1 - up * up);
}

MovePricer::Price MovePricer::price(const MoveRule& rule, double strain) const {
  const MoveCosts& costs = game_.costs[rule.kind];
  const double safe = costs.base + rule.cost + costs.strain * strain;
  return {to_rounded_cost(safe), to_rounded_cost(safe + costs.over_pit + costs.strain_over_pit * strain),
          to_rounded_cost(costs.narrow / 2), to_rounded_cost(costs.pit_width)};
}

}  // namespace levelwright
