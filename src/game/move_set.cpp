#include "game/move_set.hpp"

#include <fmt/format.h>

#include <array>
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
    Area swept;
    if (stretches && set.stretches[static_cast<std::size_t>(move.stretch)].pattern.step.dx != 0)
      swept = {{-kLongestSide, 0}, {kLongestSide, 0}};
    // An arc's own cells have been measured in flight.
    if (stretches || move.picture != nullptr) {
      set.sweeps_any(move, stretches ? 1 : 0, [&](Offset offset) {
        swept = swept.with(Cell{} + offset);
        return false;
      });
      move.set_extent(swept);
    }
    furthest = std::max({furthest, -move.leftmost, move.rightmost});
  }
  return furthest;
}

/// The indexes of the moves, the preferred ones first.
std::vector<std::uint32_t> by_preference(const std::vector<Move>& moves, const Game& game) {
  // There are many moves and few ranks, so they are counted into place.
  std::map<std::tuple<Tier, double, int, double>, std::uint32_t> places;
  struct Known {
    const Move* like = nullptr;
    std::uint32_t* place = nullptr;
  };
  std::array<Known, 256> recent;  // by ticks
  const auto place_of = [&](const Move& move) -> std::uint32_t& {
    Known& known = recent[static_cast<std::size_t>(move.ticks) % recent.size()];
    if (known.like == nullptr || known.like->rule != move.rule || known.like->run_up != move.run_up ||
        known.like->ticks != move.ticks) {
      const MoveRule& rule = game.move_rules[move.rule];
      known = {
          &move,
          &places[{rule.tier, game.costs[rule.kind].base + rule.cost, std::abs(move.run_up), move.ticks}]};
    }
    return *known.place;
  };
  for (const Move& move : moves) ++place_of(move);
  std::uint32_t first = 0;
  for (auto& [rank, place] : places) first += std::exchange(place, first);
  std::vector<std::uint32_t> order(moves.size());
  for (std::uint32_t index = 0; index < moves.size(); ++index) order[place_of(moves[index])++] = index;
  return order;
}

/// Puts the move at `order[n]` in place n. In place, since touching the memory for a copy slows the start-up.
void rearrange(std::vector<Move>& moves, std::vector<std::uint32_t> order) {
  for (std::uint32_t first = 0; first < order.size(); ++first) {
    if (order[first] == first) continue;
    const Move displaced = moves[first];
    std::uint32_t place = first;
    for (; order[place] != first; place = std::exchange(order[place], place))
      moves[place] = moves[order[place]];
    moves[place] = displaced;
    order[place] = place;
  }
}

/// Puts the preferred moves first, and drops those that repeat a better one.
void order_moves(MoveSet& set, const Game& game) {
  std::vector<Move>& moves = set.moves;
  rearrange(moves, by_preference(moves, game));
  std::vector<std::uint32_t> first_at_node(set.tree.size(), Move::kNone);
  std::vector<std::uint32_t> next_at_node;
  next_at_node.reserve(moves.size());
  std::uint32_t kept = 0;
  for (const Move& move : moves) {
    std::uint32_t same = is_kept_beside_others(move, game) ? Move::kNone : first_at_node[move.node];
    while (same != Move::kNone && !moves[same].ends_like(move)) same = next_at_node[same];
    if (same != Move::kNone) continue;
    next_at_node.push_back(std::exchange(first_at_node[move.node], kept));
    set.tree.accept(move.node);
    moves[kept++] = move;
  }
  moves.resize(kept);
}

void number_shafts(MoveSet& set) {
  std::map<std::vector<int>, std::uint32_t> shafts;
  std::vector<int> shape;
  for (const Move& move : set.moves) {
    if (move.stretch == Move::kFixed || move.picture != nullptr) continue;
    MoveStretch& fall = set.stretches[static_cast<std::size_t>(move.stretch)];
    set.has_hops = set.has_hops || !move.skips_one_floor;
    if (fall.shaft) continue;
    shape = {move.target.dx, static_cast<int>(fall.pattern.body.size())};
    for (const std::vector<CellTest>* tests : {&fall.pattern.body, &fall.pattern.tail}) {
      for (const auto& [offset, wanted] : *tests)
        shape.insert(shape.end(), {offset.dx, offset.dy - move.target.dy, static_cast<int>(wanted)});
    }
    fall.shaft = shafts.try_emplace(shape, shafts.size()).first->second;
  }
  set.shafts = shafts.size();
}

void seal(MoveSet& set, const Game& game) {
  order_moves(set, game);
  number_shafts(set);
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
  set.probes.reserve(set.moves.size());
  for (const Move& move : set.moves) {
    const Probe::Sort sort = move.to_goal           ? Probe::Sort::touches_goal
                             : move.skips_one_floor ? Probe::Sort::lands_off_its_floor
                                                    : Probe::Sort::lands;
    const bool is_special = move.stretch != Move::kFixed || is_kept_beside_others(move, game) ||
                            !set.reach.contains(Cell{} + move.target);
    set.probes.push_back(
        {set.tree.step_of(move.node), is_special ? Probe::kAlwaysOfUse : set.use_of(move.target, sort)});
  }
}

}  // namespace

InputError too_many_moves(const Place& rule) {
  return {rule, fmt::format("the move rules expand to more than {} tests and landings, or {} ticks of "
                            "flight; list fewer values",
                            kLargestMoveSet, kMostTicksFlown)};
}

bool is_kept_beside_others(const Move& move, const Game& game) {
  return game.locks && move.picture != nullptr;
}

Moves compile_moves(const Game& game, const std::vector<bool>& wanted) {
  Moves moves;
  // Memory that is reserved and never touched costs nothing, whereas growing touches it twice.
  if (game.motion) {
    constexpr std::size_t kUsualMoves = 1U << 15U;
    moves.standing.moves.reserve(kUsualMoves);
    moves.standing.swept.reserve(8 * kUsualMoves);
    moves.standing.tree.reserve(2 * kUsualMoves);
  }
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
    for (const MoveStretch& stretch : set->stretches) {
      seen = reach_of(stretch.pattern, seen);
      moves.longest_step = std::max(moves.longest_step, std::abs(stretch.pattern.step.dy));
    }
    moves.vertical_reach = std::max({moves.vertical_reach, -seen.first.row, seen.last.row});
    moves.sideways_sight = std::max({moves.sideways_sight, -seen.first.column, seen.last.column});
  }
  return moves;
}

}  // namespace levelwright
