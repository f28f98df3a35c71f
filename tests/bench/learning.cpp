#include "analysis/verdict.hpp"
#include "bench/bench.hpp"
#include "generate/constraint.hpp"
#include "graph/survey.hpp"
#include "support/training.hpp"

namespace levelwright::bench {
namespace {

bool passes_check(const test::TextRows& rows) {
  const Game& game = game_called("mario");
  return is_completable(terrain_graph(
      level_from_rows({rows.begin(), rows.end()}, rows[0].size(), game.legend), game, Tier::normal));
}

/// Each iteration has another seed, and learns the patterns anew. Every level is checked again from its text.
void solve_counts(benchmark::State& state, const std::vector<test::TextRows>& corpus) {
  const std::string& shape = kTemplateNames.at(static_cast<std::size_t>(state.range(0)));
  const std::string& method = kMethodNames.at(static_cast<std::size_t>(state.range(1)));
  const std::pair<int, int> counts = test::kSixCounts.at(static_cast<std::size_t>(state.range(2)));
  const std::set<std::string> known = test::patterns_in(corpus, shape);
  std::vector<double> times;
  for ([[maybe_unused]] auto turn : state) {
    const auto began = std::chrono::steady_clock::now();
    const ConstraintMaker maker(
        {{Learner::constraint, test::examples_from(corpus, game_called("mario"))}, {}, Tier::normal});
    const Solution solution = maker.solve(
        test::values_with(maker.parameters(), {"template=" + shape, "method=" + method, "timeout=60",
                                               "density=" + std::to_string(counts.first),
                                               "difficulty=" + std::to_string(counts.second)}),
        times.size() + 1);
    state.SetIterationTime(
        times.emplace_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count()));
    if (solution.outcome != Solution::Outcome::solved) return state.SkipWithError(solution.why.c_str());
    const test::TextRows rows = test::text_rows_of(solution.level);
    if (!test::has_only(test::patterns_in({rows}, shape), known) ||
        test::density_and_difficulty(rows) != counts || !passes_check(rows))
      return state.SkipWithError("a level is not what was asked for");
  }
  std::sort(times.begin(), times.end());
  state.SetLabel(shape + ", " + method + ", " + std::to_string(counts.first) + "/" +
                 std::to_string(counts.second));
  state.counters = {{"median ms", 1000 * times[times.size() / 2]}, {"longest ms", 1000 * times.back()}};
}

void sample_markov(benchmark::State& state, const std::vector<test::TextRows>& corpus) {
  const Generator markov = learned_generator(
      {Learner::markov, test::examples_from(corpus, game_called("mario"))}, {}, Tier::normal);
  const Values values =
      test::values_with(markov.parameters, {state.range(0) != 0 ? "resample=true" : "resample=false"});
  std::vector<Level> levels;
  for ([[maybe_unused]] auto turn : state) levels.push_back(markov.make(values, levels.size() + 1).level);
  for (const Level& level : levels) {
    state.counters["completable"] += passes_check(test::text_rows_of(level)) ? 1 : 0;
    state.counters["broken pipes"] += test::has_a_broken_pipe(test::text_rows_of(level)) ? 1 : 0;
  }
}

}  // namespace

void register_learning(const std::filesystem::path& folder) {
  const std::vector<test::TextRows> corpus = test::papers_corpus(folder);
  if (corpus.empty()) return;
  benchmark::RegisterBenchmark("constraint", solve_counts, corpus)
      ->ArgsProduct({{0, 1, 2}, {0, 1}, {0, 1, 2, 3, 4, 5}})
      ->Iterations(21)
      ->UseManualTime();
  benchmark::RegisterBenchmark("markov", sample_markov, corpus)
      ->ArgName("resample")
      ->Arg(0)
      ->Arg(1)
      ->Iterations(1000);
}

}  // namespace levelwright::bench
