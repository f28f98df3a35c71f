#include "bench/bench.hpp"
#include "complete/complete.hpp"
#include "support/shapes.hpp"

namespace levelwright::bench {
namespace {

using MakeLevel = std::string (*)(int tiles);

/// The time is that of the library, and the memory that of the whole program.
template <typename Work>
void at_scale(benchmark::State& state, MakeLevel make, std::vector<std::string> command, Work work) {
  const std::string path = scratch_folder() / "large.sketch";
  write_file(path, make(static_cast<int>(state.range(0))));
  const Game& game = game_called(format_named("sketch").named_game(open_source(path)));
  game.moves(Tier::expert);
  for ([[maybe_unused]] auto turn : state) {
    if (!work(level_from(open_source(path), game), game))
      return state.SkipWithError("the result is not as it should be");
  }
  command.push_back(path);
  state.counters["MB"] = peak_megabytes(command);
}

void scale_analyze(benchmark::State& state, MakeLevel make) {
  at_scale(state, make, {"analyze"}, [](const Level& level, const Game& game) {
    const Analysis analysis = analyze(survey_level(level, game, Tier::normal), level);
    return analysis.route && analysis.classes.exact;
  });
}

void scale_enhance(benchmark::State& state, MakeLevel make, const EnhanceOptions& options,
                   const std::vector<std::string>& flags) {
  std::vector<std::string> command{"enhance", "-o", "-"};
  command.insert(command.end(), flags.begin(), flags.end());
  at_scale(state, make, command, [&](const Level& level, const Game& game) {
    Warnings warnings;
    const std::optional<Enhanced> result = complete(level, game, options, warnings);
    if (result) state.counters["edits"] = static_cast<double>(result->edits.size());
    return result && result->reached;
  });
}

void scale_total(benchmark::State& state, MakeLevel make) {
  scale_enhance(state, make, {.target = Target::parse("+50%"), .detours = 0},
                {"--target", "+50%", "--detours", "0"});
}

void scale_detours(benchmark::State& state, MakeLevel make) {
  scale_enhance(state, make, {.target = Target::parse("+100%"), .detours = 2},
                {"--target", "+100%", "--detours", "2"});
}

void scale_curve(benchmark::State& state, MakeLevel make) {
  scale_enhance(state, make, {.target = Target::parse("+100%"), .detours = 0, .curve = load_curve("ramp")},
                {"--target", "+100%", "--detours", "0", "--curve", "ramp"});
}

void scale_coop(benchmark::State& state, MakeLevel make) {
  scale_enhance(state, make, {.coop = std::array{Target::parse("+50%"), Target::parse("+100%")}},
                {"--coop", "+50%,+100%"});
}

void by_tiles(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("tiles")->Arg(10'000)->Arg(100'000)->Arg(1'000'000);
}

/// The whole program on a level so small that loading and compiling the rules is nearly all.
void start_up(benchmark::State& state, const char* level) {
  for ([[maybe_unused]] auto turn : state) {
    if (!run_command(
            {LEVELWRIGHT_PROGRAM, "check", std::string(LEVELWRIGHT_SOURCE_DIR "/examples/") + level}))
      return state.SkipWithError("the program failed");
  }
}

void batch_memory(benchmark::State& state) {
  const std::filesystem::path folder = scratch_folder() / ("batch-" + std::to_string(state.range(0)));
  std::filesystem::create_directories(folder);
  // Links take no room, and a file can have only so many.
  constexpr int kLinksOfAFile = 10'000;
  const auto path_of = [&](int level) { return folder / ("level-" + std::to_string(level) + ".txt"); };
  for (int level = 0; level < state.range(0); ++level) {
    if (level % kLinksOfAFile == 0) {
      std::filesystem::copy_file(LEVELWRIGHT_SOURCE_DIR "/examples/meadow.txt", path_of(level));
    } else {
      std::filesystem::create_hard_link(path_of(level - level % kLinksOfAFile), path_of(level));
    }
  }
  for ([[maybe_unused]] auto turn : state) state.counters["MB"] = peak_megabytes({"check", folder, "--json"});
  std::filesystem::remove_all(folder);
}

BENCHMARK_CAPTURE(start_up, mario, "meadow.txt")->UseRealTime();
BENCHMARK_CAPTURE(start_up, prince, "prince/cell.sketch")->UseRealTime();
BENCHMARK_CAPTURE(start_up, platformer, "platformer/hilltop.sketch")->UseRealTime();
BENCHMARK_CAPTURE(start_up, rick, "rick/tomb.sketch")->UseRealTime();
BENCHMARK_CAPTURE(scale_analyze, long, test::long_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_analyze, tall, test::tall_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_analyze, maze, test::maze_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_total, long, test::long_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_total, tall, test::tall_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_total, maze, test::maze_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_curve, long, test::long_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_curve, tall, test::tall_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_detours, maze, test::maze_level)->Apply(by_tiles);
BENCHMARK_CAPTURE(scale_coop, twins, test::twin_level)->Apply(by_tiles);
BENCHMARK(batch_memory)->ArgName("levels")->Arg(1000)->Arg(100'000)->Iterations(1)->UseRealTime();

}  // namespace
}  // namespace levelwright::bench
