#include "graph/edge_finder.hpp"

#include <utility>

namespace levelwright {

EdgeFinder::EdgeFinder(const Ground& ground, const MoveSet& set, std::vector<Edge>& edges)
    : ground_(ground),
      set_(set),
      edges_(edges),
      pricer_(ground.game),
      anchors_(set.slots),

      near_aims_(set.reach.width(), set.reach.height()),
      fallen_(static_cast<int>(set.shafts), set.reach.height()) {}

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
  set_.tree.match(anchors_, passed_);
  ++group_;
  far_aims_.clear();
  finished_ = 0;
  fallen_.fill(0);
  of_use_.assign(set_.uses(), ~Lanes{0});
  const std::span<const Lanes> passed = passed_;
  const std::span<const Lanes> of_use = of_use_;
  // Moves are in order of preference, so the first to join two cells keeps them.
  for (const Probe& probe : set_.probes) {
    if ((passed[probe.step] & of_use[probe.use]) == 0) continue;
    const Move& move = set_.moves[static_cast<std::size_t>(&probe - set_.probes.data())];
    if (move.stretch == Move::kFixed) {
      add_move({move}, passed[probe.step]);
    } else {
      add_stretched_moves(move, passed[probe.step]);
    }
  }
  anchors_.clear();
}

void EdgeFinder::add_stretched_moves(const Move& move, Lanes anchors) {
  const MoveStretch& stretch = set_.stretches[static_cast<std::size_t>(move.stretch)];
  const bool falls = stretch.pattern.step == Offset{0, 1} && ground_.board.rooms().is_plain();
  for (Leap leap{move}; anchors != 0 && leap.repeats <= anchors_.longest_stretch();) {
    if (falls && leap.repeats > kLongestNearStretch)
      return for_each_bit(anchors, [&](int lane) { follow_long_fall(leap, lane); });
    // Where a preferred flight has fallen already, all below is served, unless a fall can be too long or
    // may yet come back to the floor that it left.
    const Cell place{static_cast<int>(stretch.shaft.value_or(set_.shafts)),
                     move.target.dy + leap.repeats - set_.reach.first.row};
    if (fallen_.contains(place) && ground_.game.safe_fall == 0 &&
        (move.target.dy + leap.repeats > 0 || !set_.has_hops))
      anchors &= ~std::exchange(fallen_[place], fallen_[place] | anchors);
    anchors = take_step(leap, anchors);
  }
}

/// Ends the leap where it can end, and stretches it once more. Returns the anchors from which it goes on.
Lanes EdgeFinder::take_step(Leap& leap, Lanes anchors) {
  const MoveStretch& stretch = set_.stretches[static_cast<std::size_t>(leap.move.stretch)];
  const auto passing = [&](const CellTest& test, Lanes among) { return anchors_.passing(test, among); };
  const Offset shift = stretch.pattern.step * leap.repeats;
  if (const Lanes ending = passing_all(stretch.pattern.tail, shift, anchors, passing); ending != 0)
    add_move(leap, ending);
  anchors = passing_all(stretch.pattern.body, shift, anchors, passing);
  if (anchors == 0) return 0;
  for (const Offset offset : stretch.swept_body)
    leap.over_pit |= passing({offset + shift, ClassId::doomed}, anchors);
  ++leap.repeats;
  return anchors;
}

void EdgeFinder::follow_long_fall(Leap leap, int lane) {
  const Lanes anchor = Lanes{1} << lane;
  do {
    const FallMemory::Quiet quiet = falls_.quiet_from(ground_.board.sheets()[0], set_, leap.move,
                                                      anchors_.cell(lane) + Offset{0, leap.repeats});
    leap.repeats += quiet.rows;
    if (quiet.rows > 0 && quiet.is_doomed) leap.over_pit |= anchor;
  } while (leap.repeats <= anchors_.longest_stretch() && take_step(leap, anchor) != 0);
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

void EdgeFinder::note_use(Offset target, const Aim& aim) {
  if (!set_.reach.contains(Cell{} + target)) return;
  const Lanes finishing = aim.finishes & ~finished_;
  const Lanes landing = aim.lands & ~aim.served;
  of_use_[set_.use_of(target, Probe::Sort::lands)] = finishing | landing;
  of_use_[set_.use_of(target, Probe::Sort::lands_off_its_floor)] = finishing | (landing & ~aim.on_one_floor);
  of_use_[set_.use_of(target, Probe::Sort::touches_goal)] = finishing;
}

void EdgeFinder::add_move(const Leap& leap, Lanes anchors) {
  const Move& move = leap.move;
  const Game& game = ground_.game;
  const Offset target = set_.target(move, leap.repeats);
  if (game.safe_fall > 0 && target.dy - move.top > game.safe_fall) return;
  Aim& aim = aim_at(target);
  const bool stands_alone = move.picture != nullptr && is_kept_beside_others(move, game);
  if (!stands_alone) anchors &= ~aim.served;
  const Lanes finishing = anchors & aim.finishes & ~(stands_alone ? 0 : finished_);
  const Lanes landing =
      anchors & (move.to_goal ? 0 : aim.lands) & ~(move.skips_one_floor ? aim.on_one_floor : 0);

  if (!stands_alone) {
    aim.served |= landing;
    finished_ |= finishing;
  }
  note_use(target, aim);
  if ((landing | finishing) != 0) add_edges(leap, landing, finishing);
}

void EdgeFinder::add_edges(const Leap& leap, Lanes landing, Lanes finishing) {
  const Move& move = leap.move;
  const int repeats = leap.repeats;
  const Offset target = set_.target(move, repeats);
  Lanes over_pit = leap.over_pit;
  set_.sweeps_any(move, repeats,
                  [&](Offset offset) {
                    over_pit |= anchors_.passing({offset, ClassId::doomed}, landing | finishing);
                    return false;
                  },
                  {0, 0});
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
    Edge& edge = edges_.emplace_back();
    edge = {from,
            to,
            cost,
            time,
            static_cast<std::int32_t>(&move - set_.moves.data()),
            static_cast<std::uint32_t>(repeats) & 0xFFFFFFFU,
            narrow_halves & 7U,
            is_over_pit};
  });
}

}  // namespace levelwright
