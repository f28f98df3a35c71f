#pragma once

#include <string_view>

#include "support/amount.hpp"

namespace levelwright {

/// A wanted difficulty: "80", "+20", "-20", "+50%" or "-25%".
struct Target {
  enum class Kind : std::uint8_t {
    absolute,
    change,
    percent_change,
    none,  // the difficulty stays as repairs and detours leave it
    mean,  // so much for each segment of the route
    flow,  // what keeps the player in flow for as long as the route takes
  };

  Kind kind = Kind::change;
  double value = 0;

  /// Throws if the text is none of these forms.
  static Target parse(std::string_view text);

  /// The difficulty wanted for a level that has `current`.
  Cost resolve(Cost current) const;
  /// Whether `resolve` can tell without knowing the route.
  bool is_plain() const { return kind < Kind::none; }
};

}  // namespace levelwright
