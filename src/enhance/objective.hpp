#pragma once

#include <span>

#include "analysis/route.hpp"
#include "game/pace.hpp"

namespace levelwright {

/// Tolerances, as shares of the target. A player cannot tell the default one. A route of a co-op split, or a
/// part of a curve, has room for fewer edits, and so is held less tightly.
inline constexpr double kTolerance = 0.02;
inline constexpr double kCoopTolerance = 0.05;
inline constexpr double kCurveTolerance = 0.15;

/// A difficulty to land on.
struct Goal {
  Cost difficulty = 0;
  Cost tolerance = 0;  // this near counts as reached
  /// The search aims this near whatever the tolerance, so a wider one ends it sooner and never leads it
  /// astray.
  Cost aim = 0;

  /// The shares are of the difficulty.
  static Goal around(Cost difficulty, double usual_share, std::optional<double> asked_share = {}) {
    const auto part = [&](double share) {
      return static_cast<Cost>(static_cast<double>(std::abs(difficulty)) * share);
    };
    const Cost tolerance = part(asked_share.value_or(usual_share));
    return {difficulty, tolerance, std::min(tolerance, part(usual_share))};
  }

  Cost miss(Cost current) const { return std::abs(difficulty - current); }
  bool is_reached(Cost current) const { return miss(current) <= tolerance; }
};

/// One for each goal of an objective.
using Costs = std::vector<Cost>;

/// What the planner aims at: one goal for the route, one for each part of a curve, or one for each player.
struct Objective {
  std::vector<Goal> goals;
  std::optional<Goal> total = {};  // of a curve's parts together

  static Objective along(const Curve& curve, const Goal& total);

  /// The goal that each edge of one of the routes counts towards. Each route has as many goals as another.
  std::vector<std::size_t> goals_of_edges(std::span<const Route> routes, std::size_t route) const;
  Costs measure(std::span<const Route> routes) const;
  bool is_met(const Costs& costs, Cost Goal::*within = &Goal::tolerance) const;
  /// Lower is better. What lies outside a tolerance counts most, and the total more than any part.
  double misfit(const Costs& costs) const;
};

}  // namespace levelwright
