#pragma once

#include <string_view>
#include <vector>

#include "level/level.hpp"
#include "support/error.hpp"

namespace levelwright {

/// A line of words in a sketch.
struct Statement {
  Place place;
  std::vector<std::string_view> words;

  [[noreturn]] void fail(std::string_view message) const { throw InputError(place, message); }
  /// Throws unless the word is a cell of the level. `usage` is how the statement is written.
  Cell cell(std::size_t word, const Level& level, std::string_view usage = "COLUMN,ROW") const;
};

/// As a statement has it.
std::string coordinates(Cell cell);
std::string coordinates(const Area& area);

}  // namespace levelwright
