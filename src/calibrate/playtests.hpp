#pragma once

#include <map>
#include <string>
#include <vector>

#include "level/grid.hpp"
#include "support/error.hpp"

namespace levelwright {

/// All that was recorded of one level.
struct Playtest {
  Place place;  // of its first row
  std::string level;
  std::string pick;  // of a file that holds several
  double attempts = 0;
  double deaths = 0;
  std::map<Cell, double> deaths_at;  // those whose place is known
};

/// Reads a CSV file of results, in which the rows of one level add up.
std::vector<Playtest> read_playtests(std::string_view bytes, const std::string& file);

}  // namespace levelwright
