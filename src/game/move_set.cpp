#include "game/move_set.hpp"

#include <fmt/format.h>

#include <tuple>

#include "game/arcs.hpp"
#include "game/game.hpp"
#include "game/picture.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostTests = 2'000'000;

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

/// Orders the moves, drops those that repeat a better one, and lists them by the node that finds them.
void seal(MoveSet& set, const Game& game) {
  const auto preference = [&](const Move& move) {
    const MoveRule& rule = game.move_rules[move.rule];
    return std::tuple(rule.tier, game.costs[rule.kind].base + rule.cost, std::abs(move.run_up), move.ticks);
  };
  std::stable_sort(set.moves.begin(), set.moves.end(), [&](const Move& first, const Move& second) {
    return preference(first) < preference(second);
  });

  std::vector<std::vector<std::uint32_t>> by_node(set.tree.size());
  std::vector<Move> kept;
  for (const Move& move : set.moves) {
    std::vector<std::uint32_t>& siblings = by_node[move.node];
    const bool repeats_one = std::any_of(siblings.begin(), siblings.end(), [&](std::uint32_t index) {
      const Move& other = kept[index];
      return other.target == move.target && other.to_goal == move.to_goal && other.stretch == move.stretch &&
             !is_kept_beside_others(move, game);
    });
    if (repeats_one) continue;
    siblings.push_back(static_cast<std::uint32_t>(kept.size()));
    kept.push_back(move);
    set.tree.accept(move.node);
  }
  set.moves = std::move(kept);
  for (const std::vector<std::uint32_t>& moves : by_node) {
    set.moves_of_node.push_back(
        {static_cast<std::uint32_t>(set.node_moves.size()), static_cast<std::uint32_t>(moves.size())});
    set.node_moves.insert(set.node_moves.end(), moves.begin(), moves.end());
  }
  set.tree.seal();
  set.reach = set.reach.with(set.tree.reach().first).with(set.tree.reach().last);
}

}  // namespace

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
                .place = rule.place});
    }
    if (moves.standing.tree.size() + moves.airborne.tree.size() > kMostTests) {
      throw InputError(
          rule.place,
          fmt::format("the move rules expand to more than {} tests; list fewer values", kMostTests));
    }
  }
  seal(moves.standing, game);
  seal(moves.airborne, game);
  moves.sideways_reach = std::max(measure_sweeps(moves.standing), measure_sweeps(moves.airborne));
  return moves;
}

}  // namespace levelwright
