#include "enhance/landing.hpp"

#include <algorithm>

#include "enhance/sections.hpp"

namespace levelwright {
namespace {

/// How much one round of the search may try.
struct Budget {
  std::size_t options;
  int extractions;
};
constexpr Budget kUsualEdits{32, 4};
constexpr Budget kAllEdits{96, 40};
constexpr std::size_t kSetsTriedEachRound = 12;

class LandingSearch {
 public:
  LandingSearch(Draft& draft, const Goal& goal, Random& random)
      : draft_(draft),
        goal_(goal),
        random_(random),
        sections_(draft),
        origin_(draft.difficulty()),
        best_(origin_) {}

  std::vector<Candidate> run() {
    const Effect wanted = goal_.difficulty > origin_ ? Effect::harder : Effect::easier;
    fill_pools(false, [&](const EditRule& rule) { return rule.effect == wanted && rule.weight > 0; });
    // With locks even an enemy changes the moves, so nothing could be measured without extracting.
    search({kUsualEdits.options, draft_.game().locks ? kAllEdits.extractions : kUsualEdits.extractions});
    // Only if those do not do: edits of weight 0, and a step too far with a step back.
    if (!goal_.is_reached(best_)) {
      fill_pools(true, [](const EditRule& rule) {
        return rule.effect == Effect::harder || rule.effect == Effect::easier;
      });
      search(kAllEdits);
    }
    return best_set_;
  }

 private:
  struct Option {
    Candidate candidate;
    Cost gain;
  };
  struct Pool {
    std::vector<Candidate> candidates;
    bool reshapes = false;
  };
  using Choice = std::vector<std::size_t>;  // of options

  template <typename Wanted>
  void fill_pools(bool all_means, Wanted wanted) {
    pools_.clear();
    for (const EditRule& rule : draft_.game().edit_rules) {
      if (!wanted(rule)) continue;
      pools_.push_back({sections_.candidates(draft_, rule, all_means)});
      random_.shuffle(pools_.back().candidates);
    }
    random_.shuffle(pools_);
  }

  /// Measures the rules' candidates in turn, so that the options differ as much as they can.
  void search(Budget budget) {
    const int last_extraction = draft_.extractions() + budget.extractions;
    for (bool any_left = true; any_left && options_.size() < budget.options;) {
      any_left = false;
      for (Pool& pool : pools_) {
        if (pool.candidates.empty() || (pool.reshapes && draft_.extractions() >= last_extraction)) continue;
        any_left = true;
        measure_next(pool);
        if (goal_.is_hit(best_)) return;
      }
    }
    try_best_sums();
  }

  void measure_next(Pool& pool) {
    const Candidate candidate = pool.candidates.back();
    pool.candidates.pop_back();
    const int extractions = draft_.extractions();
    if (draft_.apply(candidate)) {
      const Cost gain = draft_.difficulty() - origin_;
      const bool is_best = goal_.miss(draft_.difficulty()) < goal_.miss(best_);
      if (!is_best || draft_.confirm()) {
        if (gain != 0) options_.push_back({candidate, gain});
        note({candidate});
        draft_.undo();
      }
    }
    pool.reshapes = pool.reshapes || draft_.extractions() != extractions;
  }

  void note(std::vector<Candidate> set) {
    if (goal_.miss(draft_.difficulty()) >= goal_.miss(best_)) return;
    best_ = draft_.difficulty();
    best_set_ = std::move(set);
  }

  bool clash(std::size_t first, std::size_t second) const {
    return distance(options_[first].candidate.match.anchor, options_[second].candidate.match.anchor) <
           draft_.game().placement.spacing;
  }

  /// Gains add up only if the edits leave each other alone, so the likeliest sums are tried in full.
  void try_best_sums() {
    std::vector<std::pair<Cost, Choice>> sums;
    const auto consider = [&](std::initializer_list<std::size_t> choice) {
      Cost sum = origin_;
      for (const std::size_t option : choice) sum += options_[option].gain;
      // All hits rank alike, so that a pair comes before a triple.
      const Cost rank = goal_.is_hit(sum) ? static_cast<Cost>(choice.size()) : goal_.miss(sum);
      if (rank >= goal_.miss(best_) || (sums.size() == kSetsTriedEachRound && rank >= sums.back().first))
        return;
      const auto position =
          std::find_if(sums.begin(), sums.end(), [&](const auto& other) { return other.first > rank; });
      sums.emplace(position, rank, choice);
      if (sums.size() > kSetsTriedEachRound) sums.pop_back();
    };
    for (std::size_t first = 0; first < options_.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        if (clash(first, second)) continue;
        consider({first, second});
        for (std::size_t third = 0; third < second; ++third) {
          if (!clash(first, third) && !clash(second, third)) consider({first, second, third});
        }
      }
    }
    for (const auto& [rank, choice] : sums) {
      if (goal_.is_hit(best_) || rank >= goal_.miss(best_)) break;
      try_in_full(choice);
    }
  }

  void try_in_full(const Choice& choice) {
    std::vector<Candidate> set;
    for (const std::size_t option : choice) {
      if (!draft_.apply(options_[option].candidate) || !draft_.confirm()) break;
      set.push_back(options_[option].candidate);
      note(set);
    }
    for (std::size_t made = 0; made < set.size(); ++made) draft_.undo();
  }

  Draft& draft_;
  const Goal& goal_;
  Random& random_;
  Sections sections_;
  Cost origin_;
  std::vector<Pool> pools_;
  std::vector<Option> options_;
  Cost best_;
  std::vector<Candidate> best_set_;
};

}  // namespace

std::vector<Candidate> search_landing(Draft& draft, const Goal& goal, Random& random) {
  return LandingSearch(draft, goal, random).run();
}

}  // namespace levelwright
