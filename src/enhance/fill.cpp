#include "enhance/fill.hpp"

#include "enhance/window.hpp"

namespace levelwright {
namespace {

/// For variety, a rule's weight is divided by one, plus this much for each use in the level, and much more
/// for each in the same segment.
constexpr double kWearOfUse = 0.25;
constexpr double kWearOfUseHere = 3;

/// Failed trials after which a segment's share passes to the next, for each of the planner's choices.
constexpr int kPatience = 3;

/// Raising one of several equal ways gains nothing until the others are raised too, and neither does taking
/// one of several enemies off a way. So many such edits may wait for one that gains.
constexpr std::size_t kMostPending = 3;

class Filler {
 public:
  Filler(PlanTree& tree, const Draft& draft, const Objective& objective, const Costs& rises,
         PlannerState& state)
      : tree_(tree),
        draft_(draft),
        objective_(objective),
        leeway_(std::min(objective.total.value_or(objective.goals[0]).aim / 4, state.gains.typical())),
        state_(state),
        window_(draft, tree, objective, state),
        lacking_(rises),
        owed_(rises.size() + 1),
        wear_(draft.game().edit_rules.size(), 1) {}

  std::vector<Edit> run() {
    // The alternatives come first, or they would take the player away from each edit on the routes.
    const std::size_t count = tree_.sequences.size();
    for (std::size_t turn = 0; turn < count; ++turn) {
      const std::size_t number = (turn + draft_.routes.size()) % count;
      const std::size_t segments = tree_.sequences[number].segments.size();
      owed_.back() = 0;
      // What is still owed at the end is offered to each segment again, on the way back.
      for (std::size_t step = 0; step < 2 * segments; ++step) {
        draft_.options().report("filling segments", 2 * turn * segments + step, 2 * count * segments);
        is_going_back_ = step >= segments;
        fill(number, is_going_back_ ? 2 * segments - 1 - step : step);
      }
    }
    return window_.take_edits();
  }

 private:
  bool is_on_alternative() const { return goal_ == lacking_.size(); }

  void fill(std::size_t sequence, std::size_t at) {
    PlanTree::Segment& segment = tree_.sequences[sequence].segments[at];
    goal_ = tree_.sequences[sequence].bypass ? lacking_.size() : segment.goal;
    owed_[goal_] += std::exchange(segment.share, 0);
    sign_ = is_on_alternative() || lacking_[goal_] > 0 ? 1 : -1;
    wear_here_ = wear_;
    patience_ = kPatience * state_.choices;
    std::vector<Window::Step> steps;
    while (find_step(sequence, at, steps)) {
      for (Window::Step& step : std::exchange(steps, {})) keep(std::move(step));
      --segment.room;
    }
  }

  /// Appends the strongest of a few steps that gain, after any that had to come before it. False if none is
  /// found.
  bool find_step(std::size_t sequence, std::size_t at, std::vector<Window::Step>& steps) {
    PlanTree::Segment& segment = tree_.sequences[sequence].segments[at];
    const Cost wanted = sign_ * owed_[goal_];
    // An attempt with more choices follows one that ran out of room, so it counts on fewer edits.
    const Cost each = wanted * state_.choices / std::max(1, segment.room);
    std::optional<Window::Step> strongest;
    for (int compared = 0; wanted > leeway_ && compared < state_.choices && patience_ > 0;) {
      PlanTree::Pool* pool = draw_pool(segment, wanted, each);
      if (pool == nullptr) break;
      std::optional<Window::Step> step =
          window_.try_next(*pool, steps.empty() ? *window_.open_at(sequence, at) : *steps.back().draft);
      const bool is_usable = step && fits(*step, wanted);
      if (is_usable && sign_ * step->gain > 0) {
        compared = sign_ * step->gain >= each ? state_.choices : compared + 1;
        if (!strongest || sign_ * step->gain > sign_ * strongest->gain) strongest = std::move(step);
      } else if (is_usable && !strongest && steps.size() < kMostPending && may_lead_on(*step)) {
        steps.push_back(std::move(*step));
      } else {
        patience_ -= step || !pool->sites.empty() ? 1 : 0;
        wear_here_[state_.gains.index(*pool->rule)] += 1;
      }
    }
    if (strongest) steps.push_back(std::move(*strongest));
    return strongest.has_value();
  }

  bool may_lead_on(const Window::Step& step) const {
    return step.gain == 0 &&
           (sign_ > 0 ? step.moves_route : state_.last_resort && !step.edit.reshapes(draft_.game()));
  }

  /// The rule is drawn by its weight, and less often if edits of its size cannot give the segment `each`. A
  /// large one is then waited for until enough is owed, or the smallest would always be taken. Null for now.
  PlanTree::Pool* draw_pool(PlanTree::Segment& segment, Cost wanted, Cost each) {
    const Cost most = is_on_alternative() ? kNoWay / 2 : sign_ * lacking_[goal_] + leeway_;
    std::vector<double> weights;
    std::size_t drawn = segment.pools.size();
    for (const auto& [rule, sites] : segment.pools) {
      const Cost gain = state_.gains.of(*rule);
      const double strength = std::min(1.0, to_number(gain) / to_number(std::max<Cost>(each, 1)));
      const bool can_serve =
          !sites.empty() && (rule->effect == Effect::harder) == (sign_ > 0) && gain <= 2 * most;
      if (can_serve && rule == awaited_) drawn = weights.size();
      weights.push_back(can_serve ? state_.weight_of(*rule) * strength * strength /
                                        wear_here_[state_.gains.index(*rule)]
                                  : 0);
    }
    if (drawn == weights.size()) drawn = state_.random.weighted(weights);
    if (drawn == weights.size()) return nullptr;
    const EditRule* rule = segment.pools[drawn].rule;
    // An alternative has no later segment that could make up for it, and it does no harm to overshoot there.
    const bool is_due =
        is_on_alternative() || is_going_back_ || std::min(state_.gains.of(*rule), most) <= 2 * wanted;
    awaited_ = is_due ? nullptr : rule;
    return is_due ? &segment.pools[drawn] : nullptr;
  }

  /// Whether it is not far more than is owed here, and takes no goal past its target or away from it.
  bool fits(const Window::Step& step, Cost wanted) const {
    bool fits = std::abs(step.gain) <= 2 * (wanted + state_.gains.of(*step.edit.rule));
    for (std::size_t goal = 0; goal < lacking_.size(); ++goal) {
      const Cost gain = step.edit.gains[goal];
      const Cost leeway = goal == goal_ || is_on_alternative() ? leeway_ : objective_.goals[goal].aim / 2;
      fits = fits && gain <= std::max<Cost>(lacking_[goal], 0) + leeway &&
             gain >= std::min<Cost>(lacking_[goal], 0) - leeway;
    }
    return fits;
  }

  void keep(Window::Step step) {
    wear_[state_.gains.index(*step.edit.rule)] += kWearOfUse;
    wear_here_[state_.gains.index(*step.edit.rule)] += kWearOfUseHere;
    if (is_on_alternative()) owed_.back() -= step.gain;
    for (std::size_t goal = 0; goal < lacking_.size(); ++goal) {
      lacking_[goal] -= step.edit.gains[goal];
      owed_[goal] -= step.edit.gains[goal];
    }
    window_.keep(std::move(step));
  }

  PlanTree& tree_;
  const Draft& draft_;
  const Objective& objective_;
  Cost leeway_;  // a quarter of the tolerance, so that the errors of measuring in windows fit in the rest
  PlannerState& state_;
  Window window_;
  Costs lacking_;             // of each goal's rise
  Costs owed_;                // of the shares so far; the last is for the alternative under way
  std::vector<double> wear_;  // for each rule
  // Of the segment under way.
  std::vector<double> wear_here_;
  int patience_ = 0;
  std::size_t goal_ = 0;
  Cost sign_ = 1;
  bool is_going_back_ = false;
  const EditRule* awaited_ = nullptr;
};

}  // namespace

std::vector<Edit> fill_segments(PlanTree& tree, const Draft& draft, const Objective& objective,
                                const Costs& rises, PlannerState& state) {
  return Filler(tree, draft, objective, rises, state).run();
}

}  // namespace levelwright
