#include <thread>

#include "bench/bench.hpp"
#include "lab/statistics.hpp"
#include "support/scenarios.hpp"

namespace levelwright::bench {
namespace {

/// Makes, measures and checks so many levels at each of three difficulties.
void ei_range(benchmark::State& state) {
  const Generator ei = load_generator("ei");
  const Metrics metrics =
      pick_metrics(all_metrics(), {"action_leniency", "platform_linearity", "completable"});
  for ([[maybe_unused]] auto turn : state) {
    for (const std::string difficulty : {"1", "5", "10"}) {
      Settings settings(ei.parameters);
      settings.set("difficulty=" + difficulty);
      std::vector<Measures> rows;
      for_each_sample(ei, settings, metrics, 1, static_cast<std::size_t>(state.range(0)),
                      {.jobs = std::thread::hardware_concurrency()},
                      [&](Sample& sample) { rows.push_back(sample.measures); });
      if (std::ssize(rows) != state.range(0) || spread_of(rows, 2).least != 1)
        return state.SkipWithError("some level cannot be finished");
      state.counters["leniency " + difficulty] = spread_of(rows, 0).mean;
      state.counters["linearity " + difficulty] = spread_of(rows, 1).mean;
    }
  }
}

/// Each iteration has another seed. The time is that of the search and of its check on fresh levels, on one
/// thread.
void tune_cave(benchmark::State& state) {
  const Generator cave = load_generator("cave");
  const test::Scenario& scenario = test::kScenarios.at(static_cast<std::size_t>(state.range(0)));
  const auto search = static_cast<Search>(state.range(1));
  std::vector<Measures> rows;
  for ([[maybe_unused]] auto turn : state) {
    const TuneOptions options = scenario.options(search, rows.size() + 1);
    const auto began = std::chrono::steady_clock::now();
    const Tuned tuned = tune(cave, scenario.settings(cave), options, {});
    rows.push_back({check_on_fresh_levels(cave, tuned.best.value().values, options, {}).value().fitness,
                    static_cast<double>(tuned.evaluations),
                    tuned.evaluations_until_good ? Measure(*tuned.evaluations_until_good) : std::nullopt,
                    std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count()});
  }
  state.SetLabel(std::string(scenario.name) + ", " + kSearchNames.at(static_cast<std::size_t>(search)));
  state.counters = {{"fitness", spread_of(rows, 0).mean},
                    {"worst", spread_of(rows, 0).least},
                    {"evaluations", spread_of(rows, 1).mean},
                    {"until 0.95", spread_of(rows, 2).mean},
                    {"got there", static_cast<double>(spread_of(rows, 2).count)},
                    {"longest s", spread_of(rows, 3).most}};
}

BENCHMARK(ei_range)->ArgName("each")->Arg(200)->Arg(20'000)->Iterations(1)->UseRealTime();
BENCHMARK(tune_cave)->ArgsProduct({{0, 1, 2, 3}, {0, 1, 2, 3}})->Iterations(20);

}  // namespace
}  // namespace levelwright::bench
