#include <benchmark/benchmark.h>

#include "analysis/analysis.hpp"
#include "formats/enhance_file.hpp"
#include "graph/extract.hpp"
#include "support/files.hpp"

namespace levelwright {
namespace {

// A level of 200 by 16 tiles.
constexpr const char* kLevel = LEVELWRIGHT_SOURCE_DIR "/examples/meadow.txt";

const Game& game() {
  static const Game loaded = load_game("mario");
  return loaded;
}

Level read(const std::string& path) {
  Warnings warnings;
  const Source source{path, read_file(path)};
  return read_level(source, detect_format(source), game(), warnings);
}

void load_and_compile_rules(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state) {
    const Game loaded = load_game("mario");
    benchmark::DoNotOptimize(loaded.moves(static_cast<Tier>(state.range(0))).sideways_reach);
  }
}

void lay_out_board(benchmark::State& state) {
  const Level level = read(kLevel);
  const Moves& moves = game().moves(Tier::normal);
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(lay_out(level, game(), moves));
}

void extract(benchmark::State& state) {
  const Moves& moves = game().moves(static_cast<Tier>(state.range(0)));
  const Terrain terrain = lay_out(read(kLevel), game(), moves);
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(extract_graph(terrain, game(), moves));
}

void whole_check(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state)
    benchmark::DoNotOptimize(judge(terrain_graph(read(kLevel), game(), Tier::normal)));
}

void whole_analyze(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state) {
    const Level level = read(kLevel);
    benchmark::DoNotOptimize(analyze(survey_level(level, game(), Tier::normal), level));
  }
}

/// From reading the file to the bytes of the result, with a new seed each time.
void whole_enhance(benchmark::State& state, const std::string& path, const char* target) {
  if (!std::filesystem::exists(path)) return state.SkipWithError("the corpus is not there");
  EnhanceOptions options{.target = Target::parse(target), .seed = 0};
  for ([[maybe_unused]] auto turn : state) {
    Warnings warnings;
    ++options.seed;
    benchmark::DoNotOptimize(enhance_file(read(path), game(), format_named("text"), options, warnings));
  }
}

/// 202 by 14 tiles, with one pit that is too wide.
void whole_repair(benchmark::State& state) {
  const Level meadow = read(kLevel);
  Level level = Level::plain(202, 14, '-');
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const bool is_in_pit = cell.column >= 98 && cell.column < 112;
    if (!is_in_pit) level.tiles[cell] = meadow.tiles[{std::min(cell.column, 199), cell.row + 2}];
  });
  Warnings warnings;
  const Source source{"pit.txt", format_named("text").write_level(level, game(), warnings)};
  const EnhanceOptions options{.target = {Target::Kind::whatever}, .bonuses = false, .repairs = true};
  for ([[maybe_unused]] auto turn : state) {
    const EnhancedFile file = enhance_file(read_level(source, detect_format(source), game(), warnings),
                                           game(), format_named("text"), options, warnings);
    if (!file.enhanced || file.enhanced->edits.empty())
      return state.SkipWithError("the level should be repaired");
  }
}

constexpr const char* kOriginal = LEVELWRIGHT_SOURCE_DIR "/../shared/corpus/mario/original/lvl-1.txt";

BENCHMARK(load_and_compile_rules)->ArgName("expert")->Arg(0)->Arg(1)->Unit(benchmark::kMillisecond);
BENCHMARK(lay_out_board)->Unit(benchmark::kMillisecond);
BENCHMARK(extract)->ArgName("expert")->Arg(0)->Arg(1)->Unit(benchmark::kMillisecond);
BENCHMARK(whole_check)->Unit(benchmark::kMillisecond);
BENCHMARK(whole_repair)->Unit(benchmark::kMillisecond);
BENCHMARK(whole_analyze)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(whole_enhance, meadow_up, kLevel, "+50%")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(whole_enhance, meadow_down, kLevel, "-25%")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(whole_enhance, original_1_up, kOriginal, "+50%")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace levelwright
