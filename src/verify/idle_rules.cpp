#include "verify/idle_rules.hpp"

#include <map>

#include "enhance/edit.hpp"
#include "graph/extract.hpp"
#include "graph/merge.hpp"

namespace levelwright {
namespace {

std::vector<const Rule*> all_rules(const Game& game) {
  std::vector<const Rule*> rules;
  for (const Rule& rule : game.move_rules) rules.push_back(&rule);
  for (const Rule& rule : game.merge_rules) rules.push_back(&rule);
  for (const Rule& rule : game.hazard_rules) rules.push_back(&rule);
  for (const Rule& rule : game.edit_rules) rules.push_back(&rule);
  return rules;
}

/// Whether each cell could hold something that passes all of its tests.
bool can_all_hold(const std::vector<CellTest>& tests, const ClassTable& classes) {
  std::map<Cell, ContentSet> possible;
  for (const auto& [offset, wanted] : tests) {
    if (classes.is_derived(wanted)) continue;
    ContentSet& left = possible.try_emplace(Cell{} + offset, classes.members(wanted)).first->second;
    left = intersection(left, classes.members(wanted));
    if (std::find(left.begin(), left.end(), true) == left.end()) return false;
  }
  return true;
}

/// Both ends of a move are positions, so one of the game's stances must fit at each.
bool can_stand_at(Offset end, const std::vector<CellTest>& tests, const Game& game) {
  for (const Stance& stance : game.standing) {
    for (const Pattern& pattern : stance.patterns) {
      std::vector<CellTest> both = tests;
      for (const CellTest& test : pattern.tests) both.push_back({test.offset + end, test.wanted});
      if (can_all_hold(both, game.classes)) return true;
    }
  }
  return false;
}

Moves compile_alone(const Game& game, std::size_t rule) {
  std::vector<bool> only(game.move_rules.size());
  only[rule] = true;
  return compile_moves(game, only);
}

bool can_move(const Game& game, std::size_t rule) {
  if (game.move_rules[rule].flight) return true;
  const Moves moves = compile_alone(game, rule);
  for (const MoveSet* set : {&moves.standing, &moves.airborne}) {
    for (const Move& move : set->moves) {
      const std::vector<CellTest> tests = set->tree.tests_of(move.node);
      const bool may_end_anywhere = move.stretch != Move::kFixed || game.exit.whole_column;
      if ((set == &moves.airborne ? can_all_hold(tests, game.classes) : can_stand_at({}, tests, game)) &&
          (may_end_anywhere || can_stand_at(move.target, tests, game)))
        return true;
    }
  }
  return false;
}

}  // namespace

std::vector<const Rule*> impossible_rules(const Game& game) {
  std::vector<const Rule*> impossible;
  const std::vector<const Rule*> rules = all_rules(game);
  const auto can_match = [&](const Pattern& pattern) {
    return can_all_hold(pattern.tests, game.classes) &&
           (!pattern.stretch || can_all_hold(pattern.stretch->tail, game.classes));
  };
  for (std::size_t at = 0; at < rules.size(); ++at) {
    const std::vector<Pattern>& patterns = rules[at]->patterns;
    if ((!patterns.empty() && std::none_of(patterns.begin(), patterns.end(), can_match)) ||
        (at < game.move_rules.size() && !can_move(game, at)))
      impossible.push_back(rules[at]);
  }
  return impossible;
}

RuleCoverage::RuleCoverage(const Game& game) : game_(game) {
  for (std::size_t rule = 0; rule < game.move_rules.size(); ++rule)
    alone_.push_back(compile_alone(game, rule));
}

void RuleCoverage::add(const Level& level) {
  const Survey survey = survey_level(level, game_, Tier::expert);
  const Board& board = survey.terrain.board;
  for (const Edge& edge : survey.movement.graph.edges()) {
    if (const Passage* passage = survey.movement.passage_of(edge))
      matched_.insert(passage->rules.begin(), passage->rules.end());
  }
  for (std::size_t at = 0; at < alone_.size(); ++at) {
    if (!matched_.contains(&game_.move_rules[at]) &&
        !extract_graph(survey.terrain, game_, alone_[at]).graph.edges().empty())
      matched_.insert(&game_.move_rules[at]);
  }
  for (const MergeRule& rule : game_.merge_rules) {
    if (!joined_by(rule, board, survey.movement).empty()) matched_.insert(&rule);
  }
  for (const Hazard& hazard : survey.hazards) matched_.insert(&game_.hazard_rules[hazard.rule]);
  for (const EditRule& rule : game_.edit_rules) {
    if (!find_candidates(rule, board).empty()) matched_.insert(&rule);
  }
}

std::vector<const Rule*> RuleCoverage::idle_rules() const {
  std::vector<const Rule*> rules = all_rules(game_);
  std::erase_if(rules, [&](const Rule* rule) { return matched_.contains(rule); });
  return rules;
}

}  // namespace levelwright
