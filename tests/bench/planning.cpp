#include "bench/bench.hpp"

// The whole program, on levels where a planner can lose its way.

namespace levelwright::bench {
namespace {

void plan_case(benchmark::State& state, const char* level, const std::vector<std::string>& flags) {
  const std::filesystem::path path = std::filesystem::path(LEVELWRIGHT_SOURCE_DIR) / level;
  if (!std::filesystem::exists(path)) return state.SkipWithError("../shared is not there");
  std::vector<std::string> words{LEVELWRIGHT_PROGRAM, "enhance", path, "-o",
                                 scratch_folder() / ("planned" + path.extension().string())};
  words.insert(words.end(), flags.begin(), flags.end());
  for ([[maybe_unused]] auto turn : state) {
    if (!run_command(words, 3)) return state.SkipWithError("the program failed");
  }
}

constexpr const char* kRooms = "tests/cases/planning/slow/rooms400.sketch";

BENCHMARK_CAPTURE(plan_case, rise_below_any_edit, kRooms, {"--target", "+100%"})->UseRealTime();
BENCHMARK_CAPTURE(plan_case, rooms, kRooms, {"--target", "60"})->UseRealTime();
BENCHMARK_CAPTURE(plan_case, coop, kRooms, {"--coop", "50,150"})->UseRealTime();
BENCHMARK_CAPTURE(plan_case, curve, "tests/cases/planning/slow-curve/rooms.sketch",
                  {"--target", "+100", "--curve", "ramp"})
    ->UseRealTime();
BENCHMARK_CAPTURE(plan_case, out_of_reach, "examples/meadow.txt", {"--target", "100000"})->UseRealTime();
BENCHMARK_CAPTURE(plan_case, prince_5, "../shared/corpus/prince/original/res2005.bin",
                  {"--target", "+50%", "--moves", "expert"})
    ->UseRealTime();
BENCHMARK_CAPTURE(plan_case, prince_10, "../shared/corpus/prince/original/res2010.bin",
                  {"--target", "+50%", "--moves", "expert"})
    ->UseRealTime();

}  // namespace
}  // namespace levelwright::bench
