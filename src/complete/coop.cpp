#include "complete/coop.hpp"

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "complete/splits.hpp"

namespace levelwright {
namespace {

/// Keeps edits off the hard route from each of its switches until it meets the easy one, so that whoever
/// presses the switch has met all that was added for them.
DraftPtr with_calm_after_switches(const SplitLevel& level) {
  Draft draft = *level.draft;
  const MovementGraph& movement = draft.survey.movement;
  const Fairness easy(draft.survey, std::span(draft.routes).first(1), draft.brief->start);
  std::vector<Cell> trail;
  for (const Edge& edge : draft.routes[1].edges)
    movement.for_each_swept(edge, [&](Cell cell) { trail.push_back(cell); });
  for (const Split& split : level.splits) {
    const auto is_nearer = [&](Cell first, Cell second) {
      return distance(first, split.opens_easy.cell) < distance(second, split.opens_easy.cell);
    };
    for (auto at = std::min_element(trail.begin(), trail.end(), is_nearer);
         at != trail.end() && !easy.is_on_route(*at); ++at) {
      draft.level.markings.push_back({Marking::Kind::no_enemies, {*at, *at}});
      draft.level.locked.push_back({*at, *at + draft.game().floor_at});
    }
  }
  return std::make_shared<Draft>(std::move(draft));
}

/// Throws, and says why, if there is no split.
SplitLevel split_level(const DraftPtr& given) {
  const Game& game = given->game();
  const auto refuse = [&](std::string_view why) {
    return InputError({given->level.origin.file}, fmt::format("there can be no co-op split: {}", why));
  };
  const auto has = [&](Effect effect) {
    return std::any_of(game.edit_rules.begin(), game.edit_rules.end(),
                       [&](const EditRule& rule) { return rule.effect == effect; });
  };
  if (!has(Effect::add_gate) || !has(Effect::add_switch))
    throw refuse(
        fmt::format("{} has no gates, so nothing would keep both players from the easy route", game.name));
  if (given->options().leaves_out_switches(game))
    throw refuse("the options leave out its switches; allow more kinds of edit");
  if (!find_soft_locks(given->survey.movement, *given->reachability).empty())
    throw refuse("a soft-lock could strand a player already; add --repair");
  SplitLevel level = add_splits(given);
  if (!level.splits.empty()) return level;
  throw refuse(
      std::string(
          level.has_parallel_routes
              ? "it has parallel routes, but no switches and gates fit them without stranding a player; let "
                "each route be walked both ways, and give each a floor for a lasting switch and a closed "
                "corridor for a gate"
              : "it has no two parallel routes that a gate each could close; draw a second way between two "
                "places, with a closed corridor in both") +
      (given->level.has_marking(Marking::Kind::lock) ? ", and leave those unlocked" : ""));
}

}  // namespace

std::optional<Enhanced> enhance_for_two(const Level& level, const Game& game, const EnhanceOptions& options) {
  const DraftPtr given = open_draft(level, game, options);
  if (!given) return std::nullopt;
  Enhanced result;
  result.level = level;
  result.before = given->routes[0].difficulty;
  result.length_before = given->routes[0].length;
  const SplitLevel split = split_level(given);

  Objective objective;
  for (const Target& target : options.coop.value())
    objective.goals.push_back(Goal::around(target.resolve(result.before), kCoopTolerance, options.tolerance));
  RefusalLog refusals;
  const EditPlan plan = make_plan(with_calm_after_switches(split), objective, refusals);

  CoopResult& coop = result.coop.emplace();
  for (const auto& [opens_hard, opens_easy] : split.splits) {
    result.edits.insert(result.edits.end(), {opens_hard, opens_easy});
    coop.splits.push_back({opens_hard.wire.value(), opens_easy.wire.value()});
  }
  result.edits.insert(result.edits.end(), plan.edits.begin(), plan.edits.end());
  make_edits(result.level, result.edits, game);
  const Survey& survey = plan.draft->survey;
  for (std::size_t at = 0; at < coop.players.size(); ++at) {
    const Route& route = plan.draft->routes[at];
    const Goal& goal = objective.goals[at];
    coop.players.at(at) = {route, goal.difficulty, goal.is_reached(route.difficulty)};
    for (const VertexId vertex : route.vertices(survey.movement.graph.start()))
      coop.players.at(at).cells.push_back(survey.movement.cells[vertex]);
  }
  result.route_after = easiest_route(survey).route.value_or(Route{});
  result.after = result.route_after.difficulty;
  result.length_after = result.route_after.length;
  result.target = objective.goals[1].difficulty;
  result.reached = objective.is_met(objective.measure(plan.draft->routes));
  // The calm after the switches is not the designer's to change.
  if (!level.has_marking(Marking::Kind::no_enemies)) refusals.entries.erase(Reason::no_enemies);
  if (!level.has_marking(Marking::Kind::lock) && !level.has_marking(Marking::Kind::pin))
    refusals.entries.erase(Reason::locked);
  if (!result.reached) result.refusals = std::move(refusals);
  return result;
}

}  // namespace levelwright
