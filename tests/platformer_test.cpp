#include <fmt/format.h>

#include "enhance/enhance.hpp"
#include "support/program.hpp"
#include "verify/explain.hpp"
#include "verify/idle_rules.hpp"
#include "verify/rule_examples.hpp"

namespace levelwright::test {
namespace {

Game player(const std::string& numbers) {
  return extension_of("platformer", "player: {" + numbers + "}\n");
}

/// Two floors, the second `rise` rows higher and `width` columns on.
Level gap(int width, int rise) {
  Level level = Level::plain(40, 40, '.');
  for (const Area area : {Area{{0, 20}, {9, 39}}, Area{{10 + width, 20 - rise}, {39, 39}}})
    for_each_cell(area, [&](Cell cell) { level.tiles[cell] = '#'; });
  level.entities = {{'@', {2, 19}}, {'E', {35, 19 - rise}}};
  return level;
}

bool passes(const Rows& rows, const Game& game = platformer(), Tier tier = Tier::normal) {
  return can_finish(level_of(rows, game), tier, game);
}

TEST(Platformer, TheNumbersSetTheHighestLedgeAndTheWidestGap) {
  Random random(4);
  for (int trial = 0; trial < 6; ++trial) {
    const int height = random.between(1, 6);
    const int distance = random.between(2, 8);
    const double width = 0.5 * random.between(1, 4);
    const std::string numbers = fmt::format("width: {}, height: {}, jump_height: {}, jump_distance: {}",
                                            width, 0.5 * random.between(1, 6), height, distance);
    const Game game = player(numbers);
    EXPECT_TRUE(can_finish(gap(0, height), Tier::normal, game)) << numbers;
    EXPECT_FALSE(can_finish(gap(0, height + 1), Tier::expert, game)) << numbers;
    EXPECT_TRUE(can_finish(gap(distance, 0), Tier::normal, game)) << numbers;
    // The body can leave by its back foot and land on its front one.
    EXPECT_FALSE(can_finish(gap(distance + static_cast<int>(width) + 1, 0), Tier::expert, game)) << numbers;
  }
}

TEST(Platformer, ATallOrWideBodyNeedsRoom) {
  const Rows tunnel{"..##..", "..##..", "@....E", "######"};
  EXPECT_TRUE(passes(tunnel));
  EXPECT_FALSE(passes(tunnel, player("height: 1.5, jump_height: 1"), Tier::expert));
  const Rows shaft{"@.....", "##.###", "E.....", "######"};
  EXPECT_TRUE(passes(shaft));
  EXPECT_FALSE(passes(shaft, player("width: 1.5"), Tier::expert));
}

TEST(Platformer, AFallIsSafeOnlySoFar) {
  const Game game = player("safe_fall: 6");
  EXPECT_TRUE(can_finish(gap(0, -6), Tier::normal, game));
  EXPECT_FALSE(can_finish(gap(0, -7), Tier::expert, game));
  EXPECT_TRUE(can_finish(gap(0, -15), Tier::normal, platformer()));
}

TEST(Platformer, LaddersSpringsAndPlatformsLeadUp) {
  const auto tower = [](const std::string& upper, const std::string& lowest) {
    return Rows{"...E", upper, upper, upper, upper, upper, lowest, "####"};
  };
  EXPECT_FALSE(passes(tower("...#", "@..#"), platformer(), Tier::expert));
  EXPECT_TRUE(passes(tower("..H#", "@.H#")));
  EXPECT_TRUE(passes(tower("...#", "@.S#")));
  EXPECT_FALSE(passes(tower("...#", "@.S#"), player("spring_height: 5"), Tier::expert));
  EXPECT_TRUE(passes({"E.", "--", "..", "@.", "##"}));
}

TEST(Platformer, SpikesMustBeJumped) {
  EXPECT_TRUE(passes({".......", "@.^^..E", "#######"}));
  EXPECT_FALSE(passes({"#######", "@.^^..E", "#######"}, platformer(), Tier::expert));
}

TEST(Platformer, AKeyOpensDoorsAndASwitchItsWholeGate) {
  EXPECT_TRUE(passes({"#######", "....D..", "k.@.D.E", "#######"}));
  EXPECT_FALSE(passes({"#######", "....D..", "..@.DkE", "#######"}, platformer(), Tier::expert));
  const std::string sketch =
      "levelwright sketch 1\ngame platformer\n#######\n....G..\n....G..\n+.@.G.E\n#######\n";
  const Game tall = player("height: 2.5");
  EXPECT_FALSE(can_finish(parse(sketch, tall), Tier::expert, tall));
  EXPECT_TRUE(can_finish(parse(sketch + "wire 0,3 4,1\n", tall), Tier::normal, tall));
  // It is the head that meets a gate which hangs from the ceiling.
  EXPECT_FALSE(can_finish(parse(with(sketch, "+.@.G", "+.@.."), tall), Tier::expert, tall));
}

TEST(Extends, LaysItsOwnKeysRulesAndCostsOverTheOthers) {
  const Game game = extension_of("platformer", R"(
tiles: {lava: {symbols: "~"}}
classes: {deadly: hot or pit, hot: lava or spikes}
costs: {jump: {base: 7}}
moves: [{name: drop through a platform, tier: normal}]
hazards: [{name: enemy, cost: 9}]
without: [add brute, add_trap]
)");
  EXPECT_EQ(game.name, "mine");
  EXPECT_FALSE(passes({"#####", "@.~.E", "#####"}, game));
  EXPECT_TRUE(passes({"@.", "--", "..", "E.", "##"}, game));
  EXPECT_FALSE(passes({"@.", "--", "..", "E.", "##"}));
  const auto jump = *std::find_if(game.costs.begin(), game.costs.end(),
                                  [](const MoveCosts& costs) { return costs.kind == "jump"; });
  EXPECT_EQ(std::pair(jump.base, jump.strain), std::pair(7.0, 2.0));
  EXPECT_EQ(game.hazard_rules[0].cost, 9);
  EXPECT_EQ(game.hazard_rules[0].zone.walks, 3);
  EXPECT_EQ(game.edit_rules.size(), platformer().edit_rules.size() - 6);  // with their variants
}

TEST(Extends, FindsAFileBesideItselfAndReportsFaultsWhereTheyAre) {
  const Scratch scratch;
  scratch.write("base.yaml", "version: 1\nextends: platformer\nplayer: {jump_height: 5}\n");
  EXPECT_TRUE(can_finish(gap(0, 5), Tier::normal,
                         load_game(scratch.write("child.yaml", "version: 1\nextends: base.yaml\n"))));
  scratch.write("base.yaml", "version: 1\nextends: child.yaml\n");
  EXPECT_THAT(error_of([&] { load_game(scratch.path("child.yaml")); }),
              HasSubstr("base.yaml:2:10: this leads back"));
  EXPECT_THAT(error_of([] { extension_of("platfomer", ""); }),
              AllOf(HasSubstr("mine.yaml:2:10"), HasSubstr("platformer")));
  EXPECT_THAT(error_of([] { player("jump_hieght: 2"); }),
              AllOf(HasSubstr("mine.yaml:3:10"), HasSubstr("jump_height")));
  EXPECT_THAT(error_of([] { extension_of("platformer", "without: add brut\n"); }), HasSubstr("add brute"));
  EXPECT_THAT(error_of([] { extension_of("platformer", "classes: {wall: open}\n"); }),
              HasSubstr("by way of itself"));
}

std::string explanation(const Rows& rows, Cell from, Cell to, const Game& game = platformer()) {
  return describe_explanation(explain_move(level_of(rows, game), game, Tier::normal, from, to), Tier::normal,
                              from, to);
}

TEST(Extends, WarnsOfATileThatLooksLikeAWallAndIsAir) {
  const std::string brick = "tiles: {brick: {symbols: B, shape: brick}, grass: {symbols: g, shape: none}}\n";
  EXPECT_THAT(extension_of("platformer", brick).warnings,
              testing::ElementsAre(HasSubstr("passes through \"brick\"")));
  EXPECT_THAT(extension_of("platformer", brick + "classes: {wall: solid or brick}\n").warnings,
              testing::IsEmpty());
  for (const std::string& name : built_in_games()) EXPECT_THAT(load_game(name).warnings, testing::IsEmpty());
}

TEST(Explain, NamesTheRuleOrTheCellThatStopsIt) {
  EXPECT_THAT(explanation({"@E", "##"}, {0, 0}, {1, 0}),
              AllOf(HasSubstr("this is one move"), HasSubstr("by \"walk\""), HasSubstr("moves.yaml:")));
  EXPECT_THAT(explanation({"@....E", "#....#"}, {0, 0}, {5, 0}), HasSubstr("by \"jump\""));
  EXPECT_THAT(explanation({"..#..", "..#..", "..#..", "..#..", "@.#.E", "#.#.#"}, {0, 4}, {4, 4}),
              AllOf(HasSubstr("no rule gives this move"), HasSubstr("\"jump\""),
                    testing::ContainsRegex("C2_[0-9] holds solid, and must be open")));
  EXPECT_THAT(explanation({"@.......E", "#.......#"}, {0, 0}, {8, 0}),
              HasSubstr("is the nearest that it could come"));
  EXPECT_THAT(explanation({"@.", "--", "..", "E.", "##"}, {0, 0}, {0, 3}), HasSubstr("only an expert move"));
  EXPECT_THAT(explanation({"...", "@.E", "###"}, {0, 0}, {2, 1}),
              AllOf(HasSubstr("cannot stand at C0_0"), HasSubstr("nearest position is C0_1")));
  EXPECT_THAT(explanation({"@.", "#.", "#.", "#E", "##"}, {0, 0}, {1, 3}, player("safe_fall: 2")),
              HasSubstr("a safe fall is 2"));
}

TEST(Explain, AgreesWithTheGraphOnEveryPairOfPositions) {
  const Level level =
      level_of({"..H.....", "--H..^..", "..H..#.E", "@.H..#.#", "###S.#.#", "########"}, platformer());
  const MovementGraph movement = terrain_graph(level, platformer(), Tier::normal);
  for (const VertexId from : movement.graph.vertices()) {
    for (const VertexId to : movement.graph.vertices()) {
      if (from == to) continue;
      const MoveExplanation said =
          explain_move(level, platformer(), Tier::normal, movement.cells[from], movement.cells[to]);
      EXPECT_EQ(said.near_misses.empty(), movement.graph.find_edge(from, to) != nullptr);
    }
  }
}

TEST(IdleRules, ThoseThatCannotOrDoNotMatchAreReported) {
  for (const std::string& name : built_in_games())
    EXPECT_THAT(impossible_rules(load_game(name)), IsEmpty()) << name;
  const Game game = extension_of("platformer", R"(
moves: [{name: ghost, kind: walk, pattern: A B, key: {B: solid}}]
hazards: [{name: nobody, at: enemy and brute, cost: 1, zone: {}}]
)");
  const auto named = [](const char* name) { return testing::Pointee(testing::Field(&Rule::name, name)); };
  EXPECT_THAT(impossible_rules(game), ElementsAre(named("ghost"), named("nobody")));
  RuleCoverage coverage(game);
  coverage.add(level_of({"....", "@.eE", "####"}, game));
  EXPECT_THAT(coverage.idle_rules(), AllOf(Contains(named("climb up")), Contains(named("brute")),
                                           Not(Contains(named("walk"))), Not(Contains(named("enemy")))));
}

TEST(Ropes, AGameWithNoJumpIsYamlAlone) {
  const Game game = load_game(source_path("examples/ropes/ropes.yaml"));
  EXPECT_THAT(run_rule_examples(game).failures, IsEmpty());
  EXPECT_FALSE(passes({"...", "@.E", "=.=", "=.="}, game, Tier::expert));
  EXPECT_TRUE(passes({"...", "@~E", "=.=", "=.="}, game));
  const Enhanced enhanced = must(enhance(load_level(source_path("examples/ropes/abbey.sketch"), game), game,
                                         {.target = Target::parse("20"), .detours = 1}));
  EXPECT_TRUE(enhanced.reached);
  EXPECT_EQ(enhanced.level.wires.size(), 1U);
}

TEST(Platformer, NoJumpLandsOnTheRimOfAShutDoor) {
  const Level level =
      level_of({"##########", "#....#...#", "#....#...#", "#@...D..E#", "####.#####"}, platformer());
  EXPECT_FALSE(can_finish(level, Tier::expert, platformer()));
}

TEST(Platformer, EveryMoveOfEveryGameSweepsTheCellThatItEndsIn) {
  for (const Game* game : {&platformer(), &mario(), &rick_game(), &prince_game()}) {
    const MoveSet& set = game->moves(Tier::expert).standing;
    for (const Move& move : set.moves) {
      const int repeats = move.stretch == Move::kFixed ? 0 : 2;
      ASSERT_TRUE(
          move.to_goal ||
          set.sweeps_any(move, repeats, [&](Offset offset) { return offset == set.target(move, repeats); }))
          << game->name << ": " << game->move_rules[move.rule].name;
    }
  }
}

}  // namespace
}  // namespace levelwright::test
