#pragma once

#include <unordered_set>

#include "enhance/edit.hpp"
#include "enhance/refusal.hpp"
#include "support/random.hpp"

namespace levelwright {

/// How much each rule is expected to change the difficulty by: at first the cost of the hazard that it
/// places, and then the mean of what its edits were measured to do. Never negative.
class ExpectedGains {
 public:
  explicit ExpectedGains(const Game& game);

  Cost of(const EditRule& rule) const { return sums_[index(rule)] / counts_[index(rule)]; }
  bool places_hazard(const EditRule& rule) const { return places_hazard_[index(rule)]; }
  void learn(const EditRule& rule, Cost gain);
  /// That of a typical hazard.
  Cost typical() const { return typical_; }
  /// Among the game's rules.
  std::size_t index(const EditRule& rule) const { return static_cast<std::size_t>(&rule - first_rule_); }

 private:
  const EditRule* first_rule_;
  Cost typical_ = kAmountUnit;
  std::vector<Cost> sums_;
  std::vector<Cost> counts_;
  std::vector<bool> places_hazard_;
};

/// What the steps of one search share.
struct PlannerState {
  Random random;
  ExpectedGains gains;
  RefusalLog& log;
  /// Edits tried for one place, of which the strongest is made if none is strong enough. Chance alone gives
  /// the most varied level; choosing gets further where room is short.
  int choices = 1;
  bool last_resort = false;    // whether to use edits of weight 0, and come as near the start as is allowed
  bool spares_ground = false;  // whether making the terrain harder is a last resort too
  std::unordered_set<std::uint64_t> failed_sites = {};  // so that none is tried twice

  double weight_of(const EditRule& rule) const;
  void note_failure(const Candidate& site);
  bool has_failed(const Candidate& site) const;
};

}  // namespace levelwright
