#pragma once

#include "lab/sampling.hpp"

// Expressive range: histograms of two metrics at a time (Smith and Whitehead; Danesh, section III.C).

namespace levelwright {

/// The levels of one generator or folder.
struct Series {
  std::string label;
  std::shared_ptr<const Game> game = {};
  std::vector<Measures> rows = {};
  std::vector<std::string> captions = {};  // what gives each level again
  std::vector<std::string> levels = {};    // each packed, if they are to be shown

  void add(const Level& level, Measures measures, std::string caption, bool keeps_level);
};

/// `keeps_levels` is for `range_page`.
Series sample_series(const Generator& generator, const Settings& settings, const Metrics& metrics,
                     std::uint64_t first_seed, std::size_t count, const Run& run, bool keeps_levels);

struct RangePlot {
  struct Example {
    std::size_t series;
    std::size_t row;
  };

  std::string svg;
  /// A cell's `data-example` is an index of these.
  std::vector<Example> examples;
};

/// One panel for two metrics, and a corner plot for more. Later series lie over earlier ones.
RangePlot plot_range(const std::vector<Series>& all, const Metrics& metrics);

/// One HTML file, in which hovering on a cell shows a level from it.
std::string range_page(const std::vector<Series>& all, const Metrics& metrics);

}  // namespace levelwright
