#pragma once

#include <string>

#include "analysis/pacing.hpp"

namespace levelwright {

inline constexpr int kChartHeight = 190;  // pixels

/// Difficulty along the route.
struct Chart {
  const Route& route;
  const Route* before;        // may be null
  std::vector<Cost> targets;  // for equal parts of the route; may be empty
  FlowModel flow_model;
  std::string profile;
};

/// Draws it with its top left corner at the origin.
std::string draw_chart(const Chart& chart, int width);

}  // namespace levelwright
