#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/bench.hpp"

namespace levelwright::bench {
namespace {

constexpr const char* kCase = LEVELWRIGHT_SOURCE_DIR "/tests/cases/reading/ldtk-many-levels/";

void check_file(benchmark::State& state, const std::string& path, const std::string& game) {
  const std::vector<std::string> words{"check", path, "--game", game, "--jobs", "1"};
  for ([[maybe_unused]] auto turn : state) state.counters["MB"] = peak_megabytes(words);
  std::filesystem::remove(path);
}

/// Copies of one level, with painted ground.
void check_project(benchmark::State& state) {
  nlohmann::json project = nlohmann::json::parse(read_file(std::string(kCase) + "one.ldtk"));
  nlohmann::json level = project["levels"][0];
  for_each_cell({{0, 18}, {47, 26}}, [&](Cell cell) {
    level["layerInstances"][1]["autoLayerTiles"].push_back({{"px", {cell.column * 16, cell.row * 16}},
                                                            {"src", {0, 0}},
                                                            {"f", 0},
                                                            {"t", 0},
                                                            {"d", {9, cell.row * 48 + cell.column}}});
  });
  project["levels"].clear();
  for (int number = 0; number < state.range(0); ++number) {
    level["identifier"] = fmt::format("Room_{}", number);
    project["levels"].push_back(level);
  }
  const std::string path = scratch_folder() / "many.ldtk";
  write_file(path, project.dump());
  check_file(state, path, std::string(kCase) + "levelwright.yaml");
}

/// A square of 2000 tiles, as JSON.
void check_large_map(benchmark::State& state) {
  constexpr int kSide = 2000;
  std::string data;
  for (int tile = 0; tile < kSide * kSide; ++tile) data += tile < kSide * (kSide - 1) ? ",0" : ",1";
  std::string text = R"({"width": 2000, "height": 2000, "tilewidth": 16, "tileheight": 16,
    "tilesets": [{"firstgid": 1, "name": "t", "tilecount": 4, "image": "t.png"}], "layers": [)";
  for (int layer = 0; layer < state.range(0); ++layer)
    text +=
        fmt::format(R"({{"type": "tilelayer", "name": "L{}", "width": 2000, "height": 2000, "data": [{}]}},)",
                    layer, data.substr(1));
  const std::string path = scratch_folder() / "large.tmj";
  const std::string game = scratch_folder() / "large.yaml";
  write_file(path, text + R"({"type": "objectgroup"}]})");
  write_file(game,
             "version: 1\nextends: platformer\nmap: {start: [0, 1998], exit: [1999, 1998], read: {layer: L0, "
             "is: solid}}\n");
  check_file(state, path, game);
}

BENCHMARK(check_project)->ArgName("levels")->Arg(25)->Arg(100)->Arg(400)->UseRealTime();
BENCHMARK(check_large_map)->ArgName("layers")->Arg(16)->Iterations(1)->UseRealTime();

}  // namespace
}  // namespace levelwright::bench
