#include "enhance/shaping.hpp"

#include <cmath>
#include <map>

#include "enhance/sections.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr int kAttempts = 4;
constexpr int kMostRounds = 120;
constexpr int kMostIdleRounds = 8;
constexpr std::size_t kSetsTried = 6;
constexpr double kWorthOfFlow = 0.5;  // a route wholly in flow, against the misfit

using Parts = std::vector<Cost>;

class Shaper {
 public:
  Shaper(Draft& draft, const Goal& goal, const Parts& targets, const Temper& temper, std::uint64_t seed)
      : draft_(draft), goal_(goal), targets_(targets), temper_(temper), random_(seed) {}

  /// Returns the misfit that is left.
  double run() {
    for (int round = 0, idle = 0; round < kMostRounds && idle < kMostIdleRounds && misfit(parts()) > 0;
         ++round)
      idle = improve(idle) ? 0 : idle + 1;
    return misfit(parts());
  }

 private:
  struct Option {
    Candidate candidate;
    Parts gains;
  };
  using Choice = std::vector<std::size_t>;  // of options

  Parts parts() const { return difficulty_by_part(draft_.route(), targets_.size()); }

  double excess_of(const Parts& parts, std::size_t part) const {
    return static_cast<double>(parts[part] - targets_[part]) /
           static_cast<double>(std::max<Cost>(targets_[part], 1));
  }

  /// 0 once every part and the total are comfortably within their tolerances.
  double misfit(const Parts& parts) const {
    constexpr double kWeightOfTotal = 2;
    double sum = 0;
    Cost total = 0;
    for (std::size_t part = 0; part < parts.size(); ++part) {
      const double beyond = std::max(0.0, std::abs(excess_of(parts, part)) - kCurveTolerance * 2 / 3);
      sum += beyond * beyond;
      total += parts[part];
    }
    const double off = static_cast<double>(std::max<Cost>(0, goal_.miss(total) - goal_.tolerance)) /
                       static_cast<double>(std::max<Cost>(goal_.difficulty, 1));
    return std::sqrt(sum) + kWeightOfTotal * std::min(off, 0.02 + off / 4);
  }

  /// The further a part is from its target, the likelier.
  std::size_t draw_part(const Parts& now) {
    std::vector<double> weights;
    for (std::size_t part = 0; part < now.size(); ++part)
      weights.push_back(0.001 + excess_of(now, part) * excess_of(now, part));
    return random_.weighted(weights);
  }

  /// What single edits in one part would do. The more rounds have failed, the more kinds of edit are tried.
  std::vector<Option> measure(std::size_t part, const Parts& now, int idle) {
    const Sections sections(draft_, parts_of_edges(draft_.route(), now.size()), now.size());
    const Effect wanted = excess_of(now, part) < 0 ? Effect::harder : Effect::easier;
    const std::vector<EditRule>& rules = draft_.game().edit_rules;
    std::vector<std::vector<Candidate>> pools(rules.size());
    std::vector<double> weights(rules.size());
    for (std::size_t at = 0; at < rules.size(); ++at) {
      const EditRule& rule = rules[at];
      if (rule.effect != wanted &&
          (idle == 0 || (rule.effect != Effect::harder && rule.effect != Effect::easier)))
        continue;
      if (rule.weight == 0 && idle < 2) continue;
      pools[at] = sections.candidates(draft_, rule, idle > 0);
      std::erase_if(pools[at], [&](const Candidate& candidate) {
        return sections.section_of(candidate.match.anchor) != part;
      });
      random_.shuffle(pools[at]);
      weights[at] = pools[at].empty() ? 0 : std::max(rule.weight, 0.5);
    }
    std::vector<Option> options;
    const std::size_t most = idle == 0 ? 10 : 24;
    for (std::size_t tries = 0; options.size() < most && tries < 4 * most; ++tries) {
      const std::size_t rule = random_.weighted(weights);
      if (rule == rules.size()) break;
      const Candidate candidate = pools[rule].back();
      pools[rule].pop_back();
      weights[rule] *= pools[rule].empty() ? 0 : 0.8;
      if (!draft_.apply(candidate)) continue;
      Parts gains = parts();
      std::transform(gains.begin(), gains.end(), now.begin(), gains.begin(), std::minus());
      if (draft_.edits().back().gain != 0 || draft_.route_moved())
        options.push_back({candidate, std::move(gains)});
      draft_.undo();
    }
    return options;
  }

  /// The sets of up to three whose sums fit best.
  std::multimap<double, Choice> likeliest_sets(const std::vector<Option>& options, const Parts& now) const {
    std::multimap<double, Choice> sets;
    const auto extend = [&](const auto& self, const Choice& choice, const Parts& sum) -> void {
      for (std::size_t next = choice.empty() ? 0 : choice.back() + 1; next < options.size(); ++next) {
        const auto clashes = [&](std::size_t other) {
          return distance(options[other].candidate.match.anchor, options[next].candidate.match.anchor) <
                 draft_.game().placement.spacing;
        };
        if (std::any_of(choice.begin(), choice.end(), clashes)) continue;
        Choice larger = choice;
        larger.push_back(next);
        Parts total = sum;
        std::transform(total.begin(), total.end(), options[next].gains.begin(), total.begin(), std::plus());
        sets.emplace(misfit(total) + 1e-3 * static_cast<double>(larger.size()), larger);
        if (sets.size() > kSetsTried) sets.erase(std::prev(sets.end()));
        if (larger.size() < 3) self(self, larger, total);
      }
    };
    extend(extend, {}, now);
    return sets;
  }

  /// Returns how many were made.
  std::size_t make(const std::vector<Option>& options, const Choice& choice) {
    std::size_t made = 0;
    while (made < choice.size() && draft_.apply(options[choice[made]].candidate) && draft_.confirm()) ++made;
    return made;
  }

  bool improve(int idle) {
    const Parts now = parts();
    const std::vector<Option> options = measure(draw_part(now), now, idle);
    std::optional<std::pair<double, Choice>> best;
    for (auto& [expected, choice] : likeliest_sets(options, now)) {
      choice.resize(make(options, choice));
      const double left = misfit(parts());
      const double score = left - kWorthOfFlow * pacing_of(draft_.route(), temper_).flow();
      if (left < misfit(now) - 1e-4 && (!best || score < best->first)) best = {score, choice};
      for (std::size_t made = 0; made < choice.size(); ++made) draft_.undo();
    }
    if (!best) return false;
    make(options, best->second);
    draft_.settle();
    return true;
  }

  Draft& draft_;
  const Goal& goal_;
  const Parts& targets_;
  const Temper& temper_;
  Random random_;
};

}  // namespace

std::vector<Cost> part_targets(const Curve& curve, Cost total) {
  std::vector<Cost> targets;
  targets.reserve(curve.shares.size());
  for (const double share : curve.shares)
    targets.push_back(static_cast<Cost>(share * static_cast<double>(total)));
  return targets;
}

bool follows(const Route& route, const std::vector<Cost>& targets) {
  const Parts parts = difficulty_by_part(route, targets.size());
  return std::equal(parts.begin(), parts.end(), targets.begin(), [](Cost part, Cost target) {
    return Goal::around(target, kCurveTolerance).is_reached(part);
  });
}

Draft shape(const Draft& origin, const Goal& goal, const Curve& curve, const Temper& temper,
            std::uint64_t seed) {
  const Parts targets = part_targets(curve, goal.difficulty);
  Random seeds(seed);
  Draft best = origin;
  double least = INFINITY;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Draft draft = origin;
    const double left = Shaper(draft, goal, targets, temper, seeds.next()).run();
    if (goal.is_reached(draft.difficulty()) && follows(draft.route(), targets)) return draft;
    if (left >= least) continue;
    least = left;
    best = std::move(draft);
  }
  return best;
}

}  // namespace levelwright
