#include "enhance/enhance.hpp"

#include "analysis/pacing.hpp"
#include "analysis/verdict.hpp"
#include "enhance/bonuses.hpp"
#include "enhance/detours.hpp"
#include "enhance/plan_tree.hpp"

namespace levelwright {
namespace {

/// The total that the options ask for, or `otherwise` if they ask for none.
Goal goal_for(const Draft& given, Cost otherwise) {
  const EnhanceOptions& options = given.options();
  const Route& route = given.routes[0];
  Cost total = options.target.is_plain() ? options.target.resolve(route.difficulty) : otherwise;
  if (options.target.kind == Target::Kind::mean)
    total = to_amount(options.target.value * static_cast<double>(count_segments(route, given.survey)));
  if (options.target.kind == Target::Kind::flow)
    total = to_amount(FlowModel(options.profile, given.game().pace).ideal() * to_number(route.length));
  return Goal::around(total, kTolerance, options.tolerance);
}

std::vector<Cell> soft_locks_of(const Draft& draft) {
  std::vector<Cell> entries;
  for (const SoftLock& lock : find_soft_locks(draft.survey.movement, *draft.reachability))
    entries.push_back(draft.survey.movement.cells[lock.entry]);
  return entries;
}

/// Adds to the log the kinds of edit that were never tried, and why.
void note_unused_rules(const Draft& draft, Effect effect, RefusalLog& log) {
  // A kind counts as unused only if all of its rules are.
  std::map<std::string, std::pair<Reason, const EditRule*>> reasons;
  std::set<std::string> used;
  for (const EditRule& rule : draft.game().edit_rules) {
    if (rule.effect != effect) continue;
    const std::vector<Candidate> sites = draft.candidates(rule);
    const auto is_beside = [&](const Candidate& site) {
      return effect == Effect::easier || draft.fairness.is_beside_route(site.match.anchor);
    };
    if (std::any_of(sites.begin(), sites.end(), is_beside)) used.insert(rule.kind);
    const Reason reason = draft.options().leaves_out(rule) ? Reason::left_out
                          : !draft.options().palette.can_write(rule, draft.game().legend)
                              ? Reason::cannot_be_written
                              : Reason::no_place;
    auto& least = reasons.try_emplace(rule.kind, reason, &rule).first->second;
    least.first = std::min(least.first, reason);
  }
  for (const auto& [kind, cause] : reasons) {
    if (!used.contains(kind)) log.note({cause.first}, *cause.second);
  }
}

}  // namespace

std::optional<Enhanced> enhance(const Level& level, const Game& game, const EnhanceOptions& options) {
  // 1. Extract the movement graph, and find the easiest route (paper, 3.1).
  options.report("finding the route", 0, 1);
  const DraftPtr given = open_draft(level, game, options);
  if (!given) return std::nullopt;
  const Route& first_route = given->routes[0];
  Enhanced result;
  result.level = level;
  result.route_before = first_route;
  result.before = first_route.difficulty;
  result.length_before = first_route.length;
  if (options.length) result.length_target = options.length->resolve(first_route.length);
  if (options.target.kind == Target::Kind::mean) result.segments = count_segments(first_route, given->survey);

  // 2. Add detours, which change the route that all else is planned on (3.4).
  const DraftPtr detoured =
      add_detours(given, goal_for(*given, result.before), result.length_target, result.edits);

  // 3. Turn the target into an objective: a total, and with a curve the share of each part.
  const Goal goal = goal_for(*given, detoured->routes[0].difficulty);
  const Objective objective = options.curve ? Objective::along(*options.curve, goal) : Objective{{goal}};

  // 4. Share it out down the tree of segments, fill those, check the whole level, and land (3.3, 3.4).
  RefusalLog refusals;
  if (!options.curve)
    refusals.ignored = goal.difficulty < detoured->routes[0].difficulty ? Effect::harder : Effect::easier;
  EditPlan plan = make_plan(detoured, objective, refusals);

  // 5. If the total is missed, find what can be reached.
  if (!goal.is_reached(plan.draft->routes[0].difficulty) && options.finds_range)
    result.range = find_range(plan, goal);

  // 6. Put bonuses in dead ends and on optional ground (3.4).
  EditPlan bonuses(plan.draft);
  if (options.bonuses) add_bonuses(bonuses);

  // 7. Write the edits, and say how near they came.
  for (const EditPlan* step : {&plan, &bonuses})
    result.edits.insert(result.edits.end(), step->edits.begin(), step->edits.end());
  make_edits(result.level, result.edits, game);
  const Draft& last = *bonuses.draft;
  result.route_after = last.routes[0];
  result.after = result.route_after.difficulty;
  result.length_after = result.route_after.length;
  result.target = goal.difficulty;
  result.soft_locks = soft_locks_of(last);
  const bool has_parts = options.curve && options.must_follow_curve;
  for (const Goal& part : objective.goals) {
    if (has_parts) result.part_targets.push_back(part.difficulty);
  }
  result.reached =
      has_parts ? objective.is_met(objective.measure(last.routes)) : goal.is_reached(result.after);
  if (result.range) result.range->lowest = std::min(result.range->lowest, result.before);
  if (goal.is_reached(result.after)) result.range.reset();
  if (result.reached) return result;
  note_unused_rules(*detoured, result.target < result.before ? Effect::easier : Effect::harder, refusals);
  result.refusals = std::move(refusals);
  return result;
}

}  // namespace levelwright
