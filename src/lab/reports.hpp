#pragma once

#include "lab/range.hpp"
#include "lab/tuning.hpp"

// The lab's results, for people and for programs. JSON is one object a line; its keys may be added to, but
// never renamed or dropped.

namespace levelwright {

enum class Style : std::uint8_t { words, json, csv };

std::string describe_generator(const Generator& generator, Style style);
std::string describe_metrics(const Metrics& metrics);
/// The JSON for a level that has been written.
std::string generated_json(const std::string& path, const Generator& generator, const Sample& sample);
std::string unsolved_json(const Generator& generator, const Sample& sample, const Unsolved& unsolved);

/// `first` are the names of the columns before the metrics.
std::string csv_heading(const std::string& first, const Metrics& metrics);
std::string report_measures(const std::string& level, const Measures& measures, const Metrics& metrics,
                            Style style);

/// Each metric's spread, and the expressive volume of those at `volume_of`.
std::string report_series(const Series& series, const Metrics& metrics,
                          const std::vector<std::size_t>& volume_of, Style style);
std::string range_csv(const std::vector<Series>& all, const Metrics& metrics);

/// `checked` is the best on levels that the search has not seen.
std::string report_tuning(const Generator& generator, const TuneOptions& options, const Tuned& tuned,
                          const std::optional<Evaluation>& checked, Style style);
std::string report_influences(const Generator& generator, const Metrics& metrics,
                              const std::vector<Influence>& influences, Style style);

}  // namespace levelwright
