
#include "analysis/analysis.hpp"
#include "bench/bench.hpp"
#include "finish/enhance_file.hpp"
#include "graph/extract.hpp"
#include "graph/merge.hpp"
#include "render/json.hpp"
#include "support/files.hpp"

namespace levelwright::bench {
namespace {

// A level of 200 by 16 tiles.
constexpr const char* kLevel = LEVELWRIGHT_SOURCE_DIR "/examples/meadow.txt";

const Game& game() {
  return game_called("mario");
}

Level read(const std::string& path) {
  return level_from(open_source(path), game());
}

void load_and_compile_rules(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state) {
    const Game loaded = load_game("mario");
    benchmark::DoNotOptimize(loaded.moves(static_cast<Tier>(state.range(0))).sideways_reach);
  }
}

/// What each stage starts from.
struct Stages {
  Level level = read(kLevel);
  const Moves& moves = game().moves(Tier::normal);
  Survey survey = survey_level(level, game(), Tier::normal);
  MergedGraph merged = merge_graph(survey);
  Scene scene{level, game(), Tier::normal};
};

template <typename Stage>
void stage(benchmark::State& state, Stage run) {
  Stages given;
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(run(given));
}

bool charge_all(Stages& given) {
  for (const Hazard& hazard : find_hazards(given.survey.terrain.board, game()))
    charge(given.survey.movement, hazard, 1);
  return true;
}

/// As a brush stroke: one tile is put in or taken out, and the survey is brought up to date.
bool stroke(Stages& given) {
  Symbol& tile = given.level.tiles[{100, 9}];
  tile = tile == 'X' ? '-' : 'X';
  given.survey =
      survey_again(given.survey, survey_ground(given.level, game(), Tier::normal), given.level, Tier::normal);
  return true;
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
void whole_enhance(benchmark::State& state, const char* target) {
  EnhanceOptions options{.target = Target::parse(target), .seed = 0};
  for ([[maybe_unused]] auto turn : state) {
    Warnings warnings;
    ++options.seed;
    benchmark::DoNotOptimize(enhance_file(read(kLevel), game(), format_named("text"), options, warnings));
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
  const EnhanceOptions options{.target = {Target::Kind::none}, .bonuses = false, .repairs = true};
  for ([[maybe_unused]] auto turn : state) {
    const EnhancedFile file = enhance_file(read_level(source, detect_format(source), game(), warnings),
                                           game(), format_named("text"), options, warnings);
    if (!file.enhanced || file.enhanced->edits.empty())
      return state.SkipWithError("the level should be repaired");
  }
}

BENCHMARK(load_and_compile_rules)->ArgName("expert")->Arg(0)->Arg(1);
BENCHMARK_CAPTURE(stage, read, [](Stages& /*given*/) { return read(kLevel); });
BENCHMARK_CAPTURE(stage, lay_out, [](Stages& given) { return lay_out(given.level, game(), given.moves); });
BENCHMARK_CAPTURE(stage, extract,
                  [](Stages& given) { return extract_graph(given.survey.terrain, game(), given.moves); });
BENCHMARK_CAPTURE(stage, hazards, charge_all);
BENCHMARK_CAPTURE(stage, judge, [](Stages& given) { return judge(given.survey.movement); });
BENCHMARK_CAPTURE(stage, route, [](Stages& given) { return easiest_route(given.survey); });
BENCHMARK_CAPTURE(stage, merge, [](Stages& given) { return merge_graph(given.survey); });
BENCHMARK_CAPTURE(stage, classify, [](Stages& given) { return classify(given.merged.graph); });
BENCHMARK_CAPTURE(stage, compress, [](Stages& given) { return compress(given.merged.graph); });
BENCHMARK_CAPTURE(stage, json, [](Stages& given) { return analysis_json(given.scene); });
BENCHMARK_CAPTURE(stage, stroke, stroke);
BENCHMARK(whole_check);
BENCHMARK(whole_repair);
BENCHMARK(whole_analyze);
BENCHMARK_CAPTURE(whole_enhance, meadow_up, "+50%");
BENCHMARK_CAPTURE(whole_enhance, meadow_down, "-25%");
}  // namespace
}  // namespace levelwright::bench
