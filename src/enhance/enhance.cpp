#include "enhance/enhance.hpp"

#include <algorithm>

#include "analysis/analysis.hpp"
#include "enhance/bonuses.hpp"
#include "enhance/detours.hpp"
#include "enhance/landing.hpp"
#include "enhance/legs.hpp"
#include "enhance/pass.hpp"
#include "enhance/sections.hpp"
#include "enhance/shaping.hpp"

namespace levelwright {
namespace {

/// The edits compared at each step, for each fresh attempt. Chance alone gives the most varied level;
/// picking the strongest of several gets further where room is short.
constexpr std::array kChoicesByAttempt{1, 1, 3, 1, 8, 3, 1, 8};
constexpr Cost kOutOfReach = Cost{1} << 56U;

/// About two of the smallest hazards.
Cost reserve_of(const Game& game) {
  const auto cheapest = std::min_element(
      game.hazard_rules.begin(), game.hazard_rules.end(),
      [](const HazardRule& first, const HazardRule& second) { return first.cost < second.cost; });
  return cheapest == game.hazard_rules.end() ? kAmountUnit : std::max<Cost>(1, to_amount(2 * cheapest->cost));
}

/// Keeps the draft that has come nearest the goal.
class Attempts {
 public:
  Attempts(const Draft& origin, const Goal& goal, const EnhanceOptions& options)
      : origin_(origin), goal_(goal), options_(options), best_(origin) {}

  Draft run() {
    Random seeds(options_.seed);
    int most_choices = 0;
    for (const int choices : kChoicesByAttempt) {
      if (goal_.is_hit(best_.difficulty()) || (most_choices > 0 && goal_.is_reached(best_.difficulty())))
        break;
      // Far from the goal, another throw of the same dice will not do.
      const bool is_far =
          goal_.miss(best_.difficulty()) > goal_.miss(origin_.difficulty()) / 3 && !came_near_;
      if (is_far && choices <= most_choices) continue;
      most_choices = std::max(most_choices, choices);
      Random random(seeds.next());
      attempt(choices, random);
      if (!options_.tries_hard) break;
    }
    return std::move(best_);
  }

 private:
  void keep_if_best(const Draft& draft) {
    if (goal_.miss(draft.difficulty()) < goal_.miss(best_.difficulty())) best_ = draft;
  }

  void try_landing(Draft& draft, Random& random) {
    std::size_t made = 0;
    for (const Candidate& candidate : search_landing(draft, goal_, random))
      made += draft.apply(candidate) && draft.confirm() ? 1U : 0U;
    keep_if_best(draft);
    for (; made > 0; --made) draft.undo();
  }

  void attempt(int choices, Random& random) {
    Draft draft = origin_;
    PassOptions pass{.choices = choices, .reserve = reserve_of(draft.game())};
    for (int passes = 0; passes < options_.max_passes; ++passes) {
      const PassResult result = run_pass(draft, goal_, pass, random);
      if (goal_.is_hit(draft.difficulty())) break;
      came_near_ = came_near_ || result.met_the_goal;
      if (result.met_the_goal || result.edits == 0) {
        try_landing(draft, random);
        if (goal_.is_reached(best_.difficulty())) break;
      }
      if (result.edits > 0) continue;
      // Out of edits: use up the reserve, and then all means.
      if (pass.all_means) break;
      if (pass.reserve == 0 && !options_.tries_hard) break;
      pass.all_means = pass.reserve == 0;
      pass.reserve = 0;
    }
    keep_if_best(draft);
  }

  const Draft& origin_;
  Goal goal_;
  const EnhanceOptions& options_;
  Draft best_;
  bool came_near_ = false;
};

Draft approach(const Draft& origin, const Goal& goal, const EnhanceOptions& options) {
  if (!options.cuts_into_legs || options.palette.is_rationed() || !is_worth_cutting_into_legs(origin))
    return Attempts(origin, goal, options).run();
  const Cost few_edits = 50 * reserve_of(origin.game());
  Draft draft = enhance_in_legs(origin, goal, options, few_edits / 4);
  const bool lacks_little =
      !goal.is_reached(draft.difficulty()) && goal.miss(draft.difficulty()) <= goal.tolerance + few_edits;
  return lacks_little ? Attempts(draft, goal, options).run() : draft;
}

}  // namespace

std::optional<Enhanced> enhance(const Level& level, const Game& game, const EnhanceOptions& asked) {
  EnhanceOptions options = asked;
  Survey survey = survey_level(level, game, options.tier);
  std::optional<Route> route = easiest_route(survey).route;
  if (!route) return std::nullopt;
  Draft origin(level, std::move(survey), std::move(*route), options);

  const Route given = origin.route();
  const Temper temper(options.profile, game.pace);
  const std::size_t sections = options.target.kind == Target::Kind::mean ? Sections(origin).size() : 0;
  if (sections > 0)
    options.target = {Target::Kind::absolute, options.target.value * static_cast<double>(sections)};
  if (options.target.kind == Target::Kind::flow)
    options.target = {Target::Kind::absolute, temper.ideal() * to_number(given.length)};
  if (!options.eases_to_land && !options.curve &&
      options.target.resolve(given.difficulty) >= given.difficulty) {
    for (const EditRule& rule : game.edit_rules) {
      if (rule.effect == Effect::easier) options.left_out.insert(rule.name);
    }
  }
  const auto goal_from = [&](Cost current) {
    return Goal::around(options.target.resolve(current), options.tolerance);
  };
  const std::optional<Duration> length =
      options.length ? std::optional(options.length->resolve(given.length)) : std::nullopt;
  Random detour_random(options.seed);
  add_detours(origin, goal_from(given.difficulty), {options.detours, length}, detour_random);
  const Goal goal =
      goal_from(options.target.kind == Target::Kind::whatever ? origin.difficulty() : given.difficulty);
  Draft draft = options.curve ? shape(origin, goal, *options.curve, temper, options.seed)
                              : approach(origin, goal, options);
  if (options.curve && !goal.is_reached(draft.difficulty())) draft = Attempts(draft, goal, options).run();

  std::optional<DifficultyRange> range;
  if (!goal.is_reached(draft.difficulty()) && options.finds_range) {
    const Draft easiest = approach(origin, {-kOutOfReach, 0}, options);
    const Draft hardest = approach(origin, {kOutOfReach, 0}, options);
    for (const Draft* extreme : {&easiest, &hardest}) {
      if (goal.miss(extreme->difficulty()) < goal.miss(draft.difficulty())) draft = *extreme;
    }
    range = {std::min(easiest.difficulty(), draft.difficulty()),
             std::max(hardest.difficulty(), draft.difficulty())};
  }
  if (options.bonuses) {
    Random random(options.seed);
    add_bonuses(draft, random);
  }
  const MovementGraph& movement = draft.survey().movement;
  std::vector<Cell> soft_locks;
  for (const SoftLock& lock : judge(movement, /*has_route=*/true).soft_locks)
    soft_locks.push_back(movement.cells[lock.entry]);
  const bool has_total = goal.is_reached(draft.difficulty());
  const std::vector<Cost> parts = options.curve && options.must_follow_curve
                                      ? part_targets(*options.curve, goal.difficulty)
                                      : std::vector<Cost>{};
  const bool reached = has_total && (parts.empty() || follows(draft.route(), parts));
  return Enhanced{draft.level(),
                  draft.edits(),
                  given.difficulty,
                  draft.difficulty(),
                  goal.difficulty,
                  reached,
                  has_total ? std::nullopt : range,
                  soft_locks,
                  given.length,
                  draft.route().length,
                  length,
                  given,
                  draft.route(),
                  sections,
                  parts};
}

}  // namespace levelwright
