#include "lab/study.hpp"

#include <fmt/format.h>

#include <numeric>

#include "generate/learned.hpp"
#include "lab/entropy.hpp"
#include "lab/plagiarism.hpp"
#include "lab/statistics.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::vector<Grid<Symbol>> grids_of(const std::vector<ExampleLevel>& levels) {
  std::vector<Grid<Symbol>> grids;
  grids.reserve(levels.size());
  for (const ExampleLevel& level : levels) grids.push_back(level.symbols);
  return grids;
}

/// Each row has the metrics of the volume, and then `completable`.
SetMeasures measure_set(std::vector<Measures> rows, const std::vector<Grid<Symbol>>& grids,
                        const std::vector<Grid<Symbol>>& sources, const Game& game, std::size_t group) {
  SetMeasures set{rows.size()};
  if (rows.empty()) return set;
  set.completable = spread_of(rows, rows[0].size() - 1).mean;
  for (Measures& row : rows) row.pop_back();
  set.volume = KernelDensity(rows).volume();
  constexpr std::size_t kMostGroups = 20;
  std::vector<Measures> volumes;
  for (std::size_t first = 0; first + group <= rows.size() && volumes.size() < kMostGroups; first += group)
    volumes.push_back({KernelDensity({&rows[first], &rows[first] + group}).volume()});
  if (!volumes.empty()) set.group_volume = spread_of(volumes, 0).mean;
  for (std::size_t at = 0; at < kCopyLengths.size(); ++at) {
    const std::vector<double> shares = plagiarism(grids, sources, kCopyLengths.at(at), game.legend.blank());
    set.plagiarism.at(at) =
        std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size());
  }
  return set;
}

Examples set_for(const StudyPoint& point, const Examples& richest_first) {
  Examples set = richest_first;
  if (!point.is_richest_first) std::reverse(set.levels.begin(), set.levels.end());
  set.levels.resize(point.levels);
  if (point.columns > 0)
    set.levels[0] = columns_of(set.levels[0], 0, std::min(point.columns, set.levels[0].symbols.width()));
  return set;
}

SetMeasures measure_generator(const Examples& set, const Examples& all, const Metrics& metrics,
                              const StudyOptions& options, Run run) {
  run.on_progress = [] {};
  // A set too small to learn from gives no levels, which is a finding and not a fault.
  run.on_failure = [](const std::string& /*message*/) {};
  const Generator generator =
      learned_generator(train(options.learner, set, options.training).model, {}, run.tier);
  Settings settings(generator.parameters);
  settings.set(fmt::format("width={}", all.median_width()));
  if (options.learner == Learner::markov) settings.set("mend_soft_locks=false");  // as in the paper
  std::vector<Measures> rows;
  std::vector<Grid<Symbol>> grids;
  for_each_sample(generator, settings, metrics, options.seed, options.count, run, [&](Sample& sample) {
    rows.push_back(std::move(sample.measures));
    std::erase_if(sample.level.entities,
                  [&](const Entity& entity) { return set.game->is_endpoint(entity.symbol); });
    grids.push_back(sample.level.flattened());
  });
  return measure_set(std::move(rows), grids, grids_of(set.levels), *set.game, all.levels.size());
}

}  // namespace

std::string StudyPoint::label() const {
  return columns > 0 ? counted(static_cast<std::size_t>(columns), "column") : counted(levels, "level");
}

std::optional<std::size_t> Study::enough(bool is_richest_first) const {
  std::vector<const StudyPoint*> own;
  for (const StudyPoint& point : points) {
    if (point.is_richest_first == is_richest_first && point.columns == 0) own.push_back(&point);
  }
  if (own.empty() || own.back()->levels != entropies.size()) return std::nullopt;
  const auto mean_of = [&](std::size_t first, std::size_t end) {
    double sum = 0;
    for (std::size_t at = first; at < end; ++at) sum += own[at]->made.volume.value_or(0);
    return sum / static_cast<double>(end - first);
  };
  const double wanted = kEnough * mean_of(own.size() * 2 / 3, own.size());
  for (std::size_t at = 0; at < own.size() && wanted > 0; ++at) {
    if (mean_of(at, at + 1) >= wanted && mean_of(at, own.size()) >= wanted) return own[at]->levels;
  }
  return std::nullopt;
}

std::optional<std::size_t> Study::enough() const {
  const std::size_t most = std::max(enough(true).value_or(SIZE_MAX), enough(false).value_or(SIZE_MAX));
  return most <= entropies.size() * 2 / 3 ? std::optional(most) : std::nullopt;
}

std::vector<StudyPoint> plan_study(const Examples& examples) {
  constexpr std::size_t kMostOneByOne = 30;
  std::vector<StudyPoint> points;
  const auto add = [&](std::size_t levels, int columns) {
    for (const bool is_richest_first : {true, false}) points.push_back({is_richest_first, levels, columns});
  };
  for (int columns = 16; columns <= 128 && columns < examples.median_width(); columns *= 2) add(1, columns);
  for (std::size_t levels = 1; levels < examples.levels.size();
       levels += levels < kMostOneByOne ? 1 : levels / 5)
    add(levels, 0);
  add(examples.levels.size(), 0);
  return points;
}

Study run_study(const Examples& examples, const StudyOptions& options, const Run& run) {
  constexpr std::size_t kFewestLevels = 3;
  if (examples.levels.size() < kFewestLevels)
    throw InputError(fmt::format("there are too few levels to study; give at least {}", kFewestLevels));
  const Game& game = *examples.game;
  const std::vector<double> entropies = structural_entropy(grids_of(examples.levels));
  std::vector<std::size_t> order(entropies.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t first, std::size_t second) {
    return entropies[first] > entropies[second];
  });
  Study study{options.learner};
  Examples ordered{examples.game, {}};
  for (const std::size_t at : order)
    study.entropies.emplace_back(ordered.levels.emplace_back(examples.levels[at]).name, entropies[at]);

  const auto rows_of = [&](const Metrics& metrics) {
    std::vector<Measures> rows;
    for (const ExampleLevel& level : examples.levels)
      rows.push_back(measure(as_level(level, game), game, metrics, run.tier));
    return rows;
  };
  // Bare levels have no enemies, and a metric that does not vary would make every volume 0.
  for (const char* name : {"linearity", "leniency", "enemy_sparsity"}) {
    if (spread_of(rows_of(pick_metrics(all_metrics(), {name})), 0).deviation > 0)
      study.volume_of.emplace_back(name);
  }
  if (study.volume_of.empty()) throw InputError("these levels are too alike to study; give some that differ");
  Metrics metrics = pick_metrics(all_metrics(), study.volume_of);
  metrics.push_back(pick_metrics(all_metrics(), {"completable"})[0]);
  study.originals =
      measure_set(rows_of(metrics), grids_of(examples.levels), {}, game, examples.levels.size());

  for (StudyPoint& point : plan_study(examples)) {
    // All the levels are one set, in whichever order.
    const bool is_known = !point.is_richest_first && point.levels == examples.levels.size();
    point.made = is_known ? study.points.back().made
                          : measure_generator(set_for(point, ordered), examples, metrics, options, run);
    if (run.should_stop()) break;
    study.points.push_back(point);
    run.on_progress();
  }
  return study;
}

}  // namespace levelwright
