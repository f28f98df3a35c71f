#include "support/levels.hpp"

// Every limit here was measured in the Mario AI Framework's engine.

namespace levelwright::test {
namespace {

/// A take-off platform with a wall behind it, a gap, and a landing `rise` rows higher.
Level gap_level(int run_up, int gap, int rise, int open_rows = 0) {
  constexpr int kFloor = 12;
  const int far = 1 + run_up + gap;
  Level level = Level::plain(far + 18, 24, '-');
  const auto fill = [&](Area area) { for_each_cell(area, [&](Cell cell) { level.tiles[cell] = 'X'; }); };
  fill({{0, 0}, {0, 23}});
  fill({{1, kFloor}, {run_up, 23}});
  fill({{far, kFloor - rise}, {far + 17, 23}});
  if (open_rows > 0) fill({{0, 0}, {far + 2, kFloor - open_rows - 1}});
  level.set_entity({1, kFloor - 1}, 'M');
  level.set_entity({far + 16, kFloor - rise - 1}, 'F');
  return level;
}

int widest_gap(Tier tier, int run_up, int rise, int open_rows = 0) {
  int widest = -1;
  for (int gap = 0; gap < 20; ++gap) {
    if (can_finish(gap_level(run_up, gap, rise, open_rows), tier)) widest = gap;
  }
  return widest;
}

constexpr std::array kRunUps{1, 2, 3, 5, 8};

TEST(Mario, NoJumpIsWiderThanTheEngineAllowsAndExpertOnesComeClose) {
  const std::map<int, std::array<int, 5>> limits{{4, {5, 5, 6, 6, 7}},       {3, {6, 6, 7, 7, 8}},
                                                 {2, {7, 8, 8, 9, 9}},       {1, {8, 8, 9, 9, 10}},
                                                 {0, {8, 9, 9, 10, 10}},     {-2, {10, 10, 11, 11, 12}},
                                                 {-4, {11, 12, 12, 13, 13}}, {-8, {13, 14, 15, 15, 16}}};
  for (const auto& [rise, widths] : limits) {
    for (std::size_t at = 0; at < kRunUps.size(); ++at) {
      SCOPED_TRACE(testing::Message() << "rise " << rise << ", run-up " << kRunUps.at(at));
      const int expert = widest_gap(Tier::expert, kRunUps.at(at), rise);
      EXPECT_LE(expert, widths.at(at));
      EXPECT_GE(expert, widths.at(at) - 1);
    }
  }
}

TEST(Mario, NormalJumpsStayInsideTheLimit) {
  EXPECT_EQ(widest_gap(Tier::normal, 1, 0), 7);
  EXPECT_EQ(widest_gap(Tier::normal, 8, 0), 8);
  EXPECT_EQ(widest_gap(Tier::normal, 8, 4), 4);
}

TEST(Mario, ACeilingShortensJumps) {
  const std::map<int, std::array<int, 5>> limits{
      {1, {1, 1, 1, 2, 2}}, {2, {3, 3, 3, 3, 4}}, {3, {4, 5, 5, 5, 6}}, {4, {6, 6, 7, 7, 8}}};
  for (const auto& [open_rows, widths] : limits) {
    for (std::size_t at = 0; at < kRunUps.size(); ++at) {
      SCOPED_TRACE(testing::Message() << open_rows << " open rows, run-up " << kRunUps.at(at));
      const int expert = widest_gap(Tier::expert, kRunUps.at(at), 0, open_rows);
      EXPECT_LE(expert, widths.at(at));
      EXPECT_GE(expert, widths.at(at) - 1);
    }
  }
}

TEST(Mario, TheHighestWallIsFourTiles) {
  EXPECT_TRUE(can_finish(gap_level(5, 0, 4)));
  EXPECT_EQ(widest_gap(Tier::expert, 8, 5), -1);
}

TEST(Mario, AWallThatReachesTheTopRowIsOneTaller) {
  EXPECT_TRUE(can_finish(level_of({"-----", "--#--", "--#--", "--#--", "M-#-F", "XXXXX"})));
  EXPECT_FALSE(can_finish(level_of({"--#--", "--#--", "--#--", "M-#-F", "XXXXX"}), Tier::expert));
}

TEST(Mario, FitsOneTileTunnelsButNotCorners) {
  EXPECT_TRUE(can_finish(level_of({"######", "M----F", "XXXXXX"})));
  EXPECT_FALSE(can_finish(level_of({"######", "###--F", "M--###", "XXXXXX"}), Tier::expert));
}

TEST(Mario, ClimbsThroughPlatformsButCannotDropThroughThem) {
  EXPECT_TRUE(can_finish(under_sky({"---F", "%%##", "--##", "--##", "%%##", "--##", "M-##", "XXXX"})));
  EXPECT_FALSE(can_finish(level_of({"#####", "M-###", "%%###", "----F", "XXXXX"}), Tier::expert));
}

TEST(Mario, AHiddenBlockStopsAJumpButNotAWalk) {
  EXPECT_TRUE(can_finish(level_of({"#####", "M-2-F", "XXXXX"})));
  EXPECT_FALSE(can_finish(level_of({"#####", "#---F", "#2###", "#M###", "XXXXX"})));
}

TEST(Mario, TheExitCountsAtAnyHeightAndItsPoleClearsTheWay) {
  EXPECT_TRUE(can_finish(under_sky({"-------F", "--------", "M-------", "XXXX----"})));
  EXPECT_TRUE(can_finish(level_of({"#####", "M--##", "XXXF#", "XXXXX"})));
  EXPECT_EQ(difficulty_of(level_of({"-F--#-M-", "XXXXXXXX"})), 0);
}

TEST(Mario, AWallUnderTheFlagIsStillAWall) {
  EXPECT_FALSE(can_finish(under_sky({"---F", "---#", "---#", "---#", "---#", "M--#", "XXXX"}), Tier::expert));
  EXPECT_FALSE(can_finish(under_sky({"---F", "---#", "---#", "---#", "---#", "M--#", "XX-#"}), Tier::expert));
}

TEST(Mario, TheEnginesDefaultsPlaceTheStartAndExit) {
  const auto ends = [](const Rows& rows) {
    const Level level = level_of(rows);
    return std::pair(locate(level, mario(), mario().start), locate(level, mario(), mario().exit));
  };
  EXPECT_EQ(ends({"----", "S---", "---X", "X--X"}), std::pair(Cell{0, 2}, Cell{3, 1}));
  EXPECT_EQ(ends({"----", "----", "-XX-"}), std::pair(Cell{0, 0}, Cell{3, 0}));
  EXPECT_EQ(ends({"----", "*--%", "X---"}), std::pair(Cell{0, 1}, Cell{3, 0}));
  EXPECT_EQ(ends({"-MF-", "M--F", "XXXX"}), std::pair(Cell{0, 1}, Cell{3, 1}));
}

TEST(Mario, SteersWhileDroppingInAndFallsAnyHeight) {
  Rows rows(60, "----------");
  rows.back() = "--XXXXXXXX";
  EXPECT_TRUE(can_finish(level_of(rows)));
}

TEST(Difficulty, GrowsWithAGapsWidthAndWithWhatLiesBelow) {
  for (int gap = 1; gap < 7; ++gap)
    EXPECT_LT(difficulty_of(gap_level(5, gap, 0)), difficulty_of(gap_level(5, gap + 1, 0))) << gap;
  EXPECT_LT(difficulty_of(under_sky({"M----------F", "XXXX---XXXXX", "XXXXXXXXXXXX"})),
            difficulty_of(under_sky({"M----------F", "XXXX---XXXXX", "XXXX---XXXXX"})));
}

TEST(Difficulty, AnEnemyCostsOnceAndCannotBeHoppedForFree) {
  const std::string ground(30, 'X');
  EXPECT_EQ(difficulty_of(under_sky({"M----------------------------F", ground})), 0);
  const Cost one = difficulty_of(under_sky({"M-----------g----------------F", ground}));
  EXPECT_EQ(one, to_amount(mario().hazard_rules[0].cost));
  EXPECT_EQ(difficulty_of(under_sky({"M-----------g-g--------------F", ground})), 2 * one);
  EXPECT_GE(difficulty_of(under_sky({"-Mg--------------------------F", ground})), one)
      << "a start inside the zone";
}

TEST(Difficulty, AnEnemyThatThePlayerNeverMeetsCostsNothing) {
  EXPECT_EQ(difficulty_of(under_sky({"M----------F", "XXXXXXXXXXXX", "X----g-----X", "XXXXXXXXXXXX"})), 0);
  EXPECT_EQ(difficulty_of(under_sky({"M--F-------g", "XXXXXXXXXXXX"})), 0);
  EXPECT_EQ(difficulty_of(under_sky({"M----g-----F", "XXXXX-XXXXXX"})),
            difficulty_of(under_sky({"M----------F", "XXXXX-XXXXXX"})));
}

TEST(Difficulty, LandingOnTheRimOfAPipePaysForItsPlant) {
  const Game game = extension_of("mario", "hazards: [{name: plant, cost: 25}]\n");
  const auto with_top = [&](const std::string& top) {
    return difficulty_of(
        under_sky({"--------" + top + "--------", "M-------tt-------F", "XXXXXXXXXXXXXXXXXX"}), game);
  };
  EXPECT_EQ(with_top("Tt") - with_top("tt"), to_amount(25.0));
}

TEST(Difficulty, ZonesAreChargedAsACheckOfEveryEdgeWould) {
  Random random(1);
  for (int round = 0; round < 30; ++round) {
    const Level level = random_level(random, 120);
    const Survey survey = survey_level(level, mario(), Tier::normal);
    const MovementGraph bare = terrain_graph(level, mario(), Tier::normal);
    for (const Edge& edge : bare.graph.edges()) {
      Cost expected = edge.cost;
      for (const Hazard& hazard : survey.hazards) expected += toll(bare, edge, hazard);
      ASSERT_EQ(survey.movement.graph.edges()[bare.graph.index(edge)].cost, expected);
    }
  }
}

}  // namespace
}  // namespace levelwright::test
