#include "enhance/target.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace levelwright {

Target Target::parse(std::string_view text) {
  constexpr double kLargest = 1e9;
  text = trim(text);
  const bool has_sign = text.starts_with('+') || text.starts_with('-');
  const bool is_percent = text.ends_with('%');
  const std::optional<double> value = parse_number(text.substr(0, text.size() - (is_percent ? 1 : 0)));
  if (!value || std::abs(*value) > kLargest || (is_percent && !has_sign)) {
    throw InputError(fmt::format(
        "\"{}\" is not a target; write a difficulty such as 80, or a change such as +20, -20 or +50%", text));
  }
  return {is_percent ? Kind::percent_change : has_sign ? Kind::change : Kind::absolute, *value};
}

Cost Target::resolve(Cost current) const {
  if (!is_plain()) return current;
  constexpr double kHighest = 1e11;  // keeps the sums within a Cost
  const double points = kind == Kind::absolute ? value
                        : kind == Kind::change ? to_number(current) + value
                                               : to_number(current) * (1 + value / 100);
  return to_amount(std::clamp(points, -kHighest, kHighest));
}

}  // namespace levelwright
