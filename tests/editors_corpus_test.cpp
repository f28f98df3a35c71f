#include "support/program.hpp"

namespace levelwright::test {
namespace {

namespace fs = std::filesystem;

class EditorsCorpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::exists(shared_path("corpus/editors"))) GTEST_SKIP() << "../shared/corpus/editors is not there";
    fs::copy(shared_path("corpus/editors"), scratch.path("maps"), fs::copy_options::recursive);
    run_program({"chmod", "-R", "u+w", scratch.path("maps")});
  }

  std::vector<fs::path> square_maps() const {
    std::vector<fs::path> maps;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(scratch.path("maps"))) {
      const fs::path extension = entry.path().extension();
      const bool is_json_map =
          extension == ".json" && read_file(entry.path()).find("\"layers\"") != std::string::npos;
      if ((extension == ".tmx" || extension == ".ldtk" || is_json_map) &&
          entry.path().stem() != "hexagonal-mini")
        maps.push_back(entry.path());
    }
    return maps;
  }

  /// Whether every line and list item of `old` is still in `text`, in order, but for counters and the paths
  /// of level files.
  static bool only_adds(std::string old, const std::string& text) {
    std::size_t at = 0;
    std::replace(old.begin(), old.end(), ',', '\n');
    for (const std::string_view line : split(old, '\n')) {
      const std::string_view kept = line.substr(0, line.find_last_not_of("], \t\r") + 1);
      if (line.find("<map ") != std::string::npos || line.find("\"next") != std::string::npos ||
          line.find(".ldtkl") != std::string::npos || kept == "{")
        continue;
      at = text.find(kept, at);
      if (at == std::string::npos) return false;
    }
    return true;
  }

  Scratch scratch;
};

TEST_F(EditorsCorpus, EverySquareMapComesBackByteForByteWithNoGame) {
  EXPECT_EQ(square_maps().size(), 24U);
  for (const fs::path& map : square_maps()) {
    const Scratch elsewhere;
    const std::string copy = elsewhere.path(map.filename());
    EXPECT_EQ(levelwright({"convert", map, copy}).status, 0) << map;
    EXPECT_EQ(read_file(copy), read_file(map)) << map;
  }
  EXPECT_THAT(
      levelwright({"convert", scratch.path("maps/tiled/hexagonal-mini.tmx"), scratch.path("hex.tmx")}).err,
      HasSubstr("\"hexagonal\""));
}

TEST_F(EditorsCorpus, EverySquareMapTakesAdditionsAndKeepsTheRest) {
  const Game game =
      extension_of("platformer", "map: {start: [0, 0], exit: [0, 1], read: {class: none, is: nothing}}");
  for (const fs::path& map : square_maps()) {
    Level level = open_level(map, game, "0");
    level.tiles[{1, 0}] = '+';
    level.tiles[{1, 1}] = 'G';
    level.wires.push_back({{1, 0}, {1, 1}});
    const fs::path out = map.parent_path() / ("edited-" + map.filename().string());
    Warnings warnings;
    const Package package = package_level(level, format_named(level.origin.format), game, out, warnings);
    EXPECT_TRUE(are_alike(
        read_level(must(package.written), format_named(level.origin.format), game, warnings), level))
        << map;
    EXPECT_TRUE(only_adds(read_file(map), package.files[0].second)) << map;
    if (level.origin.format == "ldtk" || !has_tiled()) continue;
    write_file(out, package.files[0].second);
    const Scratch home;
    ASSERT_EQ(with_tiled(home, "tiled --export-map tmx " + shell_word(out.string()) + " loaded.tmx").status,
              0)
        << map;
    EXPECT_THAT(read_file(home.path("loaded.tmx")), HasSubstr("name=\"opens\" type=\"object\"")) << map;
  }
}

TEST_F(EditorsCorpus, ThreeRealMapsAreEnhancedWithShortGameFiles) {
  for (const auto& [name, file] : Notes{{"hawkthorne", "hawkthorne/maps/forest.tmx"},
                                        {"melonjs", "melonjs/map/map1.json"},
                                        {"ldtk-platformer", "ldtk/Typical_2D_platformer_example.ldtk"}}) {
    const std::string game = source_path("examples/corpus/" + name + ".yaml");
    const fs::path map = scratch.path("maps/" + file);
    const std::string out = map.parent_path() / ("harder" + map.extension().string());
    EXPECT_LT(split(trim_end(read_file(game)), '\n').size(), 40U);
    // The LDtk level is so easy that half as much again lies between one enemy and two.
    const char* target = name == "ldtk-platformer" ? "+100%" : "+50%";
    const nlohmann::json result =
        levelwright({"enhance", map, "--game", game, "--level", "0", "--target", target, "-o", out, "--json",
                     "--without", "add_gap,widen_gap,raise_ledge"})
            .json()
            .at(0);
    EXPECT_NEAR(result["after"].get<double>() / result["target"].get<double>(), 1, 0.02);
    EXPECT_EQ(
        levelwright({"analyze", out, "--game", game, "--level", "0", "--json"}).json().at(0)["difficulty"],
        result["after"]);
    EXPECT_TRUE(only_adds(read_file(map), read_file(out))) << map;
  }
}

}  // namespace
}  // namespace levelwright::test
