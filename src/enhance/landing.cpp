#include "enhance/landing.hpp"

#include <map>
#include <numeric>

#include "enhance/window.hpp"

namespace levelwright {
namespace {

// Forty options give ten thousand sets, which is enough to hit a hundredth of any sum that they span.
constexpr std::size_t kMostTakeBacks = 12;
constexpr std::size_t kMostOptions = 48;
constexpr std::size_t kLargestSet = 3;
constexpr int kTrialsAtOnce = 6;        // in one segment, before the sums are looked at
constexpr int kMostTrials = 96;         // about half of them give an option
constexpr std::size_t kMostChecks = 5;  // on the whole level; if these do not add up, the measures are stale

class Lander {
 public:
  Lander(EditPlan& plan, const Objective& objective, PlannerState& state)
      : best_(plan),
        origin_(plan),
        objective_(objective),
        state_(state),
        costs_(objective.measure(plan.draft->routes)) {}

  void run(Directions directions) {
    const Draft& draft = *origin_.draft;
    PlanTree tree = build_plan_tree(draft, objective_, Costs(costs_.size()));
    find_ranges(tree, draft, directions, state_);
    Window window(draft, tree, objective_, state_);
    add_take_backs();
    std::vector<std::pair<std::size_t, std::size_t>> places;
    for (std::size_t route = 0; route < tree.sequences.size(); ++route) {
      for (std::size_t at = 0; at < tree.sequences[route].segments.size(); ++at)
        places.emplace_back(route, at);
    }
    state_.random.shuffle(places);
    std::stable_partition(places.begin(), places.end(), [&](std::pair<std::size_t, std::size_t> place) {
      const std::size_t goal = tree.sequences[place.first].segments[place.second].goal;
      return objective_.goals[goal].miss(costs_[goal]) > objective_.goals[goal].aim;
    });
    for (std::size_t turn = 0; !places.empty() && trials_ < kMostTrials && options_.size() < kMostOptions;
         ++turn) {
      draft.options().report("landing", options_.size(), kMostOptions);
      const auto place = places.begin() + static_cast<std::ptrdiff_t>(turn % places.size());
      if (!measure(tree.sequences[place->first].segments[place->second], window, *place)) places.erase(place);
      if (check_sets(true)) return;
    }
    check_sets(false);
  }

 private:
  struct Option {
    Edit edit;  // with the gains of choosing it
    std::optional<std::size_t> takes_back = {};
  };
  using Choice = std::vector<std::size_t>;  // of options

  void add_take_backs() {
    std::vector<std::size_t> order(origin_.edits.size());
    std::iota(order.begin(), order.end(), 0);
    state_.random.shuffle(order);
    for (const std::size_t at : order) {
      if (origin_.edits[at].gain == 0 || options_.size() == kMostTakeBacks) continue;
      Option option{origin_.edits[at], at};
      for (Cost& gain : option.edit.gains) gain = -gain;
      add_option(std::move(option));
    }
  }

  /// False if the segment has no site left.
  bool measure(PlanTree::Segment& segment, Window& window, std::pair<std::size_t, std::size_t> place) {
    for (int trial = 0; trial < kTrialsAtOnce; ++trial) {
      std::vector<double> weights;
      for (const auto& [rule, sites] : segment.pools)
        weights.push_back(sites.empty() ? 0
                                        : state_.weight_of(*rule) /
                                              (1 + times_too_large_[rule] * times_too_large_[rule]));
      const std::size_t drawn = state_.random.weighted(weights);
      if (drawn == weights.size()) return false;
      std::optional<Window::Step> step =
          window.try_next(segment.pools[drawn], *window.open_at(place.first, place.second));
      trials_ += step || !segment.pools[drawn].sites.empty() ? 1 : 0;
      // An edit that works against its rule's purpose looks like a slip.
      if (!step || step->gain == 0 || (step->gain > 0) != (step->edit.rule->effect == Effect::harder))
        continue;
      const Cost lacking = objective_.goals[segment.goal].difficulty - costs_[segment.goal];
      if (step->gain * (lacking > 0 ? 1 : -1) > std::abs(lacking)) {
        state_.log.note_too_large(*step->edit.rule, step->gain);
        ++times_too_large_[step->edit.rule];
      }
      add_option({std::move(step->edit)});
    }
    return true;
  }

  void add_option(Option option) {
    options_.push_back(std::move(option));
    Choice choice;
    Costs sum = costs_;
    extend(choice, sum, options_.size() - 1);
  }

  /// Ranks the choice with this option in it, and with earlier ones too.
  void extend(Choice& choice, Costs& sum, std::size_t next) {
    const Edit& edit = options_[next].edit;
    const auto clashes = [&](std::size_t other) {
      return distance(options_[other].edit.cell, edit.cell) < origin_.base->game().placement.spacing &&
             !(options_[other].takes_back || options_[next].takes_back);
    };
    if (std::any_of(choice.begin(), choice.end(), clashes)) return;
    choice.push_back(next);
    std::transform(sum.begin(), sum.end(), edit.gains.begin(), sum.begin(), std::plus());
    // Of the sets that would do, the smallest is likeliest to add up as it was measured.
    const double misfit = objective_.misfit(sum);
    if (misfit < least_misfit_) {
      const Rank rank{objective_.is_met(sum, &Goal::aim) ? choice.size() : kLargestSet + 1, misfit};
      if (sets_.size() < kMostChecks || rank < sets_.rbegin()->first) sets_.emplace(rank, choice);
      if (sets_.size() > kMostChecks) sets_.erase(std::prev(sets_.end()));
    }
    for (std::size_t earlier = 0; earlier < next && choice.size() < kLargestSet; ++earlier)
      extend(choice, sum, earlier);
    std::transform(sum.begin(), sum.end(), edit.gains.begin(), sum.begin(), std::minus());
    choice.pop_back();
  }

  /// True once there is nothing more to do.
  bool check_sets(bool only_hits) {
    while (!sets_.empty() && checks_ < kMostChecks &&
           (!only_hits || sets_.begin()->first.first <= kLargestSet)) {
      const auto [rank, choice] = *sets_.begin();
      sets_.erase(sets_.begin());
      const auto has_failed = [&](std::size_t option) { return failed_.contains(option); };
      if (rank.second >= least_misfit_ || std::any_of(choice.begin(), choice.end(), has_failed)) continue;
      ++checks_;
      if (!check(choice)) failed_.insert(choice[0]);
      if (objective_.is_met(objective_.measure(best_.draft->routes))) return true;
    }
    return checks_ == kMostChecks;
  }

  bool check(const Choice& choice) {
    std::vector<Edit> edits = origin_.edits;
    std::vector<bool> taken_back(edits.size() + choice.size());
    for (const std::size_t at : choice) {
      if (const std::optional<std::size_t> edit = options_[at].takes_back) {
        taken_back[*edit] = true;
      } else {
        edits.push_back(options_[at].edit);
      }
    }
    drop_edits(edits, taken_back);
    const auto misfit_of = [&](const Draft& draft) {
      return objective_.misfit(objective_.measure(draft.routes));
    };
    if (!best_.replace(std::move(edits), [&](const Draft& draft) { return misfit_of(draft) < least_misfit_; })
             .draft)
      return false;
    least_misfit_ = misfit_of(*best_.draft);
    return true;
  }

  using Rank = std::pair<std::size_t, double>;  // the size of a set that would do, and the misfit

  EditPlan& best_;
  const EditPlan origin_;
  const Objective& objective_;
  PlannerState& state_;
  Costs costs_;
  double least_misfit_ = objective_.misfit(costs_);
  std::vector<Option> options_;
  std::multimap<Rank, Choice> sets_;                // the likeliest
  std::set<std::size_t> failed_;                    // options
  std::map<const EditRule*, int> times_too_large_;  // so that the finer rules get their turn
  int trials_ = 0;
  std::size_t checks_ = 0;
};

}  // namespace

void land(EditPlan& plan, const Objective& objective, Directions directions, PlannerState& state) {
  Lander(plan, objective, state).run(directions);
}

}  // namespace levelwright
