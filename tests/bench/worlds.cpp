#include "support/worlds.hpp"

#include "bench/bench.hpp"

namespace levelwright::bench {
namespace {

constexpr const char* kWorldGame =
    "version: 1\nextends: platformer\nplayer: {air_jumps: 1, dash: {distance: 4}, wall_jump: {height: 3}}\n";
constexpr int kWorldSide = 10;  // levels

/// A floor with steps and an enemy, and ledges up to the top.
test::DrawnMap room_of_world(Cell place, Size size) {
  test::DrawnMap map{
      fmt::format("Room_{}_{}", place.column, place.row),
      {place.column * size.columns, place.row * size.rows},
      {static_cast<std::size_t>(size.rows), std::string(static_cast<std::size_t>(size.columns), '.')}};
  const auto put = [&](int column, int row, char letter) {
    map.rows[static_cast<std::size_t>(row)][static_cast<std::size_t>(column)] = letter;
  };
  const int floor = size.rows - 1;
  for_each_cell({{}, {size.columns - 1, floor}}, [&](Cell cell) {
    const int height = floor - cell.row;
    const bool is_ledge = height % 3 == 0 && height < floor - 2 && (cell.column + 2 * height) % 13 < 4;
    if (height == 0 || is_ledge || (height == 1 && cell.column % 17 == 9)) put(cell.column, cell.row, '#');
  });
  put(size.columns / 2 + 2, floor - 1, 'e');
  // The way winds down through the rows of levels, by a ladder at alternate ends.
  const auto has_ladder = [&](int row) { return place.column == (row % 2 == 0 ? kWorldSide - 1 : 0); };
  const int ladder = place.column == 0 ? 1 : size.columns - 2;
  const bool is_last_row = place.row == kWorldSide - 1;
  if (has_ladder(place.row)) put(ladder, is_last_row ? floor - 1 : floor, is_last_row ? 'E' : 'H');
  for (int row = 0; row < floor && place.row > 0 && has_ladder(place.row - 1); ++row) put(ladder, row, 'H');
  if (place == Cell{}) put(1, floor - 1, '@');
  return map;
}

/// The third argument is 1 for LDtk, and 0 for Tiled.
void check_world(benchmark::State& state) {
  std::vector<test::DrawnMap> maps;
  for_each_cell({{}, {kWorldSide - 1, kWorldSide - 1}}, [&](Cell place) {
    maps.push_back(
        room_of_world(place, {static_cast<int>(state.range(0)), static_cast<int>(state.range(1))}));
  });
  const bool is_ldtk = state.range(2) != 0;
  const std::string path = scratch_folder() / (is_ldtk ? "world.ldtk" : "all.world");
  const std::string game = scratch_folder() / "world.yaml";
  write_file(game, std::string(kWorldGame) + test::kDrawnMapRules);
  write_file(path, is_ldtk ? test::drawn_project(maps).dump() : test::drawn_world(maps));
  for (const test::DrawnMap& map : maps) {
    if (!is_ldtk) write_file(scratch_folder() / (map.name + ".tmx"), test::drawn_tmx(map));
  }
  const std::vector<std::string> words{"check", path, "--world", "--game", game};
  if (!run_command({LEVELWRIGHT_PROGRAM, "check", path, "--world", "--game", game}))
    return state.SkipWithError("the world cannot be finished");
  for ([[maybe_unused]] auto turn : state) state.counters["MB"] = peak_megabytes(words);
}

BENCHMARK(check_world)
    ->ArgNames({"width", "height", "ldtk"})
    ->Args({40, 23, 1})
    ->Args({200, 30, 1})
    ->Args({200, 30, 0})
    ->UseRealTime();

}  // namespace
}  // namespace levelwright::bench
