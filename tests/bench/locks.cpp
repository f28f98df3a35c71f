
#include "analysis/analysis.hpp"
#include "bench/bench.hpp"
#include "finish/enhance_file.hpp"
#include "formats/room_cutter.hpp"
#include "support/files.hpp"

namespace levelwright::bench {
namespace {

enum class Switches : std::uint8_t { timed, lasting, lasting_in_any_order };

/// 24 rooms in a row. Twenty have a switch on a shelf over the corridor, and there is a gate for each: in the
/// same room, or all of them at the end.
std::string level_with(Switches switches) {
  Level level = Level::plain(240, 3, '#');
  for (int column = 1; column < 239; ++column) level.tiles[{column, 2}] = '_';
  for (int index = 0; index < 20; ++index) {
    const int left = 10 * (index + 1) - 5;
    const Cell gate{switches == Switches::lasting_in_any_order ? 210 + index : left + 6, 2};
    level.tiles[{left + 1, 1}] = '.';
    level.tiles[{left + 2, 1}] = '_';
    level.tiles[{left + 3, 1}] = '+';
    if (switches != Switches::timed) level.tiles[{left + 3, 0}] = '~';
    level.tiles[gate] = 'G';
    level.wires.push_back({{left + 3, 1}, gate});
  }
  level.tiles[{235, 2}] = '[';
  level.entities = {{'@', {1, 2}}, {'E', {235, 2}}};
  if (switches == Switches::lasting) {
    // Too far for the clock, so that each floor has to come down.
    for (std::size_t index = 0; index + 3 < level.wires.size(); ++index)
      level.wires[index].to = level.wires[index + 3].to;
    for (int index = 0; index < 3; ++index) level.tiles[{10 * (index + 1) + 1, 2}] = '_';
  }
  cut_into_rooms(level, game_called("prince"));
  Warnings warnings;
  return format_named("prince-bin").write_level(level, game_called("prince"), warnings);
}

void analyze_twenty_switches(benchmark::State& state, Switches switches) {
  const Source source{"level.bin", level_with(switches)};
  for ([[maybe_unused]] auto turn : state) {
    const Level level = level_from(source, game_called("prince"));
    const Analysis analysis = analyze(survey_level(level, game_called("prince"), Tier::normal), level);
    if (!analysis.route) return state.SkipWithError("the level should be completable");
    state.counters["exact"] = analysis.route_is_exact && analysis.verdict.exact ? 1 : 0;
  }
  write_file(scratch_folder() / source.file, source.bytes);
  state.counters["MB"] = peak_megabytes({"analyze", scratch_folder() / source.file});
}

void enhance_twenty_rooms(benchmark::State& state) {
  const std::string path = LEVELWRIGHT_SOURCE_DIR "/examples/prince/catacombs.sketch";
  EnhanceOptions options{.target = Target::parse("70"), .seed = 0};
  for ([[maybe_unused]] auto turn : state) {
    Warnings warnings;
    ++options.seed;
    benchmark::DoNotOptimize(enhance_file(level_from(open_source(path), game_called("prince")),
                                          game_called("prince"), format_named("prince-bin"), options,
                                          warnings));
  }
}

BENCHMARK_CAPTURE(analyze_twenty_switches, timed, Switches::timed);
BENCHMARK_CAPTURE(analyze_twenty_switches, lasting, Switches::lasting);
BENCHMARK_CAPTURE(analyze_twenty_switches, any_order, Switches::lasting_in_any_order);
BENCHMARK(enhance_twenty_rooms);

}  // namespace
}  // namespace levelwright::bench
