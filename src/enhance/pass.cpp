#include "enhance/pass.hpp"

#include <algorithm>

#include "enhance/sections.hpp"

namespace levelwright {
namespace {

class Pass {
 public:
  Pass(Draft& draft, const Goal& goal, const PassOptions& options, Random& random)
      : draft_(draft),
        goal_(goal),
        options_(options),
        random_(random),
        rules_(draft.game().edit_rules),
        sections_(draft),
        sign_(goal.difficulty > draft.difficulty() ? 1 : -1),
        pools_(sections_.size(), Pool(rules_.size())) {
    for (std::size_t section = 0; section < sections_.size(); ++section)
      load_.push_back(sections_.difficulty(section));

    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      if (rules_[rule].effect != (sign_ > 0 ? Effect::harder : Effect::easier) || weight_of(rule) == 0)
        continue;
      for (const Candidate& candidate : sections_.candidates(draft, rules_[rule], options.all_means)) {
        pools_[sections_.section_of(candidate.match.anchor)][rule].push_back(candidate);
      }
    }
  }

  PassResult run() {
    // A few edits that are too large show that the goal is near; the exact search then does better.
    constexpr int kMostTooLarge = 2;
    const int most_too_large = options_.reserve > 0 ? kMostTooLarge * options_.choices : INT_MAX;
    PassResult result;
    while (static_cast<std::size_t>(result.edits) < sections_.size() && !goal_.is_hit(draft_.difficulty()) &&
           too_large_ < most_too_large) {
      const std::size_t section = random_.weighted(section_weights());
      if (section == sections_.size()) break;
      if (!edit_section(section)) continue;
      load_[section] += draft_.edits().back().gain;
      draft_.settle();
      ++result.edits;
    }
    result.met_the_goal = too_large_ > 0;
    return result;
  }

 private:
  using Pool = std::vector<std::vector<Candidate>>;  // for each rule

  double weight_of(std::size_t rule) const {
    constexpr double kLastResort = 0.1;
    return rules_[rule].weight == 0 && options_.all_means ? kLastResort : rules_[rule].weight;
  }

  /// A section is drawn by how far it is from the mean that the goal asks of each: a dull one is raised
  /// first, and a frustrating one eased first.
  std::vector<double> section_weights() const {
    constexpr double kLeast = 0.01;
    const double mean = std::max(to_number(goal_.difficulty) / static_cast<double>(sections_.size()), 0.0);
    const double scale = std::max(mean, 1.0);
    std::vector<double> weights;
    for (std::size_t section = 0; section < sections_.size(); ++section) {
      const double need =
          std::max(0.0, static_cast<double>(sign_) * (mean - to_number(load_[section])) / scale);
      const Pool& pool = pools_[section];
      const bool empty =
          std::all_of(pool.begin(), pool.end(), [](const auto& candidates) { return candidates.empty(); });
      weights.push_back(empty ? 0 : kLeast + need * need);
    }
    return weights;
  }

  /// For variety, a rule grows less likely with each use, and much less with each use in this section.
  std::vector<double> rule_weights(std::size_t section) const {
    constexpr double kPerUse = 0.25;
    constexpr double kPerUseHere = 3;
    std::vector<double> wear(rules_.size(), 1);
    for (const Edit& edit : draft_.edits()) {
      wear[static_cast<std::size_t>(edit.rule - rules_.data())] +=
          sections_.section_of(edit.cell) == section ? kPerUseHere : kPerUse;
    }
    std::vector<double> weights;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      weights.push_back(pools_[section][rule].empty() ? 0 : weight_of(rule) / wear[rule]);
    }
    return weights;
  }

  /// Takes a candidate out of the pool: of two at random, the one further from the edits so far.
  std::optional<Candidate> draw(std::size_t section) {
    const std::size_t rule = random_.weighted(rule_weights(section));
    if (rule == rules_.size()) return std::nullopt;
    std::vector<Candidate>& candidates = pools_[section][rule];
    const auto room_around = [&](std::size_t index) {
      int least = INT_MAX;
      for (const Hazard& hazard : draft_.survey().hazards)
        least = std::min(least, distance(hazard.cell, candidates[index].match.anchor));
      return least;
    };
    const std::size_t first = random_.below(candidates.size());
    const std::size_t second = random_.below(candidates.size());
    std::swap(candidates[room_around(second) > room_around(first) ? second : first], candidates.back());
    const Candidate drawn = candidates.back();
    candidates.pop_back();
    return drawn;
  }

  /// Makes the edit if it is a step towards the goal.
  bool step_by(const Candidate& candidate) {
    if (!draft_.apply(candidate)) return false;
    const Cost progress = sign_ * draft_.edits().back().gain;
    // Raising one of two equal alternatives gains nothing yet: it moves the route, and the other is next.
    const bool helps =
        progress > 0 || (progress == 0 && (sign_ > 0 ? draft_.route_moved() : options_.all_means));
    const bool fits = goal_.is_hit(draft_.difficulty()) ||
                      sign_ * (goal_.difficulty - draft_.difficulty()) >= options_.reserve;
    if (helps && fits) return true;
    if (helps) ++too_large_;
    draft_.undo();
    return false;
  }

  bool edit_section(std::size_t section) {
    if (options_.choices == 1) {
      const std::optional<Candidate> candidate = draw(section);
      return candidate && step_by(*candidate) && draft_.confirm();
    }
    std::optional<Candidate> strongest;
    Cost most = -1;
    for (int compared = 0; compared < options_.choices;) {
      const std::optional<Candidate> candidate = draw(section);
      if (!candidate) break;
      if (!step_by(*candidate)) continue;
      ++compared;
      if (const Cost progress = sign_ * draft_.edits().back().gain; progress > most) {
        most = progress;
        strongest = candidate;
      }
      draft_.undo();
    }
    return strongest && step_by(*strongest) && draft_.confirm();
  }

  Draft& draft_;
  const Goal& goal_;
  const PassOptions& options_;
  Random& random_;
  const std::vector<EditRule>& rules_;
  Sections sections_;
  Cost sign_;
  std::vector<Pool> pools_;  // for each section
  std::vector<Cost> load_;   // the difficulty of each section, edits of this pass included
  int too_large_ = 0;
};

}  // namespace

PassResult run_pass(Draft& draft, const Goal& goal, const PassOptions& options, Random& random) {
  return Pass(draft, goal, options, random).run();
}

}  // namespace levelwright
