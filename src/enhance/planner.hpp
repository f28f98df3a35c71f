#pragma once

#include "enhance/objective.hpp"
#include "enhance/plan.hpp"

namespace levelwright {

/// The edits that bring a draft nearest to the objective. Their gains add up to the change.
EditPlan make_plan(const DraftPtr& base, const Objective& objective, RefusalLog& log);

struct DifficultyRange {
  Cost lowest = 0;
  Cost highest = 0;
  bool is_estimate = false;  // at an end that was not tried
};

/// The least and the most that edits can give, for a plan that has missed its goal. If one of those is nearer
/// to the goal, it takes the plan's place.
DifficultyRange find_range(EditPlan& plan, const Goal& goal);

}  // namespace levelwright
