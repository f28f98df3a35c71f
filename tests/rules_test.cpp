#include "support/levels.hpp"
#include "verify/rule_examples.hpp"

namespace levelwright::test {
namespace {

std::string error_in_rules(const std::string& more) {
  return error_of([&] { run_rule_examples(toy_game(more)); });
}

TEST(Rules, TheExamplesOfEveryBuiltInGamePass) {
  ASSERT_THAT(built_in_games(), Contains("mario"));
  for (const std::string& name : built_in_games()) {
    const Game game = load_game(name);
    const ExampleResults results = run_rule_examples(game);
    EXPECT_THAT(results.failures, IsEmpty());
    // The examples of a game that is extended are run with that game.
    EXPECT_TRUE(results.run > 10U || !game.bases.empty()) << name;
  }
}

TEST(Rules, AFailingExampleIsReportedWithItsPlace) {
  const ExampleResults results = run_rule_examples(toy_game(R"(moves:
  - name: stride
    kind: walk
    pattern: A B
    matches: |
      S.E
      ###
    rejects: |
      SE
      ##
)"));
  EXPECT_THAT(results.failures, ElementsAre(HasSubstr("toy.yaml:30:7: the rule \"stride\" does not apply"),
                                            HasSubstr("toy.yaml:33:7: the rule \"stride\" applies")));
}

TEST(Rules, FaultsNameTheFileThePlaceAndAFix) {
  EXPECT_THAT(error_in_rules("moves:\n  - {name: a, kind: walk, patern: A B}\n"),
              HasSubstr("toy.yaml:26:27: unknown key \"patern\"; did you mean \"pattern\"?"));
  EXPECT_THAT(error_in_rules("moves:\n  - {name: a, kind: walk, pattern: A B, key: {B: lader}}\n"),
              HasSubstr("toy.yaml:26:50: the tile class \"lader\" is not defined; did you mean \"ladder\"?"));
  EXPECT_THAT(error_in_rules("moves:\n  - name: a\n    kind: walk\n    pattern: |\n      A B\n      # z\n"),
              HasSubstr("toy.yaml:30:9: \"z\" has no meaning"));
  EXPECT_THAT(error_in_rules("moves:\n  - name: a\n    kind: walk\n    pattern: |\n      A B\n      #\n"),
              HasSubstr("toy.yaml:30:7: this row has 1 cell"));
  EXPECT_THAT(error_in_rules("moves: [\n"), AllOf(HasSubstr("toy.yaml:26:"), HasSubstr("not valid YAML")));
  EXPECT_THAT(error_in_rules("name: twice\n"), HasSubstr("toy.yaml:25:1: \"name\" is given twice"));
  EXPECT_THAT(error_in_rules("rules: [nowhere.yaml]\n"),
              HasSubstr("toy.yaml:25:9: the rule file \"nowhere.yaml\""));
  EXPECT_THAT(error_in_rules("moves: [{name: a, kind: swim, pattern: A B}]\n"),
              HasSubstr("the kind \"swim\" has no costs"));
  EXPECT_THAT(error_in_rules("moves: [{name: a, kind: walk, pattern: A .}]\n"), HasSubstr("exactly one B"));
  EXPECT_THAT(error_in_rules("moves: [{name: a, kind: walk, pattern: A B, cost: -1}]\n"),
              HasSubstr("a number from 0"));
  EXPECT_THAT(error_in_rules("moves: [{name: a, kind: walk, pattern: A B, repeat: {column: 2, times: 2}}]\n"),
              HasSubstr("holds B"));
  EXPECT_THAT(error_in_rules("moves: [{name: a, kind: jump, arc: {}}]\n"),
              HasSubstr("needs the game file's \"motion\""));
  EXPECT_THAT(error_in_rules(""), HasSubstr("has no moves"));
}

TEST(Rules, AFileFromALaterVersionIsRefused) {
  const Scratch scratch;
  EXPECT_THAT(error_of([&] { load_game(scratch.write("game.yaml", "version: 2\n")); }),
              HasSubstr("game.yaml:1:10: this file has version 2"));
  EXPECT_THAT(error_of([&] { load_game(scratch.write("game.yaml", "name: a\n")); }),
              HasSubstr("add \"version: 1\""));
}

TEST(Rules, AliasesCannotBlowAFileUp) {
  std::string bomb = "title: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 10; ++level) {
    bomb += "k" + std::to_string(level) + ": &a" + std::to_string(level) + " [";
    for (int copy = 0; copy < 10; ++copy) bomb += "*a" + std::to_string(level - 1) + ", ";
    bomb += "]\n";
  }
  EXPECT_THAT(error_in_rules(bomb), HasSubstr("too large"));
}

TEST(Rules, AFamilyCoversItsRangeInBothDirections) {
  const Game game =
      toy_game("moves: [{name: leap, kind: jump, pattern: A . B, repeat: {column: 2, times: 1..3}}]\n");
  EXPECT_TRUE(can_finish(level_of({"S...E", "#^^^#"}, game), Tier::normal, game));
  EXPECT_TRUE(can_finish(level_of({"E...S", "#^^^#"}, game), Tier::normal, game));
  EXPECT_FALSE(can_finish(level_of({"S....E", "#^^^^#"}, game), Tier::normal, game));
  EXPECT_FALSE(can_finish(level_of({"S.#.E", "#^^^#"}, game), Tier::normal, game));
}

TEST(Rules, AStretchRunsAnyLengthInAnyDirection) {
  const Game game = toy_game(R"(moves:
  - {name: zip, kind: jump, pattern: A . B, repeat: {column: 2, times: any}}
  - {name: rise, kind: jump, pattern: "B\n.\nA", repeat: {row: 2, times: any}}
)");
  const std::string air(150, '.');
  const std::string spikes(150, '^');
  EXPECT_TRUE(can_finish(level_of({"S" + air + "E", "#" + spikes + "#"}, game), Tier::normal, game));
  EXPECT_TRUE(can_finish(level_of({"E" + air + "S", "#" + spikes + "#"}, game), Tier::normal, game));
  Rows shaft(80, ".#");
  shaft.insert(shaft.begin(), "HE");
  shaft.insert(shaft.end(), {"S#", "##"});
  EXPECT_TRUE(can_finish(level_of(shaft, game), Tier::normal, game));
}

TEST(Rules, ExpertMovesCountOnlyWhenAskedFor) {
  const Game game = toy_game("moves: [{name: leap, kind: jump, tier: expert, pattern: A . B}]\n");
  const Scene scene(level_of({"S.E", "#^#"}, game), game, Tier::normal);
  EXPECT_FALSE(scene.analysis().verdict.completable);
  EXPECT_TRUE(scene.analysis().verdict.needs_expert_moves);
}

TEST(Rules, AnArcCanBeGivenByHeightAndDistanceForABodyOfSeveralTiles) {
  std::string text = toy_game_text(R"(rules: [common/walking.yaml]
motion: {body: {width: 30, height: 30}, jump: {height: 3.2, distance: 5}}
moves: [{name: jump, kind: jump, arc: {aim: [1..6, far], wait: [0, 6]}}]
)");
  const std::string stance = R"(  - pattern: "A\n#")";
  text.replace(text.find(stance), stance.size(), R"(  - {pattern: "..\nA.\n?#", key: {A: open}}
  - pattern: "..\nA.\n#?")");
  const Scratch scratch;
  const Game game = load_game(scratch.write("wide.yaml", text));
  const auto passes = [&](const Rows& rows) { return can_finish(level_of(rows, game), Tier::normal, game); };
  EXPECT_TRUE(passes({"S....E.", "##...##"}));
  EXPECT_TRUE(passes({"E....S.", "##...##"}));
  EXPECT_FALSE(passes({"S........E.", "##.......##"}));
  EXPECT_TRUE(passes({"...E.", "...##", "...##", "S..##", "#####"}));
  EXPECT_FALSE(passes({"...E.", "...##", "...##", "...##", "S..##", "#####"}));
  EXPECT_FALSE(passes({"#######", "S....E.", "##...##"})) << "too low for the body";
}

TEST(Rules, AVertexMergeMakesOneVertexOfATriangle) {
  const std::string moves = R"(moves:
  - {name: walk, kind: walk, pattern: A B}
  - {name: up, kind: jump, pattern: "B\nA"}
  - {name: down, kind: jump, pattern: "A\nB"}
)";
  const auto merged_size = [](const Game& game) {
    return merge_graph(survey_level(level_of({"..H..", "S.H.E", "#####"}, game), game, Tier::normal))
        .graph.size();
  };
  EXPECT_EQ(merged_size(toy_game(moves)), 6U);
  EXPECT_EQ(merged_size(toy_game(
                moves + "junctions: {span: 0}\nmerges: [{name: rung, into: vertex, pattern: \"B\\nA\"}]\n")),
            5U);
}

TEST(Rules, AGameWithoutADefaultNeedsAStart) {
  const Game game = toy_game(kToyMoves);
  EXPECT_THAT(error_of([&] {
                can_finish(level_of({"..E", "###"}, game), Tier::normal, game);
              }),
              HasSubstr("level.txt: the level has no hero; mark it with \"S\""));
}

}  // namespace
}  // namespace levelwright::test
