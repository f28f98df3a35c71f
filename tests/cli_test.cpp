#include "support/program.hpp"

namespace levelwright::test {
namespace {

TEST(Cli, EnhanceWritesALevelThatHasTheReportedDifficulty) {
  const Scratch scratch;
  const std::string out = scratch.path("hårder level.txt");
  const Outcome run = levelwright({"enhance", example("meadow.txt"), "--target", "+50%", "-o", out, "--json",
                                   "--render", scratch.path("a.svg")});
  ASSERT_EQ(run.status, 0) << run.err;
  const nlohmann::json result = run.json().at(0);
  EXPECT_EQ(result["level"], example("meadow.txt"));
  EXPECT_EQ(result["reached"], true);
  EXPECT_DOUBLE_EQ(result["target"].get<double>(), 1.5 * result["before"].get<double>());
  for (const char* key : {"kind", "x", "y"}) EXPECT_TRUE(result["edits"].at(0).contains(key)) << key;
  EXPECT_EQ(levelwright({"analyze", out, "--json"}).json().at(0)["difficulty"], result["after"]);
  EXPECT_THAT(read_file(scratch.path("a.svg")), HasSubstr("class=\"edit\""));
}

TEST(Cli, EnhancePrintsEachEditAndTheFinalDifficulty) {
  const Outcome run =
      levelwright({"enhance", "-", "--target", "-25%", "-o", "-"}, read_file(example("gauntlet.txt")));
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, AllOf(HasSubstr("remove enemy"), HasSubstr("Final difficulty: ")));
  EXPECT_LT(difficulty_of(parse(run.out)), difficulty_of(load_level(example("gauntlet.txt"))));
}

TEST(Cli, AnalyzeHasTheKeysOfTheContract) {
  const std::vector<nlohmann::json> results =
      levelwright({"analyze", example("caverns.txt"), example("broken-bridge.txt"), "--json"}).json();
  ASSERT_EQ(results.size(), 2U);
  for (const char* key :
       {"level", "completable", "soft_locks", "difficulty", "length", "route", "exact", "vertices"})
    EXPECT_TRUE(results[0].contains(key)) << key;
  EXPECT_EQ(results[0]["route"].front(), "C3_13");
  EXPECT_EQ(results[0]["vertices"][0],
            nlohmann::json({{"id", "C1_6"}, {"x", 1}, {"y", 6}, {"class", "dead_end"}, {"state", "flow"}}));
  EXPECT_TRUE(results[1]["difficulty"].is_null());
}

TEST(Cli, ALevelThatCannotBeFinishedGivesStatusOneAndNoFile) {
  const Scratch scratch;
  const Outcome check = levelwright({"check", example("broken-bridge.txt")});
  EXPECT_EQ(check.status, 1);
  EXPECT_THAT(check.out, AllOf(HasSubstr("stuck at C24_13"), HasSubstr("×")));
  EXPECT_EQ(
      levelwright({"enhance", example("broken-bridge.txt"), "--target", "50", "-o", scratch.path("out.txt")})
          .status,
      1);
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out.txt")));
}

TEST(Cli, CheckSaysWhenOnlyExpertMovesWouldDo) {
  const std::string level = text_of(under_sky({"M--------------------F", "XXXXXXXX----------XXXX"}));
  EXPECT_THAT(levelwright({"check", "-"}, level).out, HasSubstr("only expert moves would do"));
  EXPECT_EQ(levelwright({"check", "-", "--moves", "expert"}, level).status, 0);
}

TEST(Cli, SoftLocksWarnAndFailOnlyWhenStrict) {
  const std::string level =
      text_of(under_sky({"M---F", "XX-XX", "XX-XX", "XX-XX", "XX-XX", "XX-XX", "XXXXX"}));
  const Outcome lenient = levelwright({"check", "-"}, level);
  EXPECT_EQ(lenient.status, 0);
  EXPECT_THAT(lenient.err, HasSubstr("warning: -: 1 soft-lock"));
  EXPECT_EQ(levelwright({"check", "-", "--strict"}, level).status, 1);
}

TEST(Cli, ATargetOutOfReachGivesStatusThreeTheRangeAndTheNearestLevel) {
  const Scratch scratch;
  const Outcome run = levelwright(
      {"enhance", example("caverns.txt"), "--target", "9999", "-o", scratch.path("out.txt"), "--json"});
  EXPECT_EQ(run.status, 3);
  EXPECT_EQ(run.json().at(0)["range"]["max"], run.json().at(0)["after"]);
  EXPECT_EQ(levelwright({"check", scratch.path("out.txt"), "--strict"}).status, 0);
}

TEST(Cli, BadInputGivesStatusTwoAndTouchesNoFile) {
  const Scratch scratch;
  const std::string out = scratch.write("out.txt", "precious");
  const std::string good = example("meadow.txt");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{scratch.write("ragged.txt", "----\n-------\nM--F\nXXXX\n")}, "ragged.txt:2:5"},
      {{scratch.write("empty.txt", "")}, "empty.txt:1:1"},
      {{scratch.write("junk.txt", "\x89PNG\r\n\x1A\n\1\2")}, "junk.txt:2:1"},
      {{scratch.path("missing.txt")}, "missing.txt: cannot be read"},
      {{scratch.write("lost.txt", "..E\n###\n"), "--game",
        scratch.write("toy.yaml", toy_game_text(kToyMoves))},
       "lost.txt: the level has no hero"},
      {{good, "--game", scratch.write("broken.yaml", toy_game_text("movs: []\n"))}, "broken.yaml:25:1"},
      {{good, "--game", "maro"}, "did you mean \"mario\""},
      {{good, "--moves", "godlike"}, "normal, expert"},
      {{good, "--sed", "1"}, "did you mean \"--seed\""},
      {{good, "--jobs", "0"}, "--jobs 0"},
      {{good, "--lock", "3"}, "--lock 3"},
      {{good, "--render", scratch.path("nowhere/a.svg")}, "a.svg: cannot be written"},
      {{good, good + "x"}, "is no folder"}};
  for (auto [words, message] : cases) {
    words.insert(words.begin(), {"enhance", "--target", "+10", "-o", out});
    const Outcome run = levelwright(words);
    EXPECT_EQ(run.status, 2) << message;
    EXPECT_THAT(run.err, HasSubstr(message));
    EXPECT_EQ(read_file(out), "precious");
  }
}

TEST(Cli, OneBadFileDoesNotStopTheRest) {
  const Outcome run = levelwright(
      {"check", "--json", example("meadow.txt"), "no-such\xFF.txt", example("broken-bridge.txt")});
  EXPECT_EQ(run.status, 2);
  const std::vector<nlohmann::json> results = run.json();
  ASSERT_EQ(results.size(), 3U);
  EXPECT_EQ(results[0]["completable"], true);
  EXPECT_TRUE(results[1].contains("error"));
  EXPECT_EQ(results[2]["completable"], false);
}

TEST(Cli, AnyNumberOfJobsGivesTheSameBytes) {
  const Scratch scratch;
  Random random(1);
  for (int count = 0; count < 12; ++count)
    scratch.write("in/" + std::to_string(count) + ".TXT", text_of(random_level(random, 60)));
  const auto run = [&](const std::string& jobs) {
    std::string all = levelwright({"enhance", scratch.path("in"), "--target", "+10", "-o", scratch.path(jobs),
                                   "--jobs", jobs})
                          .out;
    for (int count = 0; count < 12; ++count)
      all += read_file(scratch.path(jobs + "/" + std::to_string(count) + ".TXT"));
    return all;
  };
  EXPECT_EQ(run("1"), run("4"));
}

TEST(Cli, LevelsOfTheSameNameDoNotOverwriteEachOther) {
  const Scratch scratch;
  const std::string text = read_file(example("caverns.txt"));
  EXPECT_EQ(levelwright({"enhance", scratch.write("a/1.txt", text), scratch.write("b/1.txt", text),
                         "--target", "+10", "-o", scratch.path("out")})
                .status,
            0);
  EXPECT_EQ(read_file(scratch.path("out/a/1.txt")), read_file(scratch.path("out/b/1.txt")));
}

TEST(Cli, LockedAreasStay) {
  const Outcome run =
      levelwright({"enhance", example("meadow.txt"), "--target", "+20", "-o", "-", "--lock", "0,0:99,15"});
  const Grid<Symbol> before = load_level(example("meadow.txt")).flattened();
  const Grid<Symbol> after = parse(run.out).flattened();
  EXPECT_NE(before, after);
  for_each_cell({{0, 0}, {99, 15}}, [&](Cell cell) { EXPECT_EQ(before[cell], after[cell]) << cell; });
}

TEST(Cli, KindsOfEditCanBeChosen) {
  const Scratch scratch;
  const Outcome run =
      levelwright({"enhance", example("meadow.txt"), "--target", "+30", "-o", scratch.path("a.txt"), "--json",
                   "--only", "add_enemy,add_bonus", "--without", "add_bonus"});
  EXPECT_EQ(run.status, 0);
  const nlohmann::json edits = run.json().at(0)["edits"];
  for (const nlohmann::json& edit : edits) EXPECT_EQ(edit["kind"], "add_enemy");
  EXPECT_THAT(
      levelwright({"enhance", example("meadow.txt"), "--target", "9", "-o", "-", "--only", "add_enmy"}).err,
      HasSubstr("did you mean \"add_enemy\""));
}

TEST(Cli, ResultsInsideTheInputFolderAreNotReadBack) {
  const Scratch scratch;
  scratch.write("in/a.txt", read_file(example("caverns.txt")));
  for (int run = 0; run < 2; ++run)
    EXPECT_EQ(
        levelwright({"enhance", scratch.path("in"), "--target", "+9", "-o", scratch.path("in/out")}).status,
        0);
  EXPECT_FALSE(std::filesystem::exists(scratch.path("in/out/out")));
}

TEST(Cli, ConvertChoosesTheFormatByExtensionOrName) {
  const Scratch scratch;
  const Outcome binary = levelwright({"convert", example("gauntlet.txt"), scratch.path("a.LVL")});
  EXPECT_EQ(binary.status, 0);
  EXPECT_THAT(binary.err, HasSubstr("cannot hold enemies"));
  EXPECT_EQ(levelwright({"check", scratch.path("a.LVL")}).status, 0);
  EXPECT_THAT(levelwright({"convert", example("gauntlet.txt"), "-", "--format", "dot", "--compressed"}).out,
              HasSubstr("digraph"));
  EXPECT_EQ(levelwright({"convert", example("gauntlet.txt"), scratch.path("a.graphml")}).status, 0);
  EXPECT_EQ(levelwright({"convert", scratch.path("a.graphml"), scratch.path("b.txt")}).status, 2);
}

TEST(Cli, RenderWillNotDrawOverALevel) {
  const Scratch scratch;
  const std::string level = scratch.write("a.txt", "M-F\nXXX\n");
  EXPECT_EQ(levelwright({"render", level, "-o", level}).status, 2);
  EXPECT_THAT(levelwright({"render", level, "--color", "always"}).out, HasSubstr("\x1B["));
}

TEST(Cli, ListsGamesAndChecksRules) {
  EXPECT_THAT(levelwright({"games"}).out, AllOf(HasSubstr("mario"), HasSubstr("graphml")));
  EXPECT_EQ(levelwright({"rules", "check", "mario"}).status, 0);
  EXPECT_THAT(levelwright({"enhance", "--help"}).out, HasSubstr("--target TARGET"));
  EXPECT_EQ(levelwright({}).status, 2);
}

}  // namespace
}  // namespace levelwright::test
