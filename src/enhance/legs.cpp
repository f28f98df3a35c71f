#include "enhance/legs.hpp"

#include <utility>

#include "enhance/excerpt.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr int kSectionsOfALeg = 10;
constexpr int kFewestLegs = 4;
constexpr int kMostRoundsOfLegs = 16;
constexpr int kRoomAroundALeg = 5;  // cells that may be edited
constexpr double kLegTolerance = 0.1;

struct Leg {
  Cell start;
  Cell exit;
  Area area;
  Cost difficulty = 0;
  int length = 0;  // cells
  std::vector<Edit> edits = {};
};

std::vector<Leg> cut_into_legs(const Draft& draft) {
  const MovementGraph& movement = draft.survey().movement;
  const int length = kSectionsOfALeg * draft.game().placement.section;
  std::vector<Leg> legs;
  for (const Edge& edge : draft.route().edges) {
    const Cell from = movement.cells[edge.from];
    if (legs.empty() || (legs.back().length >= length && draft.level().find_entity(from) == nullptr))
      legs.push_back({from, from, {from, from}});
    Leg& leg = legs.back();
    leg.exit = movement.cells[edge.to];
    leg.area = leg.area.with(leg.exit);
    leg.difficulty += edge.cost;
    leg.length += distance(from, leg.exit);
  }
  for (Leg& leg : legs) leg.area = leg.area.grown(kRoomAroundALeg);
  return legs;
}

/// How a change is shared out: a dull leg is raised first, and a hard one is eased first.
std::vector<double> shares_of(const std::vector<Leg>& legs, Cost now, Cost goal) {
  double length = 0;
  for (const Leg& leg : legs) length += leg.length;
  std::vector<double> shares;
  double sum = 0;
  for (const Leg& leg : legs) {
    const double even = to_number(goal) * leg.length / length;
    const double need = (goal > now ? 1 : -1) * (even - to_number(leg.difficulty));
    sum +=
        shares.emplace_back(std::max(need, 0.0) + std::abs(to_number(goal - now)) * leg.length / length / 2);
  }
  for (double& share : shares) share /= sum;
  return shares;
}

/// Drops the edit that made the hazard, or if it is an older one, all the edits around it.
void take_back(Cell hazard, std::vector<Leg>& legs) {
  const auto made_it = [&](const Edit& edit) {
    return std::any_of(edit.changes.begin(), edit.changes.end(),
                       [&](const CellChange& change) { return change.cell == hazard; });
  };
  for (Leg& leg : legs) {
    if (leg.area.contains(hazard) && std::erase_if(leg.edits, made_it) > 0) return;
  }
  for (Leg& leg : legs) {
    if (leg.area.contains(hazard)) leg.edits.clear();
  }
}

class LegRounds {
 public:
  LegRounds(Draft draft, const Goal& goal, EnhanceOptions options, Cost least_step)
      : draft_(std::move(draft)),
        goal_(goal),
        options_(std::move(options)),
        least_step_(least_step),
        seeds_(options_.seed) {
    options_.detours = 0;
    options_.length = std::nullopt;
    options_.bonuses = options_.finds_range = options_.eases_to_land = options_.cuts_into_legs = false;
  }

  Draft run() {
    // With locks a leg may be walked more than once, and its edits then count as often.
    double caution = draft_.survey().movement.has_working_locks() ? 0.5 : 1;
    const Cost origin = draft_.difficulty();
    for (int round = 0; round < kMostRoundsOfLegs && !goal_.is_reached(draft_.difficulty()); ++round) {
      std::vector<Leg> legs = cut_into_legs(draft_);
      const double wanted = caution * to_number(goal_.difficulty - draft_.difficulty());
      const double planned = std::abs(plan(legs, wanted));
      std::optional<Draft> next = with_what_may_stay(std::move(legs));
      if (next && goal_.miss(next->difficulty()) < goal_.miss(draft_.difficulty())) {
        draft_ = std::move(*next);
      } else if (next) {
        caution /= 2;
      }
      const bool is_spent =
          planned < std::abs(wanted) / 3 && planned <= to_number(std::abs(draft_.difficulty() - origin)) / 10;
      if (is_spent && std::exchange(options_.tries_hard, true)) break;
    }
    return std::move(draft_);
  }

 private:
  /// Gives each leg its edits, and returns what they are expected to add. What one leg misses, the next makes
  /// up.
  double plan(std::vector<Leg>& legs, double wanted) {
    Level level = draft_.level();
    std::vector<Cell> edited;
    const auto keep = [&](const Edit& edit) {
      for (const CellChange& change : edit.changes)
        level.locked.push_back({change.cell, edited.emplace_back(change.cell)});
    };
    std::for_each(draft_.edits().begin(), draft_.edits().end(), keep);
    const std::vector<double> shares = shares_of(legs, draft_.difficulty(), goal_.difficulty);
    // A remainder that is too small to share out is offered whole to one leg after another.
    const bool is_shared = std::abs(wanted) > 2 * to_number(least_step_);
    const std::size_t first = is_shared ? 0 : seeds_.below(legs.size());
    double owed = is_shared ? 0 : wanted;
    double planned = 0;
    for (std::size_t at = 0; at < legs.size(); ++at) {
      Leg& leg = legs[(first + at) % legs.size()];
      if (is_shared) owed += shares[at] * wanted;
      const Cost least = !is_shared ? goal_.tolerance / 2 : at + 1 < legs.size() ? least_step_ : 0;
      if ((wanted > 0 ? owed : -owed) < to_number(least) || leg.start == leg.exit) continue;
      const Excerpt excerpt(level, draft_.game(), leg.area, leg.start, leg.exit);
      options_.target = {Target::Kind::change, owed};
      options_.seed = seeds_.next();
      options_.palette = palette_.for_part([&](Cell cell) {
        return excerpt.shows(cell) ? std::optional(excerpt.within(cell)) : std::nullopt;
      });
      options_.added_earlier.clear();
      for (const Cell cell : edited) {
        if (excerpt.shows(cell)) options_.added_earlier.insert(excerpt.within(cell));
      }
      options_.tolerance = std::min(
          kLegTolerance, to_number(goal_.tolerance) / 3 / std::max(1.0, to_number(leg.difficulty) + owed));
      const std::optional<Enhanced> result = enhance(excerpt.level(), draft_.game(), options_);
      if (!result) continue;
      owed -= to_number(result->after - result->before);
      planned += to_number(result->after - result->before);
      for (const Edit& edit : result->edits) {
        make_changes(level, leg.edits.emplace_back(excerpt.in_whole(edit)));
        keep(leg.edits.back());
      }
    }
    return planned;
  }

  /// The draft with the edits of those legs that the whole level bears.
  std::optional<Draft> with_what_may_stay(std::vector<Leg> legs) {
    constexpr int kMostChecks = 10;
    std::size_t last_count = 0;
    for (int check = 0; check < kMostChecks; ++check) {
      std::vector<Edit> edits;
      for (const Leg& leg : legs) edits.insert(edits.end(), leg.edits.begin(), leg.edits.end());
      if (std::exchange(last_count, edits.size()) == edits.size()) break;
      Draft next = draft_;
      const Draft::Objections objections = next.apply_all(edits);
      if (objections.empty()) return next;
      if (objections.is_unsound) {
        leave_the_terrain_alone(edits);
        break;
      }
      for (const Cell hazard : objections.unfair_hazards) take_back(hazard, legs);
    }
    return std::nullopt;
  }

  /// A way that is cut off may be far from the edit that did it, so there is no telling which to take back.
  void leave_the_terrain_alone(const std::vector<Edit>& edits) {
    for (const Edit& edit : edits) {
      if (changes_any(edit, draft_.game().terrain_classes, draft_.game()))
        options_.left_out.insert(edit.rule->name);
    }
  }

  Draft draft_;
  const Goal& goal_;
  EnhanceOptions options_;                    // for the legs
  const Palette palette_ = options_.palette;  // for the whole level
  Cost least_step_;
  Random seeds_;
};

}  // namespace

bool is_worth_cutting_into_legs(const Draft& draft) {
  return draft.level().rooms.is_plain() && !draft.game().rooms && !draft.game().bands &&
         cut_into_legs(draft).size() > kFewestLegs;
}

Draft enhance_in_legs(const Draft& origin, const Goal& goal, EnhanceOptions options, Cost least_step) {
  options.tries_hard = false;
  Draft varied = LegRounds(origin, goal, options, least_step).run();
  if (goal.miss(varied.difficulty()) <= goal.tolerance + least_step) return varied;
  // Where room is short, the first edits must be strong ones too.
  options.tries_hard = true;
  Draft strong = LegRounds(origin, goal, options, least_step).run();
  return goal.miss(strong.difficulty()) < goal.miss(varied.difficulty()) ? strong : varied;
}

}  // namespace levelwright
