#include "enhance/planner.hpp"

#include <numeric>

#include "enhance/fill.hpp"
#include "enhance/landing.hpp"
#include "enhance/shares.hpp"

namespace levelwright {
namespace {

/// Each round leaves a fraction of what the last one left, so few are needed.
constexpr int kMostRounds = 12;
/// A round has stalled if it gains less than this share of what is left; once there are no more means to turn
/// to, also of all that was gained before.
constexpr double kLeastProgress = 0.1;
/// Landing can close a gap of about this many typical hazards: its three edits, and some are larger.
constexpr Cost kLandingReach = 8;
/// The ranges are seldom out by this factor, so a target that lies further is not aimed at but headed for.
constexpr Cost kSurelyOutOfReach = 4;
/// `PlannerState::choices` for each attempt. The later ones differ by chance, which helps only near the goal.
constexpr std::array kChoicesByAttempt{1, 3, 8, 1, 3, 8, 3, 8};
constexpr int kMostChoices = 8;
/// Ways that run side by side share their room for hazards, and the first to be filled can take it all. So in
/// every other attempt a round takes only this part of the range.
constexpr Cost kTurns = 4;
/// No level gains this many typical hazards for each move of its route.
constexpr Cost kMostForAMove = 100;

/// Such a level gets two attempts, and the far end of its range is estimated. One whose states are too many
/// to count takes a tenth of a second for each check, and one with this many segments as much for each round.
bool is_slow_to_check(const Draft& draft) {
  constexpr std::size_t kMostSegments = 40;
  return !draft.reachability->exact || count_segments(draft.routes[0], draft.survey) > kMostSegments;
}

class Planner {
 public:
  Planner(const DraftPtr& base, const Objective& objective, RefusalLog& log)
      : objective_(objective),
        state_{Random(base->options().seed), ExpectedGains(base->game()), log},
        best_(base),
        first_rises_(rises_of(best_)) {
    state_.spares_ground = base->options().palette.has_painted_ground();
  }

  EditPlan run() {
    hurries_ = is_out_of_reach();
    for (std::size_t at = 0; at < kChoicesByAttempt.size() && !is_met(best_); ++at) {
      state_.choices = hurries_ || (at > 0 && is_slow_) ? kMostChoices : kChoicesByAttempt.at(at);
      fills_in_turns_ = at % 2 == 1;
      attempt();
      // Where the strongest edits leave a third of the way, more than two throws of the dice will not do.
      if (state_.choices == kMostChoices && (is_slow_ || (3 * misfit(best_) > first_misfit_ && at >= 2)))
        break;
    }
    return std::move(best_);
  }

 private:
  Costs costs_of(const EditPlan& plan) const { return objective_.measure(plan.draft->routes); }
  double misfit(const EditPlan& plan) const { return objective_.misfit(costs_of(plan)); }
  bool is_met(const EditPlan& plan) const { return objective_.is_met(costs_of(plan)); }
  bool is_near(const EditPlan& plan) const {
    return misfit(plan) <= to_number(kLandingReach * state_.gains.typical() * std::ssize(first_rises_));
  }

  Costs rises_of(const EditPlan& plan) const {
    Costs rises = costs_of(plan);
    for (std::size_t at = 0; at < rises.size(); ++at) rises[at] = objective_.goals[at].difficulty - rises[at];
    return rises;
  }

  static Directions directions_of(const Costs& rises) {
    return {*std::max_element(rises.begin(), rises.end()) > 0,
            *std::min_element(rises.begin(), rises.end()) < 0};
  }

  bool is_out_of_reach() {
    const Cost rise = std::reduce(first_rises_.begin(), first_rises_.end());
    if (objective_.goals[0].difficulty < 0) return true;
    // Most targets are plainly not, and need no look at the ranges.
    if (rise <= state_.gains.typical() * std::ssize(best_.base->routes[0].edges)) return false;
    PlanTree tree = build_plan_tree(*best_.base, objective_, Costs(first_rises_.size()));
    find_ranges(tree, *best_.base, {.harder = true}, state_);
    return rise > kSurelyOutOfReach * range_of(tree).second;
  }

  /// The paper's passes (section 3.4), from the bare level.
  void attempt() {
    EditPlan plan(best_.base);
    state_.failed_sites.clear();
    state_.last_resort = false;
    for (int round = 0; round < kMostRounds && !is_met(plan); ++round) {
      const EditPlan earlier = plan;
      const double before = misfit(plan);
      fill_round(plan);
      // The parts of a curve are cut by time, so edits can shift a hard move from one to the next.
      if (misfit(plan) > before) plan = earlier;
      // Landing takes several checks, so where those are slow it waits until filling gets no further.
      const bool is_stuck = misfit(plan) == before;
      if (!is_met(plan) && (is_near(plan) ? is_stuck || !is_slow_
                                          : is_stuck && state_.last_resort && !(hurries_ && is_slow_))) {
        const Directions first = directions_of(first_rises_);
        const bool may_ease = first.easier || (state_.last_resort && plan.base->options().eases_to_land);
        land(plan, objective_, {first.harder || state_.last_resort, may_ease}, state_);
      }
      if (misfit(plan) < misfit(best_)) best_ = plan;
      const double at_stake = state_.last_resort ? std::min(before, first_misfit_ - before) : before;
      if (before - misfit(plan) <= kLeastProgress * at_stake && std::exchange(state_.last_resort, true))
        return;
    }
  }

  void fill_round(EditPlan& plan) {
    take_back_excess(plan, rises_of(plan));
    Costs rises = rises_of(plan);
    // To ease what was to be raised, or the reverse, would undo the designer's work for a slip of ours.
    for (std::size_t goal = 0; goal < rises.size() && !objective_.total; ++goal) {
      if ((rises[goal] > 0) != (first_rises_[goal] > 0)) rises[goal] = 0;
    }
    const Draft& draft = *plan.draft;
    // Targets that are far out of reach are all alike, so they give the same level.
    const Cost most = kMostForAMove * state_.gains.typical() * std::ssize(draft.routes[0].edges);
    for (Cost& rise : rises) rise = std::min(rise, most);
    PlanTree tree = build_plan_tree(draft, objective_, rises);
    find_ranges(tree, draft, directions_of(rises), state_);
    const Cost at_once =
        fills_in_turns_ && tree.sequences.back().bypass ? range_of(tree).second / kTurns : most;
    for (Cost& rise : rises) rise = std::min(rise, at_once);
    share_out(tree, draft, rises);
    plan.add(fill_segments(tree, draft, objective_, rises, state_), state_.log);
  }

  /// Where the edits have done more than they were measured to, some of them go again.
  void take_back_excess(EditPlan& plan, Costs rises) {
    std::vector<bool> needless(plan.edits.size());
    std::vector<std::size_t> order(plan.edits.size());
    std::iota(order.begin(), order.end(), 0);
    state_.random.shuffle(order);
    for (const std::size_t at : order) {
      // Each goal has to be past its target by at least the edit's gain.
      const Costs& gains = plan.edits[at].gains;
      needless[at] = plan.edits[at].gain != 0 &&
                     std::equal(gains.begin(), gains.end(), rises.begin(), [](Cost gain, Cost rise) {
                       return std::abs(rise + gain) + std::abs(gain) == std::abs(rise);
                     });
      if (needless[at]) std::transform(rises.begin(), rises.end(), gains.begin(), rises.begin(), std::plus());
    }
    if (std::find(needless.begin(), needless.end(), true) == needless.end()) return;
    std::vector<Edit> edits = plan.edits;
    drop_edits(edits, std::move(needless));
    plan.replace(std::move(edits));
  }

  const Objective& objective_;
  PlannerState state_;
  EditPlan best_;
  Costs first_rises_;
  double first_misfit_ = misfit(best_);
  bool is_slow_ = is_slow_to_check(*best_.base);
  bool fills_in_turns_ = false;
  bool hurries_ = false;  // for a target that is out of reach
};

/// Each gain was measured near its edit, so together they can be a little off.
void scale_gains(EditPlan& plan) {
  if (plan.base->routes.size() > 1) return;
  Cost left = plan.draft->routes[0].difficulty - plan.base->routes[0].difficulty;
  Cost size = 0;
  for (const Edit& edit : plan.edits) {
    left -= edit.gain;
    size += std::abs(edit.gain);
  }
  for (Edit& edit : plan.edits) {
    const Cost own = std::abs(edit.gain);
    const Cost part =
        own == size ? left : to_rounded_cost(to_number(left) * to_number(own) / to_number(size));
    edit.gain += part;
    left -= part;
    size -= own;
  }
}

/// From the ranges of the plan's tree, but for an end at which the plan ran out of edits.
DifficultyRange estimate_range(const EditPlan& plan, const Goal& goal) {
  const Draft& base = *plan.base;
  const Cost before = base.routes[0].difficulty;
  const Cost after = plan.draft->routes[0].difficulty;
  RefusalLog unheard;
  PlannerState state{
      .random = Random(0), .gains = ExpectedGains(base.game()), .log = unheard, .last_resort = true};
  PlanTree tree = build_plan_tree(base, {{goal}}, {0});
  find_ranges(tree, base, {true, true}, state);
  const auto [fall, rise] = range_of(tree);
  DifficultyRange range{before + fall, before + rise};
  for (const Cost sign : {-1, 1}) {
    const bool has_run_out =
        sign * (goal.difficulty - after) > state.gains.typical() && sign * (goal.difficulty - before) > 0;
    if (has_run_out) (sign < 0 ? range.lowest : range.highest) = after;
    range.is_estimate = range.is_estimate || !has_run_out;
  }
  return range;
}

/// Plans for each end, and takes that plan if it is the nearer to the goal.
DifficultyRange search_range(EditPlan& plan, const Goal& goal) {
  constexpr Cost kFarOff = Cost{1} << 50U;
  RefusalLog unheard;
  const auto reach = [&](Cost target) {
    const EditPlan extreme = make_plan(plan.base, {{Goal::around(target, kTolerance)}}, unheard);
    const Cost end = extreme.draft->routes[0].difficulty;
    if (goal.miss(end) < goal.miss(plan.draft->routes[0].difficulty)) plan = extreme;
    return end;
  };
  const Cost lowest = reach(-kFarOff);
  return {lowest, reach(kFarOff)};
}

}  // namespace

EditPlan make_plan(const DraftPtr& base, const Objective& objective, RefusalLog& log) {
  EditPlan plan = Planner(base, objective, log).run();
  // Where a part of a curve cannot be brought to its share, the total still counts.
  if (objective.total && !objective.total->is_reached(plan.draft->routes[0].difficulty)) {
    const Objective total{{*objective.total}};
    const EditPlan rest = Planner(plan.draft, total, log).run();
    plan.edits.insert(plan.edits.end(), rest.edits.begin(), rest.edits.end());
    plan.draft = rest.draft;
  }
  scale_gains(plan);
  return plan;
}

DifficultyRange find_range(EditPlan& plan, const Goal& goal) {
  const Cost after = plan.draft->routes[0].difficulty;
  const DifficultyRange range =
      is_slow_to_check(*plan.base) ? estimate_range(plan, goal) : search_range(plan, goal);
  return {std::min(range.lowest, after), std::max(range.highest, after), range.is_estimate};
}

}  // namespace levelwright
