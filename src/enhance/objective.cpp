#include "enhance/objective.hpp"

#include <numeric>

#include "analysis/pacing.hpp"

namespace levelwright {

Objective Objective::along(const Curve& curve, const Goal& total) {
  Objective objective{{}, total};
  for (const double share : curve.shares) {
    objective.goals.push_back(
        Goal::around(static_cast<Cost>(share * static_cast<double>(total.difficulty)), kCurveTolerance));
  }
  return objective;
}

std::vector<std::size_t> Objective::goals_of_edges(std::span<const Route> routes, std::size_t route) const {
  const std::size_t parts = goals.size() / routes.size();
  std::vector<std::size_t> indexes = parts_of_edges(routes[route], parts);
  for (std::size_t& index : indexes) index += route * parts;
  return indexes;
}

Costs Objective::measure(std::span<const Route> routes) const {
  Costs costs;
  for (const Route& route : routes) {
    const Costs parts = difficulty_by_part(route, goals.size() / routes.size());
    costs.insert(costs.end(), parts.begin(), parts.end());
  }
  return costs;
}

bool Objective::is_met(const Costs& costs, Cost Goal::*within) const {
  const auto is_near = [&](const Goal& goal, Cost cost) { return goal.miss(cost) <= goal.*within; };
  return std::equal(goals.begin(), goals.end(), costs.begin(), is_near) &&
         (!total || is_near(*total, std::reduce(costs.begin(), costs.end())));
}

double Objective::misfit(const Costs& costs) const {
  constexpr double kWithinTolerance = 0.01;  // only breaks ties
  constexpr double kWeightOfTotal = 2;       // so that no part is brought to its goal at the total's cost
  const auto off = [](const Goal& goal, Cost cost) {
    return to_number(std::max<Cost>(0, goal.miss(cost) - goal.aim)) +
           kWithinTolerance * to_number(goal.miss(cost));
  };
  double sum = total ? kWeightOfTotal * off(*total, std::reduce(costs.begin(), costs.end())) : 0;
  for (std::size_t at = 0; at < goals.size(); ++at) sum += off(goals[at], costs[at]);
  return sum;
}

}  // namespace levelwright
