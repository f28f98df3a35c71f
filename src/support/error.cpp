#include "support/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "support/text.hpp"

namespace levelwright {
namespace {

std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::size_t> row(second.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : first) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == second[at - 1] ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string located(const Place& place, std::string_view message) {
  if (place.line == 0) return fmt::format("{}: {}", place.file, message);
  if (place.column == 0) return fmt::format("{}:{}: {}", place.file, place.line, message);
  return fmt::format("{}:{}:{}: {}", place.file, place.line, place.column, message);
}

std::string suggest(std::string_view name, const std::vector<std::string>& known) {
  constexpr std::size_t kMostListed = 24;
  constexpr std::size_t kLongestName = 100;
  const std::string* nearest = nullptr;
  std::size_t least = std::min<std::size_t>(3, name.size() / 2 + 1);
  for (const std::string& candidate : known) {
    if (std::max(name.size(), candidate.size()) > kLongestName) continue;
    const std::size_t distance = edit_distance(lower_case(name), lower_case(candidate));
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) return fmt::format("did you mean \"{}\"?", *nearest);
  if (known.empty()) return "none is defined";
  const auto listed = static_cast<std::ptrdiff_t>(std::min(known.size(), kMostListed));
  return fmt::format("use one of: {}{}", fmt::join(known.begin(), known.begin() + listed, ", "),
                     known.size() > kMostListed ? ", ..." : "");
}

}  // namespace levelwright
