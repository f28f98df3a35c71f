#include <cmath>
#include <set>

#include "lab/statistics.hpp"
#include "lab/tuning.hpp"

namespace levelwright {
namespace {

/// Every set of values gets the same seeds, so that chance does not tell two of them apart.
std::vector<Measures> rows_for(const Generator& generator, const Values& values, const Metrics& metrics,
                               std::uint64_t seed, std::size_t count, Run run) {
  Settings settings(generator.parameters);
  for (std::size_t at = 0; at < values.size(); ++at) settings.set(at, {values[at], values[at]});
  run.on_progress = [] {};
  std::vector<Measures> rows;
  for_each_sample(generator, settings, metrics, Random(seed).next() >> 34U, count, run,
                  [&](Sample& sample) { rows.push_back(std::move(sample.measures)); });
  return rows;
}

/// The paper's, as far as the parameter can have them.
std::set<double> test_values_of(const Parameter& parameter) {
  std::set<double> values;
  for (const double value : {-1.0, 0.0, 1.0, -100.0, 100.0, -0.5, 0.5, parameter.least, parameter.most})
    values.insert(parameter.nearest(value));
  for (std::size_t choice = 0; choice < parameter.choices.size(); ++choice)
    values.insert(static_cast<double>(choice));
  return values;
}

}  // namespace

std::optional<Evaluation> evaluate(const Generator& generator, const Values& values,
                                   const TuneOptions& options, const Run& run) {
  const std::vector<Measures> rows =
      rows_for(generator, values, options.metrics, options.seed, options.samples, run);
  if (run.should_stop()) return std::nullopt;
  Evaluation evaluation{values, {}, 0, rows.size()};
  for (std::size_t metric = 0; metric < options.metrics.size(); ++metric) {
    const Spread spread = spread_of(rows, metric);
    const double target = options.targets[metric];
    const double scale = options.metrics[metric].is_share || target == 0 ? 1 : std::abs(target);
    const double miss = std::abs(spread.mean - target) / scale;
    // Far off it still has a slope to climb. A level that fails, or has no such value, is as far off as can
    // be.
    const double nearness = miss <= 0.5 || options.metrics[metric].is_share ? 1 - miss : 0.25 / miss;
    evaluation.fitness += nearness * static_cast<double>(spread.count) / static_cast<double>(options.samples);
    evaluation.means.push_back(spread.count > 0 ? Measure(spread.mean) : std::nullopt);
  }
  evaluation.fitness /= static_cast<double>(options.metrics.size());
  return evaluation;
}

std::optional<Evaluation> check_on_fresh_levels(const Generator& generator, const Values& values,
                                                TuneOptions options, const Run& run) {
  options.seed = ~options.seed;
  options.samples *= 16;
  return evaluate(generator, values, options, run);
}

std::vector<Influence> find_influences(const Generator& generator, const Values& base, const Metrics& metrics,
                                       std::uint64_t seed, const Run& run) {
  constexpr std::size_t kLevels = 20;
  const std::vector<Measures> usual = rows_for(generator, base, metrics, seed, kLevels, run);
  if (usual.empty() && !run.should_stop())
    throw InputError("no level could be made to compare with; set the parameters to values that work");
  std::vector<Influence> influences;
  for (std::size_t parameter = 0; parameter < base.size(); ++parameter) {
    Influence largest{parameter, false, base[parameter]};
    Values values = base;
    for (const double value : test_values_of(generator.parameters[parameter])) {
      if (value == base[parameter]) continue;
      values[parameter] = value;
      const std::vector<Measures> rows = rows_for(generator, values, metrics, seed, kLevels, run);
      for (std::size_t metric = 0; metric < metrics.size(); ++metric) {
        const Spread before = spread_of(usual, metric);
        const Spread after = spread_of(rows, metric);
        if (before.count == 0 || after.count == 0 || after.mean == before.mean) continue;
        const double deviations =
            before.deviation > 0 ? std::abs(after.mean - before.mean) / before.deviation : HUGE_VAL;
        if (deviations > largest.deviations) largest = {parameter, deviations > 1, value, metric, deviations};
      }
    }
    if (run.should_stop()) break;
    influences.push_back(largest);
    run.on_progress();
  }
  return influences;
}

}  // namespace levelwright
