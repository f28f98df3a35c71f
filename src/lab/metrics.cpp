#include "lab/metrics.hpp"

#include <fmt/format.h>

namespace levelwright {

Metrics all_metrics(const std::vector<std::string>& files) {
  Metrics metrics;
  for (const Metrics& group : {profile_metrics(), cave_metrics(), graph_metrics()})
    metrics.insert(metrics.end(), group.begin(), group.end());
  for (const std::string& file : files) add_own_metrics(file, metrics);
  return metrics;
}

Metrics pick_metrics(const Metrics& all, const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const Metric& metric : all) known.push_back(metric.name);
  Metrics picked;
  for (const std::string& name : names) {
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end() && (name == "entropy" || name.starts_with("plagiarism")))
      throw InputError(fmt::format("{} is a measure of a set; \"metrics --together\" gives it", name));
    if (found == known.end())
      throw InputError(fmt::format("unknown metric \"{}\"; {}", name, suggest(name, known)));
    if (std::count(names.begin(), names.end(), name) > 1)
      throw InputError(fmt::format("the metric {} is named twice; keep one", name));
    picked.push_back(all[static_cast<std::size_t>(found - known.begin())]);
  }
  return picked;
}

Measures measure(const Level& level, const Game& game, const Metrics& metrics, Tier tier) {
  Specimen specimen(level, game, tier);
  Measures measures;
  for (const Metric& metric : metrics) measures.push_back(metric.measure(specimen));
  return measures;
}

}  // namespace levelwright
