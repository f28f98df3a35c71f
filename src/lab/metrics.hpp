#pragma once

#include <functional>

#include "lab/specimen.hpp"

namespace levelwright {

/// Nothing where a metric does not apply, as the difficulty of a level that cannot be finished.
using Measure = std::optional<double>;
/// One for each metric.
using Measures = std::vector<Measure>;

struct Metric {
  std::string name;
  std::string about;
  bool is_share = false;  // whether it lies between 0 and 1
  /// Safe to call from several threads.
  std::function<Measure(Specimen&)> measure;
};

using Metrics = std::vector<Metric>;

/// The built-in ones, and then those of the users' files.
Metrics all_metrics(const std::vector<std::string>& files = {});
/// Throws on a name that is not among them.
Metrics pick_metrics(const Metrics& all, const std::vector<std::string>& names);

Measures measure(const Level& level, const Game& game, const Metrics& metrics, Tier tier = Tier::normal);

// The groups that `all_metrics` is made of.
Metrics profile_metrics();
Metrics cave_metrics();
Metrics graph_metrics();
void add_own_metrics(const std::string& file, Metrics& metrics);

}  // namespace levelwright
