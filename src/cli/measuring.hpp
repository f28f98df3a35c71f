#pragma once

#include "cli/lab_run.hpp"

namespace levelwright::cli {

/// Levels that have been read and measured, in the order of their names.
struct Measured {
  Series series;
  std::vector<Grid<Symbol>> grids;  // tiles and entities, without the start and the exit
  Symbol blank = 0;
  Status status = Status::done;
};

/// Throws on a graph.
Measures measure_loaded(const Loaded& loaded, const Metrics& metrics, Tier tier);

/// What cannot be read gets its error, and is left out. All have to be of one game.
Measured measure_files(const std::vector<std::string>& operands, const Metrics& metrics, Loader& loader,
                       bool keeps_levels);

}  // namespace levelwright::cli
