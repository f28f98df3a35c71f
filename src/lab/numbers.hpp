#pragma once

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "lab/metrics.hpp"
#include "support/text.hpp"

// Numbers in the lab's reports.

namespace levelwright {

using Json = nlohmann::ordered_json;

inline std::string one_line(const Json& object) {
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Whole numbers have no fraction, and others no more digits than mean anything.
inline Json number_of(const Measure& value) {
  if (!value || !std::isfinite(*value)) return {};
  if (*value == std::round(*value) && std::abs(*value) < 1e15) return std::llround(*value);
  return parse_number(fmt::format("{:.12g}", *value)).value_or(*value);
}

inline std::string short_number(const Measure& value) {
  return !value                     ? "none"
         : std::abs(*value) >= 1000 ? fmt::format("{:.0f}", *value)
                                    : fmt::format("{:.4g}", *value);
}

}  // namespace levelwright
