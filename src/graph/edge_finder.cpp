#include "graph/edge_finder.hpp"

#include <utility>

namespace levelwright {

EdgeFinder::EdgeFinder(const Ground& ground, const MoveSet& set, std::vector<Edge>& edges)
    : ground_(ground),
      set_(set),
      edges_(edges),
      pricer_(ground.game),
      anchors_(set.slots),
      matched_(set.moves.size()),
      matched_moves_(set.moves.size() / 64 + 1),
      near_aims_(set.reach.width(), set.reach.height()) {}

void EdgeFinder::add_anchors(const Sheet& sheet, Cell first, Strip cells) {
  while (cells != 0) {
    if (anchors_.size() == AnchorGroup::kMost) flush();
    const int skipped = std::countr_zero(cells);
    const int count = std::min(std::countr_one(cells >> skipped), AnchorGroup::kMost - anchors_.size());
    anchors_.add(sheet, first + Offset{skipped, 0}, count);
    cells &= ~first_bits(skipped + count);
  }
}

void EdgeFinder::flush() {
  if (anchors_.size() == 0) return;
  set_.tree.match(anchors_, [&](PatternTree::Node node, Lanes matching) {
    for (std::uint32_t move = set_.first_at_node[node]; move != Move::kNone; move = set_.next_at_node[move]) {
      matched_[move] = matching;
      matched_moves_[move / 64] |= Strip{1} << (move % 64);
    }
  });
  ++group_;
  far_aims_.clear();
  finished_ = 0;
  // Moves are numbered in order of preference, so the first to join two cells keeps them.
  for (std::size_t word = 0; word < matched_moves_.size(); ++word) {
    for_each_bit(std::exchange(matched_moves_[word], 0), [&](int bit) {
      const std::size_t index = word * 64 + static_cast<std::size_t>(bit);
      const Move& move = set_.moves[index];
      if (move.stretch == Move::kFixed) return add_move(move, 0, matched_[index]);
      match_stretch(
          set_.stretches[static_cast<std::size_t>(move.stretch)].pattern, anchors_.longest_stretch(),
          matched_[index], [&](const CellTest& test, Lanes among) { return anchors_.passing(test, among); },
          [&](int repeats, Lanes matching) { add_move(move, repeats, matching); });
    });
  }
  anchors_.clear();
}

inline EdgeFinder::Aim& EdgeFinder::aim_at(Offset target) {
  const Cell slot{target.dx - set_.reach.first.column, target.dy - set_.reach.first.row};
  Aim& aim = near_aims_.contains(slot) ? near_aims_[slot] : far_aims_[slot];
  if (aim.group != group_) look_at(target, aim);
  return aim;
}

void EdgeFinder::look_at(Offset target, Aim& aim) {
  const Lanes goal = anchors_.passing({target, ClassId::goal});
  const Lanes standing = anchors_.passing({target, ClassId::standing});
  aim = {.group = group_, .lands = standing & ~goal};
  if (goal != 0) aim.finishes = goal & (standing | anchors_.passing({target, ground_.game.open}));
  if (target.dy != 0) return;
  aim.on_one_floor = standing;
  for (int dx = std::min(target.dx, 0); dx <= std::max(target.dx, 0) && aim.on_one_floor != 0; ++dx)
    aim.on_one_floor = anchors_.passing({{dx, 0}, ClassId::standing}, aim.on_one_floor);
}

inline void EdgeFinder::add_move(const Move& move, int repeats, Lanes anchors) {
  const Game& game = ground_.game;
  const Offset target = set_.target(move, repeats);
  if (game.safe_fall > 0 && target.dy - move.top > game.safe_fall) return;
  Aim& aim = aim_at(target);
  const bool stands_alone = move.picture != nullptr && is_kept_beside_others(move, game);
  if (!stands_alone) anchors &= ~aim.served;
  const Lanes finishing = anchors & aim.finishes & ~(stands_alone ? 0 : finished_);
  const Lanes landing =
      anchors & (move.to_goal ? 0 : aim.lands) & ~(move.skips_one_floor ? aim.on_one_floor : 0);
  if ((landing | finishing) == 0) return;
  if (!stands_alone) {
    aim.served |= landing;
    finished_ |= finishing;
  }
  add_edges(move, repeats, landing, finishing);
}

void EdgeFinder::add_edges(const Move& move, int repeats, Lanes landing, Lanes finishing) {
  const Offset target = set_.target(move, repeats);
  Lanes over_pit = 0;
  set_.sweeps_any(move, repeats, [&](Offset offset) {
    over_pit |= anchors_.passing({offset, ClassId::doomed}, landing | finishing);
    return over_pit == (landing | finishing);
  });
  const MovePricer::Price price = pricer_.price(ground_.game.move_rules[move.rule], target);
  const double stretch_ticks =
      repeats == 0 ? 0 : repeats * set_.stretches[static_cast<std::size_t>(move.stretch)].ticks_each;
  const Duration time = to_amount((move.ticks + stretch_ticks) * ground_.game.tick);
  for_each_bit(landing | finishing, [&](int lane) {
    const Cell cell = anchors_.cell(lane);
    const VertexId from = ground_.vertex_of[cell];
    const VertexId to = (finishing >> lane & 1U) != 0
                            ? ground_.exit
                            : ground_.vertex_of[ground_.board.rooms().follow(cell, target).cell];
    if (from == to) return;
    const bool is_over_pit = (over_pit >> lane & 1U) != 0;
    const auto narrow_halves = static_cast<std::uint32_t>(ground_.narrowness[from] + ground_.narrowness[to]);
    const Cost cost = is_over_pit ? price.over_pit + price.each_narrow_half * narrow_halves +
                                        price.each_chasm * ground_.chasms.under(cell, target)
                                  : price.safe;
    edges_.push_back({from, to, cost, time, static_cast<std::int32_t>(&move - set_.moves.data()),
                      static_cast<std::uint32_t>(repeats) & 0xFFFFFFFU, narrow_halves & 7U, is_over_pit});
  });
}

}  // namespace levelwright
