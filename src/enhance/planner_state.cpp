#include "enhance/planner_state.hpp"

#include "enhance/placement.hpp"

namespace levelwright {
namespace {

std::uint64_t key_of(const Candidate& site, std::size_t rule) {
  // Both sides of a level fit in 17 bits.
  auto key =
      std::uint64_t{rule} << 12U | static_cast<std::uint64_t>(site.pattern - site.rule->patterns.data());
  for (const int number : {site.match.anchor.column, site.match.anchor.row})
    key = key << 17U | static_cast<std::uint64_t>(number);
  return key;
}

}  // namespace

ExpectedGains::ExpectedGains(const Game& game)
    : first_rule_(game.edit_rules.data()), counts_(game.edit_rules.size(), 1) {
  std::vector<double> costs;
  for (const HazardRule& rule : game.hazard_rules) costs.push_back(rule.cost);
  std::sort(costs.begin(), costs.end());
  if (!costs.empty()) typical_ = std::max<Cost>(1, to_amount(costs[costs.size() / 2]));
  // A change of terrain is taken to add one short jump over a pit, which needs about a quarter of the best
  // jump.
  constexpr double kStrainSquared = 1.0 / 16;
  Cost jump = typical_;
  for (const MoveCosts& move : game.costs) {
    jump = std::max(jump, to_amount(move.base + move.over_pit + move.pit_width +
                                    kStrainSquared * (move.strain + move.strain_over_pit)));
  }
  for (const EditRule& rule : game.edit_rules) {
    const std::optional<Cost> hazard = hazard_placed_by(rule, game);
    const auto is_deadly = [&](const Put& put) {
      const Thing& thing = game.legend.things()[put.thing];
      return put.action == Put::Action::place && !thing.is_entity && is_deadly_tile(thing.symbol, game);
    };
    const bool makes_a_jump =
        hazard ? std::any_of(rule.puts.begin(), rule.puts.end(), is_deadly) : rule.effect == Effect::harder;
    places_hazard_.push_back(hazard.has_value());
    sums_.push_back(std::max<Cost>(makes_a_jump ? jump : 1, hazard.value_or(typical_)));
  }
}

void ExpectedGains::learn(const EditRule& rule, Cost gain) {
  if (gain == 0) return;
  sums_[index(rule)] += std::abs(gain);
  ++counts_[index(rule)];
}

double PlannerState::weight_of(const EditRule& rule) const {
  constexpr double kOfLastResort = 0.1;  // so that the usual edits still come first wherever they fit
  const bool changes_ground = rule.effect == Effect::harder && (!gains.places_hazard(rule) || !rule.on_layer);
  if (rule.weight > 0 && !(spares_ground && changes_ground)) return rule.weight;
  return last_resort ? kOfLastResort : 0;
}

void PlannerState::note_failure(const Candidate& site) {
  failed_sites.insert(key_of(site, gains.index(*site.rule)));
}

bool PlannerState::has_failed(const Candidate& site) const {
  return !failed_sites.empty() && failed_sites.contains(key_of(site, gains.index(*site.rule)));
}

}  // namespace levelwright
