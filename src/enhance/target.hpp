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
    whatever
  };  // the last: as detours leave it

  Kind kind = Kind::change;
  double value = 0;

  /// Throws if the text is none of these forms.
  static Target parse(std::string_view text);

  /// The difficulty wanted for a level that has `current`.
  Cost resolve(Cost current) const;
};

}  // namespace levelwright
