#include "support/maps.hpp"
#include "support/program.hpp"

// Files that version 1 wrote, with what it said of them. They are never written anew.

namespace levelwright::test {
namespace {

std::string released(const std::string& name) {
  return source_path("tests/released/v1/" + name);
}

TEST(Released, LevelsMapsAndGraphsHaveTheDifficultyThatTheyHad) {
  const std::vector<std::tuple<std::string, std::string, double>> files{{"layer.tmx", "cave.yaml", 39.26},
                                                                        {"layer.ldtk", "walls.yaml", 13.80},
                                                                        {"keep.sketch", "", 34.93},
                                                                        {"keep.tmj", "", 34.93},
                                                                        {"meadow.graphml", "", 71.77}};
  for (const auto& [file, game, difficulty] : files) {
    std::vector<std::string> words{"analyze", released(file), "--json"};
    if (!game.empty()) words.push_back("--game=" + released(game));
    EXPECT_NEAR(levelwright(words).json().at(0).at("difficulty").get<double>(), difficulty, 0.005) << file;
  }
  EXPECT_EQ(rows_of(open_map(released("air.tmx"), platformer()))[1], "@..^...E");
}

TEST(Released, AGameFileThatDoesNotSayKeepsAdditionsOnTheLayer) {
  EXPECT_EQ(load_game(released("starter.yaml")).map.write, std::nullopt);
  const Outcome outcome = levelwright(
      {"enhance", released("layer.tmx"), "--game", released("cave.yaml"), "--target", "+5", "-o", "-"});
  const std::string old = read_file(released("layer.tmx"));
  const auto designers_part = [](const std::string& map) {
    return map.substr(map.find("<tileset"), map.find("\"Levelwright\"") - map.find("<tileset"));
  };
  EXPECT_EQ(designers_part(outcome.out), designers_part(old));
  EXPECT_GT(outcome.out.size(), old.size());
}

TEST(Released, AnExportedMapGoesBackToItsOwnFormat) {
  const Scratch scratch;
  ASSERT_EQ(levelwright({"convert", released("keep.tmj"), scratch.path("keep.plv")}).status, 0);
  ASSERT_EQ(levelwright({"convert", released("keep.sketch"), scratch.path("direct.plv")}).status, 0);
  EXPECT_EQ(open_level(scratch.path("keep.plv"), prince_game()).origin.record,
            open_level(scratch.path("direct.plv"), prince_game()).origin.record);
}

}  // namespace
}  // namespace levelwright::test
