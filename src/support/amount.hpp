#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace levelwright {

/// Costs and times are whole millionths, so that sums are exact and ties fall the same way everywhere.
using Amount = std::int64_t;
using Cost = Amount;      // millionths of a difficulty point
using Duration = Amount;  // microseconds

inline constexpr Amount kAmountUnit = 1'000'000;
inline constexpr Cost kNoWay = std::numeric_limits<Cost>::max();

/// As `std::llround`, without its call.
inline Amount nearest_whole(double value) {
  const auto whole = static_cast<Amount>(value);
  const double rest = value - static_cast<double>(whole);
  return whole + (rest >= 0.5 ? 1 : 0) - (rest <= -0.5 ? 1 : 0);
}

inline Amount to_amount(double value) {
  return nearest_whole(value * kAmountUnit);
}

/// Rounded to hundredths: what the rules yield is exactly what is printed.
inline Cost to_rounded_cost(double points) {
  return nearest_whole(points * 100) * (kAmountUnit / 100);
}

inline double to_number(Amount amount) {
  return static_cast<double>(amount) / kAmountUnit;
}

}  // namespace levelwright
