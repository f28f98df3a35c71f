#include "analysis/advice.hpp"
#include "bench/bench.hpp"
#include "graph/survey.hpp"
#include "support/files.hpp"
#include "support/random.hpp"

namespace levelwright::bench {
namespace {

constexpr const char* kAgilePlayer =
    "version: 1\nextends: platformer\nplayer: {air_jumps: 1, dash: {distance: 4}, wall_jump: {height: 3}}\n";

/// 200 by 30: ground with pits and towers, and ledges and coins above it.
Level agile_level(int ledges) {
  Random random(1);
  Level level = Level::plain(200, 30, '.');
  const auto fill = [&](const Area& area, Symbol symbol) {
    for_each_cell(area.within(level.tiles.area()), [&](Cell cell) { level.tiles[cell] = symbol; });
  };
  for (int column = 0; column < 200; column += random.between(0, 7)) {
    const int width = random.between(4, 12);
    fill({{column, random.between(22, 27)}, {column + width, 29}}, '#');
    if (random.below(3) == 0) fill({{column + 2, random.between(16, 21)}, {column + 3, 29}}, '#');
    column += width;
  }
  for (int count = 0; count < ledges; ++count) {
    const Cell first{random.between(4, 190), random.between(4, 18)};
    fill({first, first + Offset{random.between(1, 5), 0}}, count % 3 == 0 ? '-' : '#');
    if (level.tiles[first + Offset{0, -2}] == '.') level.tiles[first + Offset{0, -2}] = 'o';
  }
  fill({{0, 22}, {1, 29}}, '#');
  fill({{195, 22}, {199, 29}}, '#');
  level.entities = {{'@', {0, 21}}, {'E', {199, 21}}};
  return level;
}

std::string agile_game_file() {
  std::string path = scratch_folder() / "agile.yaml";
  write_file(path, kAgilePlayer);
  return path;
}

/// All that `check` does, once the game is loaded.
void check_with_flights(benchmark::State& state) {
  const Game game = load_game(agile_game_file());
  const Level level = agile_level(static_cast<int>(state.range(0)));
  const auto check = [&] {
    const MovementGraph movement = terrain_graph(level, game, Tier::normal);
    Verdict verdict = judge(movement, level, game);
    add_advice(verdict, movement, level, game, Tier::normal);
    return verdict.completable;
  };
  if (!check()) return state.SkipWithError("the level should be completable");
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(check());
}

/// The whole program, on a level so small that it takes no time itself.
void start_up_with_flights(benchmark::State& state) {
  const std::string game = agile_game_file();
  const std::string level = LEVELWRIGHT_SOURCE_DIR "/tests/cases/moves/wall-jump/shaft.sketch";
  for ([[maybe_unused]] auto turn : state) {
    if (!run_command({LEVELWRIGHT_PROGRAM, "check", level, "--game", game}))
      return state.SkipWithError("the level should be completable");
  }
}

BENCHMARK(check_with_flights)->ArgName("ledges")->Arg(20)->Arg(60);
BENCHMARK(start_up_with_flights)->UseRealTime();

}  // namespace
}  // namespace levelwright::bench
