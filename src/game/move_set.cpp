#include "game/move_set.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>
#include <utility>

#include "game/arcs.hpp"
#include "game/game.hpp"
#include "game/picture.hpp"

namespace levelwright {
namespace {

void add_picture(MoveSet& set, std::uint32_t rule_index, const MoveRule& rule, const Pattern& pattern,
                 ClassId open) {
  Move move{.rule = rule_index,
            .target = target_of(pattern, 0),
            .sweep = {static_cast<std::uint32_t>(set.swept.size())}};
  move.ticks = rule.time + rule.time_per_cell * (std::abs(move.target.dx) + std::abs(move.target.dy));
  move.picture = &pattern;
  move.node = set.tree.extend(PatternTree::kRoot, {{}, rule.from_air ? open : ClassId::standing});
  for (const CellTest& test : pattern.tests) move.node = set.tree.extend(move.node, test);

  MoveStretch stretch;
  for (const Mark& mark : pattern.marks) {
    if (mark.letter != 'A' && mark.letter != 'B' && rule.sweeps.find(mark.letter) == std::string::npos)
      continue;
    (mark.part == Mark::Part::head   ? set.swept
     : mark.part == Mark::Part::body ? stretch.swept_body
                                     : stretch.swept_tail)
        .push_back(mark.offset);
    set.reach = set.reach.with(Cell{} + mark.offset);
  }
  move.sweep.count = static_cast<std::uint32_t>(set.swept.size()) - move.sweep.first;
  if (pattern.stretch) {
    stretch.pattern = *pattern.stretch;
    stretch.moves_target = target_of(pattern, 1) != move.target;
    stretch.ticks_each = rule.time_per_cell * std::abs(stretch.pattern.step.dx + stretch.pattern.step.dy);
    move.stretch = static_cast<std::int32_t>(set.stretches.size());
    set.stretches.push_back(std::move(stretch));
  }
  set.reach = reach_of(pattern, set.reach);
  set.moves.push_back(move);
}

/// Notes the columns that each move sweeps, and returns the furthest of all.
int measure_sweeps(MoveSet& set) {
  int furthest = 0;
  for (Move& move : set.moves) {
    const bool stretches = move.stretch != Move::kFixed;
    const bool sideways =
        stretches && set.stretches[static_cast<std::size_t>(move.stretch)].pattern.step.dx != 0;
    move.leftmost = sideways ? -kLongestSide : 0;
    move.rightmost = -move.leftmost;
    set.sweeps_any(move, stretches ? 1 : 0, [&](Offset offset) {
      move.leftmost = std::min(move.leftmost, offset.dx);
      move.rightmost = std::max(move.rightmost, offset.dx);
      move.top = std::min(move.top, offset.dy);
      return false;
    });
    furthest = std::max({furthest, -move.leftmost, move.rightmost});
  }
  return furthest;
}

/// The indexes of the moves, the preferred ones first.
std::vector<std::uint32_t> by_preference(const std::vector<Move>& moves, const Game& game) {
  // There are many moves and few ranks, so they are counted into place.
  using Rank = std::tuple<Tier, double, int, double>;
  std::map<Rank, std::uint32_t> places;
  std::vector<std::uint32_t*> place_of;
  place_of.reserve(moves.size());
  for (const Move& move : moves) {
    const MoveRule& rule = game.move_rules[move.rule];
    place_of.push_back(
        &places[{rule.tier, game.costs[rule.kind].base + rule.cost, std::abs(move.run_up), move.ticks}]);
    ++*place_of.back();
  }
  std::uint32_t first = 0;
  for (auto& [rank, place] : places) first += std::exchange(place, first);
  std::vector<std::uint32_t> order(moves.size());
  for (std::uint32_t index = 0; index < moves.size(); ++index) order[(*place_of[index])++] = index;
  return order;
}

/// Orders the moves, drops those that repeat a better one, and lists them by the node that finds them.
void seal(MoveSet& set, const Game& game) {
  std::vector<Move> kept;
  kept.reserve(set.moves.size());
  set.first_at_node.assign(set.tree.size(), Move::kNone);
  for (const std::uint32_t index : by_preference(set.moves, game)) {
    const Move& move = set.moves[index];
    std::uint32_t same = is_kept_beside_others(move, game) ? Move::kNone : set.first_at_node[move.node];
    while (same != Move::kNone && !kept[same].ends_like(move)) same = set.next_at_node[same];
    if (same != Move::kNone) continue;
    set.next_at_node.push_back(
        std::exchange(set.first_at_node[move.node], static_cast<std::uint32_t>(kept.size())));
    kept.push_back(move);
    set.tree.accept(move.node);
  }
  set.moves = std::move(kept);
  set.reach = set.reach.with(set.tree.reach().first).with(set.tree.reach().last);
  set.slots = TestSlots(set.reach);
  // What is asked of a move once it has matched.
  for (const ClassId plane : {ClassId::goal, ClassId::standing, ClassId::doomed}) {
    for (int row = set.reach.first.row; row <= set.reach.last.row; ++row) {
      for (const int column : {set.reach.first.column, set.reach.last.column})
        set.slots.cover({{column, row}, plane}, false);
    }
  }
  set.tree.seal(set.slots);
}

}  // namespace

InputError too_many_moves(const Place& rule) {
  return {rule, fmt::format("the move rules expand to more than {} tests and landings; list fewer values",
                            kLargestMoveSet)};
}

bool is_kept_beside_others(const Move& move, const Game& game) {
  return game.locks && move.picture != nullptr;
}

Moves compile_moves(const Game& game, const std::vector<bool>& wanted) {
  Moves moves;
  for (std::uint32_t index = 0; index < game.move_rules.size(); ++index) {
    if (!wanted[index]) continue;
    const MoveRule& rule = game.move_rules[index];
    for (const Pattern& pattern : rule.patterns)
      add_picture(rule.from_air ? moves.airborne : moves.standing, index, rule, pattern, game.open);
    if (rule.arc && game.motion) {
      add_arcs(rule.arc->from_air ? moves.airborne : moves.standing, *game.motion, *rule.arc,
               {.rule = index,
                .extra_ticks = rule.time,
                .goal_in_flight = game.exit.whole_column,
                .hops = rule.hops,
                .place = rule.place});
    }
    if (moves.standing.tree.size() + moves.airborne.tree.size() > kLargestMoveSet)
      throw too_many_moves(rule.place);
  }
  seal(moves.standing, game);
  seal(moves.airborne, game);
  moves.sideways_reach = std::max(measure_sweeps(moves.standing), measure_sweeps(moves.airborne));
  moves.sideways_sight = moves.sideways_reach;
  for (const MoveSet* set : {&moves.standing, &moves.airborne}) {
    Area seen = set->reach;
    for (const MoveStretch& stretch : set->stretches) seen = reach_of(stretch.pattern, seen);
    moves.sideways_sight = std::max({moves.sideways_sight, -seen.first.column, seen.last.column});
  }
  return moves;
}

}  // namespace levelwright
