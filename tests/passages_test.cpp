#include <fmt/format.h>

#include "analysis/advice.hpp"
#include "enhance/enhance.hpp"
#include "graph/passages.hpp"
#include "render/sentences.hpp"
#include "render/svg.hpp"
#include "support/program.hpp"

// What a level does to the player: movers, teleporters, changing ground, items in mid-air, counters and
// goals.

namespace levelwright::test {
namespace {

Level sketch_with(const Rows& rows, const std::string& statements, const Game& game = platformer()) {
  return parse(fmt::format("levelwright sketch 1\n{}\n\n{}\n",
                           statements.empty() ? "game platformer" : "game platformer\n" + statements,
                           fmt::join(rows, "\n")),
               game);
}

Verdict verdict_on(const Level& level, const Game& game = platformer()) {
  const MovementGraph movement = terrain_graph(level, game, Tier::normal);
  Verdict verdict = judge(movement, level, game);
  add_advice(verdict, movement, level, game, Tier::normal);
  return verdict;
}

bool gets_through(const Rows& rows, const std::string& statements, const Game& game = platformer()) {
  const Level level = sketch_with(rows, statements, game);
  const bool is_completable = can_finish(level, Tier::normal, game);
  EXPECT_EQ(easiest_route(survey_level(level, game, Tier::normal)).route.has_value(), is_completable);
  return is_completable;
}

std::string report_on(const Rows& rows, const std::string& statements, const Game& game = platformer()) {
  return describe_analysis(Scene(sketch_with(rows, statements, game), game, Tier::normal), false);
}

const Rows& chasm() {
  static const Rows rows{"......................", "......................", "......................",
                         "......................", "@....................E", "###................###"};
  return rows;
}

TEST(Movers, CarryThePlayerAsFarAsTheyGo) {
  EXPECT_FALSE(gets_through(chasm(), ""));
  EXPECT_TRUE(gets_through(chasm(), "mover 4,5 16,5 width 2"));
  EXPECT_FALSE(gets_through(chasm(), "mover 4,5 10,5 width 2"));
  Rows tower{"...E", "..##"};
  tower.insert(tower.end(), 9, "..##");
  tower.insert(tower.end(), {"@.##", "####"});
  EXPECT_TRUE(gets_through(tower, "mover 1,11 1,2"));
  tower[5] = "####";
  EXPECT_FALSE(gets_through(tower, "mover 1,11 1,2")) << "a ceiling is in its way";
}

TEST(Movers, OneThatNeverReturnsIsBoardedWhereItWaits) {
  EXPECT_TRUE(gets_through(chasm(), "mover 4,5 16,5 width 2 once"));
  EXPECT_FALSE(gets_through(chasm(), "mover 16,5 4,5 width 2 once"));
}

TEST(Movers, TwoThatKeepInStepMayNeverMeet) {
  EXPECT_FALSE(gets_through(chasm(), "mover 3,5 9,5 seconds 8\nmover 12,5 18,5 seconds 8"));
  EXPECT_TRUE(gets_through(chasm(), "mover 3,5 9,5 seconds 8\nmover 18,5 12,5 seconds 8"));
  EXPECT_TRUE(gets_through(chasm(), "mover 3,5 9,5 seconds 8\nmover 12,5 18,5 seconds 5"));
}

TEST(Teleporters, OneThatWorksAtATouchCannotBeWalkedPast) {
  const Rows tunnel{"#########", "@......E#", "#########", "#...#####", "#########"};
  EXPECT_FALSE(gets_through(tunnel, "teleporter 3,1 2,3"));
  EXPECT_TRUE(gets_through(tunnel, "teleporter 3,1 2,3 by-choice"));
  EXPECT_EQ(verdict_on(sketch_with(tunnel, "teleporter 3,1 2,3 by-choice")).soft_locks.size(), 1U);
  const Rows hall{"#########", ".........", ".........", ".........", ".........",
                  "@......E#", "#########", "#...#####", "#########"};
  EXPECT_TRUE(gets_through(hall, "teleporter 3,5 2,7")) << "it can be jumped over";
}

TEST(Teleporters, AreEnteredAndLeftInMidAir) {
  const Rows rooms{"###########", "....#......", "....#......", "....#......", "@...#....E.", "###########"};
  EXPECT_TRUE(gets_through(rooms, "teleporter 2,2 6,1"));
  EXPECT_FALSE(gets_through(rooms, "teleporter 6,4 2,4"));
}

TEST(Fixtures, OneThatLeadsNowhereIsNamed) {
  const Level level = sketch_with(chasm(), "teleporter 1,4 10,4\nvouch 1,4 9,2\nmover 19,5 21,5");
  Warnings warnings;
  warn_of_idle_fixtures(terrain_graph(level, platformer(), Tier::normal), level, warnings);
  EXPECT_THAT(warnings, AllOf(Contains(HasSubstr("teleporter at C1_4 leads to C10_4")),
                              Contains(HasSubstr("vouched way from C1_4 to C9_2"))));
}

TEST(VouchedWays, AreNamedOnlyIfTheVerdictRestsOnThem) {
  EXPECT_THAT(verdict_on(sketch_with(chasm(), "vouch 2,1 19,4")).rests_on,
              ElementsAre(VouchedWay{{2, 4}, {19, 4}}));
  EXPECT_THAT(report_on(chasm(), "vouch 2,4 19,4"),
              HasSubstr("this rests on the vouched way from C2_4 to C19_4"));
  EXPECT_FALSE(gets_through(chasm(), "vouch 19,4 2,4"));
  EXPECT_THAT(verdict_on(sketch_with(chasm(), "vouch 2,4 19,4\nmover 4,5 16,5 width 2")).rests_on, IsEmpty());
}

Rows long_meadow() {
  Rows rows(8, std::string(90, '.'));
  rows.push_back("@" + std::string(88, '.') + "E");
  rows.insert(rows.end(), 2, std::string(35, '#') + std::string(20, '.') + std::string(35, '#'));
  return rows;
}

TEST(Fixtures, EditsKeepClearOfThem) {
  for (const std::string statement : {"vouch 33,8 56,8", "teleporter 33,8 56,8", "mover 35,9 53,9 width 2"}) {
    const Level level = sketch_with(long_meadow(), statement);
    const Enhanced result = must(enhance(level, platformer(), {.target = Target::parse("+40")}));
    EXPECT_GT(result.edits.size(), 4U) << statement;
    EXPECT_EQ(result.level.fixtures, level.fixtures);
    EXPECT_TRUE(can_finish(result.level, Tier::normal, platformer()));
    for (const Cell cell : differing_cells(level, result.level)) {
      if (!statement.starts_with("mover")) {
        EXPECT_GT(std::min(distance(cell, {33, 8}), distance(cell, {56, 8})), 1) << statement;
      }
    }
    EXPECT_THAT(render_svg(Scene(result.level, platformer(), Tier::normal), {}),
                testing::ContainsRegex("vouched for|teleporter|moving platform"));
  }
}

TEST(MidAir, AJumpTouchesWhatItCanReachAndLiveThrough) {
  const auto key_at = [](std::size_t row, const std::string& floor = "##########") {
    Rows rows(7, "......D...");
    rows[0] = "##########";
    rows[row][3] = 'k';
    rows.insert(rows.end(), {"@.....D..E", floor});
    return rows;
  };
  EXPECT_TRUE(gets_through(key_at(4), ""));
  EXPECT_FALSE(gets_through(key_at(2), ""));
  EXPECT_TRUE(gets_through(key_at(2), "", extension_of("platformer", "player: {air_jumps: 1}")));
  EXPECT_THAT(report_on(key_at(4), ""), HasSubstr("take the key at C3_4"));
  const Rows deep_in_a_pit{"######", "....D.", "....D.", "@...DE", "##.###", "##.###", "##k###", "##.###"};
  EXPECT_FALSE(gets_through(deep_in_a_pit, ""));
  Rows exit_in_the_pit = deep_in_a_pit;
  exit_in_the_pit[3] = "@...D.";
  exit_in_the_pit[6] = "##E###";
  EXPECT_TRUE(gets_through(exit_in_the_pit, ""));
}

TEST(Exits, AnyWillDoAndNothingBeyondOneIsATrap) {
  const Rows rows{"##########", "@..E....#E", "#####.####", "#####.####",
                  "#####.####", "#####.####", "#####.####", "##########"};
  const Verdict verdict = verdict_on(sketch_with(rows, ""));
  EXPECT_TRUE(verdict.completable);
  EXPECT_THAT(verdict.soft_locks, IsEmpty());
}

TEST(Doors, AHatchHoldsOnlyWhileItIsShut) {
  // Once the key is taken, the far side is too far to jump to.
  const Rows key_first{"############", "............", "............",
                       "............", "@k.........E", "##DDDDDDDD##"};
  const Rows key_last{"############", "............", "............",
                      "............", "@.........kE", "##DDDDDDDD##"};
  EXPECT_TRUE(gets_through(key_last, ""));
  Rows low = key_first;
  low[3] = "###.........";
  EXPECT_FALSE(gets_through(low, ""));
}

TEST(Keys, ThoseThatAreUsedUpCanBeWasted) {
  const Game game = extension_of("platformer", "locks: {keys: {key: key, opens: door, used_up: true}}");
  EXPECT_TRUE(gets_through({"###########", ".....D..D..", "@k.k.D..D.E", "###########"}, "", game));
  EXPECT_FALSE(gets_through({"########", "@k.DD..E", "########"}, "", game));
  EXPECT_THAT(report_on({"########", "@k.D.D.E", "########"}, "", game), HasSubstr("has none left"));
  const Verdict verdict = verdict_on(sketch_with({"#########", "..D@k.D.E", "#########"}, "", game), game);
  EXPECT_TRUE(verdict.completable);
  EXPECT_THAT(verdict.soft_locks, Not(IsEmpty()));
}

TEST(Keys, OneThatNamesItsDoorOpensNoOther) {
  const Rows rows{"##########", "@k.D.k.D.E", "##########"};
  EXPECT_TRUE(gets_through(rows, "wire 1,1 3,1\nwire 5,1 7,1"));
  EXPECT_FALSE(gets_through(rows, "wire 1,1 7,1\nwire 5,1 3,1"));
}

Game with_brittle_tiles(const std::string& locks) {
  return extension_of("platformer",
                      "tiles: {brittle: {symbols: B}}\nclasses: {wall: solid or brittle}\nlocks: " + locks);
}

TEST(ChangingGround, ACrumblingFloorIsCrossedOnceAndFallenThrough) {
  const Game game = with_brittle_tiles("{loose_floors: brittle}");
  EXPECT_TRUE(gets_through({"###########", "@.........E", "##BBBBBBB##"}, "", game));
  EXPECT_FALSE(gets_through({"#############", "ED@.........k", "####BBBBBBB##"}, "", game));
  EXPECT_TRUE(gets_through({"#####", "@....", "##B##", ".....", "E....", "#####"}, "", game));
}

TEST(ChangingGround, ABreakableTileIsStoodOnOrBrokenFromWhereItCanBe) {
  const Game game = with_brittle_tiles("{breakable: brittle}");
  const Rows plug{"######", "@.BB.E", "######"};
  const Rows well{"###", "@..", "#B#", "#B#", "#B#", "E..", "###"};
  EXPECT_TRUE(gets_through(plug, "", game));
  EXPECT_THAT(report_on(plug, "", game), HasSubstr("break the breakable tile at C2_1"));
  EXPECT_TRUE(gets_through(well, "", game));
  EXPECT_TRUE(gets_through({"########", "@......E", "#BBBBBB#"}, "", game));
  const Game sideways = with_brittle_tiles("{things: {crate: {at: brittle, when: struck, from: side}}}");
  EXPECT_TRUE(gets_through(plug, "", sideways));
  EXPECT_FALSE(gets_through(well, "", sideways));
  const Game hammer = with_brittle_tiles(
      "{counters: {hammer: {}}, things: {hammer: {at: coin, when: touched, gives: hammer},"
      " rock: {at: brittle, when: struck, needs: hammer}}}");
  EXPECT_FALSE(gets_through(plug, "", hammer));
  EXPECT_TRUE(gets_through({"######", "@oBB.E", "######"}, "", hammer));
}

TEST(ChangingGround, AHoleThatWasDugCanBeSteppedIntoAgain) {
  const Game game = with_brittle_tiles("{breakable: brittle}");
  const Verdict verdict =
      verdict_on(sketch_with({"#####", "@....", "##B##", "##B##", "E....", "#####"}, "", game), game);
  EXPECT_TRUE(verdict.completable);
  EXPECT_THAT(verdict.soft_locks, IsEmpty());
}

TEST(ChangingGround, ABridgeCanBeSparedForTheWayBack) {
  Rows rows(5, ".D.........");
  rows.insert(rows.end(), {"ED@.......k", "###BBBBBB##"});
  rows[0] = "###########";
  EXPECT_TRUE(gets_through(rows, "", with_brittle_tiles("{loose_floors: brittle}")));
}

TEST(ChangingGround, ATileThatIsNoWallGetsAWarning) {
  EXPECT_THAT(extension_of("platformer", "tiles: {crate: {symbols: B}}\nlocks: {breakable: crate}").warnings,
              Contains(HasSubstr("as through air")));
}

TEST(Doors, OneAtTheHeightOfTheHeadIsCrawledUnder) {
  const Rows rows{"#####", "..D..", "@...E", "#####"};
  EXPECT_FALSE(gets_through(rows, "", extension_of("platformer", "player: {height: 1.5}")));
  const Game crawler = extension_of("platformer", "player: {height: 1.5, crouch_height: 0.8}");
  EXPECT_TRUE(gets_through(rows, "", crawler));
  EXPECT_FALSE(gets_through({"#####", "..D..", "@.D.E", "#####"}, "", crawler));
}

TEST(Slopes, OfAClassAreWalkedUp) {
  const std::string ramp =
      "player: {jump_height: 0.5}\ntiles: {ramp: {symbols: \"/\"}}\nclasses: {wall: solid or ramp}\n";
  const Rows hill{".....", "....E", ".../#", "@./##", "#####"};
  EXPECT_FALSE(gets_through(hill, "", extension_of("platformer", ramp)));
  EXPECT_TRUE(gets_through(hill, "", extension_of("platformer", ramp + "collision: {slopes: ramp}")));
}

TEST(Wrapping, HoldsForFallsAndFlights) {
  const Game tube = extension_of("platformer", "outside: {top: wrap, bottom: wrap}");
  const Rows shelf{"##.##", "#..E#", "#####", "@...#", "##.##"};
  EXPECT_FALSE(gets_through(shelf, ""));
  EXPECT_TRUE(gets_through(shelf, "", tube));
  Rows ends(9, ".......#.......");
  ends[0] = "###############";
  ends.insert(ends.end(), {"....@..#..E....", "...#########..."});
  const std::string ring = "outside: {left: wrap, right: wrap}\n";
  EXPECT_FALSE(gets_through(ends, "", extension_of("platformer", ring)));
  EXPECT_TRUE(gets_through(ends, "", extension_of("platformer", ring + "player: {dash: 4}")));
}

TEST(Goals, EveryCoinIsFetchedBeforeADrop) {
  const Game game = extension_of("platformer", "goal: {collect: coin}");
  const std::string coins(40, 'o');
  const std::string air(41, '.');
  const std::string floor(41, '#');
  Rows rows{floor + "#", "o" + air.substr(2) + "@.", floor + "."};
  rows.insert(rows.end(), 4, floor + ".");
  rows.insert(rows.end(), {"E" + coins + ".", floor + "#"});
  const Verdict verdict = verdict_on(sketch_with(rows, "", game), game);
  EXPECT_TRUE(verdict.completable);
  EXPECT_THAT(verdict.soft_locks, Not(IsEmpty()));
  // Two one-way drops, each with a coin that the other lacks.
  const Rows fork{"#######", "#..@..#", "#.###.#", "#.###.#", "#o###o#", "#.###.#",
                  "#.###.#", "#.###.#", "#.###.#", "#..E..#", "#######"};
  EXPECT_FALSE(gets_through(fork, "", game));
  EXPECT_TRUE(gets_through(fork, "", extension_of("platformer", "goal: {collect: coin, count: 1}")));
  EXPECT_THAT(report_on({"######", "@.E#o#", "######"}, "", game),
              HasSubstr("the one at C4_1 is out of reach"));
}

TEST(Counters, ADoorCanAskForSeveralGems) {
  const Game game = extension_of("platformer", R"(tiles: {toll: {symbols: T}}
locks:
  counters: {gems: {}}
  things:
    gem: {at: coin, when: touched, gives: gems}
    toll gate: {at: toll, when: passed, takes: {gems: 2}}
)");
  EXPECT_TRUE(gets_through({"##########", "@ooT.ooT.E", "##########"}, "", game));
  EXPECT_FALSE(gets_through({"##########", "@ooT.o.T.E", "##########"}, "", game));
  EXPECT_THAT(report_on({"#####", "@oT.E", "#####"}, "", game), HasSubstr("needs 2 of \"gems\""));
  EXPECT_THAT(error_of([] { extension_of("platformer", "goal: {needs: {gems: 2}}"); }),
              HasSubstr("unknown counter"));
}

TEST(Counters, APowerUpCountsFromWhenItIsTaken) {
  const Game game =
      extension_of("platformer", "power_ups: [{name: wings, item: coin, player: {air_jumps: 1}}]");
  const auto ledge = [](const std::string& top, const std::string& bottom) {
    return Rows{"........", "........", top,    ".....###", ".....###",
                ".....###", ".....###", bottom, "########"};
  };
  EXPECT_TRUE(gets_through(ledge(".......E", "@.o..###"), "", game));
  EXPECT_FALSE(gets_through(ledge("......oE", "@....###"), "", game));
  EXPECT_THAT(report_on(ledge("......oE", "@....###"), "", game), HasSubstr("needs \"wings\""));
}

TEST(Counters, TheOldKeysStillChangePrincesThings) {
  const auto thing = [](const Game& game, const std::string& name) {
    const std::vector<ThingRule>& things = game.locks.value().things;
    const auto found =
        std::find_if(things.begin(), things.end(), [&](const ThingRule& rule) { return rule.name == name; });
    return found != things.end() ? std::optional(*found) : std::nullopt;
  };
  const Game changed =
      extension_of("prince", "locks: {life: 5, drink_time: 9, knock_time: 7, large_potions: ~}");
  EXPECT_EQ(changed.locks.value().life(), 5);
  EXPECT_EQ(must(thing(changed, "small potion")).time, 9);
  EXPECT_EQ(must(thing(changed, "loose ceiling")).time, 7);
  EXPECT_FALSE(thing(changed, "large potion"));
  EXPECT_FALSE(thing(extension_of("prince", "locks: {knock_time: 0}"), "loose ceiling"));
  EXPECT_EQ(must(thing(extension_of("prince", "locks: {loose_floors: stuck_floor}"), "loose ceiling")).time,
            45);
}

TEST(Bonuses, EachThatIsOutOfReachIsNamed) {
  const Rows rows{"..o.....###.", "........#o#.", "........###.", "............",
                  "....o.......", "............", "@.o.......Eo", "####..######"};
  EXPECT_THAT(verdict_on(sketch_with(rows, "")).lost_bonuses, ElementsAre(Cell{2, 0}, Cell{9, 1}));
  const Game jumper = extension_of("platformer", "player: {air_jumps: 1}");
  EXPECT_THAT(verdict_on(sketch_with(rows, "", jumper), jumper).lost_bonuses, ElementsAre(Cell{9, 1}));
  const Outcome outcome =
      levelwright({"check", source_path("tests/cases/moves/collect-all/sealed.sketch"), "--json"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("1 bonus is out of reach, at C7_1"));
  EXPECT_EQ(outcome.json().at(0)["unreachable_bonuses"][0]["id"], "C7_1");
}

TEST(Gates, ThatAreAddedHoldAgainstFlights) {
  const Level level = load_level(example("platformer/two-ways.sketch"), platformer());
  const Game game =
      extension_of("platformer", "player: {air_jumps: 1, dash: 4, wall_jump: {same_wall: true}}");
  const Rows cave{
      "##############################################", "#..........###################################",
      "#..........###################################", "#########..###################################",
      "#...............................#............#", "#............................................#",
      "#@..........................................E#", "##############################################"};
  std::size_t gates = 0;
  for (const Level& bare : {level, sketch_with(cave, "", game)}) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      Level result =
          must(enhance(bare, game, {.target = Target::parse("+15"), .detours = 1, .seed = seed})).level;
      EXPECT_TRUE(can_finish(result, Tier::normal, game));
      if (result.wires.empty()) continue;
      ++gates;
      result.wires.pop_back();
      EXPECT_FALSE(can_finish(result, Tier::expert, game)) << text_of(result, game);
    }
  }
  EXPECT_GT(gates, 0U);
}

}  // namespace
}  // namespace levelwright::test
