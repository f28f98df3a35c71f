#include "complete/coop.hpp"

#include <fmt/format.h>

#include <iostream>
#include <map>

#include "analysis/analysis.hpp"
#include "analysis/two_players.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

JointVerdict judged(const Level& level, const Game& game, bool merges = true) {
  const MovementGraph movement = terrain_graph(level, game, Tier::normal);
  return judge_two_players(movement.graph, must(movement.locks), merges);
}

/// The least that one player must pay to get from the start to a cell, with the other holding every gate but
/// the given ones open for them.
std::optional<Cost> least_cost(Level level, const Game& game, const std::set<Cell>& open,
                               const std::vector<Cell>& to_press) {
  level.wires.clear();
  level.assumed = {open, to_press};
  const std::optional<Route> route = easiest_route(survey_level(level, game, Tier::normal)).route;
  return route ? std::optional(route->difficulty) : std::nullopt;
}

void expect_a_fair_split(const Enhanced& result, const Game& game) {
  const CoopResult coop = must(result.coop);
  ASSERT_EQ(coop.splits.size(), 1U);
  const auto [opens_hard, opens_easy] = coop.splits[0];
  EXPECT_TRUE(judged(result.level, game).is_sound());
  // To finish, someone passes the hard gate or presses the switch for the easy one.
  EXPECT_FALSE(least_cost(result.level, game, {}, {}));
  EXPECT_EQ(least_cost(result.level, game, {opens_hard.to}, {opens_easy.from}),
            coop.players[1].route.difficulty);
  EXPECT_GE(to_number(must(least_cost(result.level, game, {opens_hard.to}, {}))),
            0.95 * to_number(coop.players[1].route.difficulty));
  for (const CoopResult::Player& player : coop.players)
    EXPECT_EQ(player.reached, std::abs(player.route.difficulty - player.target) * 20 <= player.target);
}

/// `least` is the number of routes within 5% that docs/results.md gives.
void run_seeds(const std::string& example, const Game& game, int runs, int least) {
  const Level level = open_level(source_path("examples/" + example), game);
  Random random(1);
  int reached = 0;
  for (int run = 0; run < runs; ++run) {
    const double easy = random.between(9, 16);
    const std::array<Target, 2> targets{
        {{Target::Kind::absolute, easy}, {Target::Kind::absolute, easy + random.between(8, 22)}}};
    SCOPED_TRACE(fmt::format("run {}", run));
    const Enhanced result = must(enhance_for_two(level, game, {.seed = random.next(), .coop = targets}));
    expect_a_fair_split(result, game);
    for (const CoopResult::Player& player : must(result.coop).players) reached += player.reached ? 1 : 0;
  }
  std::cout << fmt::format("{}: {} of {} routes within 5%\n", example, reached, 2 * runs);
  EXPECT_GE(reached, least);
}

TEST(Coop, SplitsThePrinceExample) {
  run_seeds("prince/two-halls.sketch", prince_game(), 200, 400);
}

TEST(Coop, SplitsThePlatformerExample) {
  run_seeds("platformer/two-ways.sketch", platformer(), 30, 60);
}

TEST(Coop, SplitsTheRickExample) {
  run_seeds("rick/twin-shafts.sketch", rick_game(), 5, 10);
}

TEST(Coop, TakingFreePositionsAsOneChangesNoVerdict) {
  Random random(2);
  std::map<std::pair<bool, bool>, int> verdicts;
  for (int round = 0; round < 400; ++round) {
    Level level = Level::plain(9, 7, '.');
    std::vector<Cell> switches;
    std::vector<Cell> gates;
    for_each_cell(level.tiles.area(), [&](Cell cell) {
      const std::string_view tiles = cell.row == 6 ? "#" : cell.row % 2 == 0 ? "######.H" : "......+G#";
      level.tiles[cell] = symbol_of(tiles[random.below(tiles.size())]);
      if (cell == Cell{0, 1} || cell == Cell{8, 5}) level.tiles[cell] = '.';
      if (level.tiles[cell] == '+') switches.push_back(cell);
      if (level.tiles[cell] == 'G') gates.push_back(cell);
    });
    if (switches.empty() || gates.empty()) continue;
    for (const Cell gate : gates) level.wires.push_back({switches[random.below(switches.size())], gate});
    level.entities = {{'@', {0, 1}}, {'E', {8, 5}}};
    const JointVerdict fast = judged(level, platformer());
    const JointVerdict slow = judged(level, platformer(), false);
    ASSERT_EQ(fast.both_can_finish, slow.both_can_finish) << round;
    ASSERT_EQ(fast.can_strand, slow.can_strand) << round;
    ++verdicts[{slow.both_can_finish, slow.can_strand}];
  }
  EXPECT_EQ(verdicts.size(), 3U);
}

TEST(Coop, AFloorThatFallsBehindOnePlayerStrandsTheOther) {
  const auto bridge_of = [](const std::string& floor) {
    return level_of({"@_" + floor + "__________E]_", "##.....#############", "##^^^^^#############"},
                    prince_game());
  };
  EXPECT_TRUE(judged(bridge_of("_____"), prince_game()).is_sound());
  const Level bridge = bridge_of("~~~~~");
  EXPECT_TRUE(can_finish(bridge, Tier::normal, prince_game()));
  EXPECT_TRUE(judged(bridge, prince_game()).can_strand);
}

TEST(Coop, SaysPlainlyWhyThereIsNoSplitAndWritesNothing) {
  const Scratch scratch;
  const auto refusal = [&](const char* example, const char* targets) {
    const Outcome outcome = levelwright(
        {"enhance", source_path("examples") / example, "--coop", targets, "-o", scratch.path("out.sketch")});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_FALSE(std::filesystem::exists(scratch.path("out.sketch")));
    return outcome.err;
  };
  EXPECT_THAT(refusal("meadow.txt", "10,30"), HasSubstr("mario has no gates"));
  EXPECT_THAT(refusal("prince/cell.sketch", "10,30"), HasSubstr("no two parallel routes"));
  EXPECT_THAT(refusal("prince/two-halls.sketch", "30,10"), HasSubstr("write 10,30"));
}

TEST(Coop, BlamesNeitherTheLevelForTheOptionsNorTheDesignerForOurMarks) {
  const std::string level = source_path("examples/platformer/two-ways.sketch");
  EXPECT_THAT(levelwright({"enhance", level, "--coop", "10,30", "--only", "add_enemy", "-o", "-"}).err,
              HasSubstr("the options leave out its switches"));
  EXPECT_THAT(levelwright({"enhance", level, "--detours", "1", "--only", "add_enemy", "-o", "-"}).err,
              HasSubstr("the options leave out the switches"));
  const Scratch scratch;
  const Outcome missed =
      levelwright({"enhance", level, "--coop", "10,900", "--json", "-o", scratch.path("out.sketch")});
  EXPECT_THAT(missed.out, HasSubstr("too_close"));
  EXPECT_THAT(missed.out, testing::Not(testing::AnyOf(HasSubstr("no_enemies"), HasSubstr("\"locked\""))));
}

TEST(Coop, DrawsBothRoutes) {
  const Scratch scratch;
  levelwright({"enhance", source_path("examples/prince/two-halls.sketch"), "--coop", "10,30", "-o",
               scratch.path("out.bin"), "--render", scratch.path("out.svg")});
  EXPECT_THAT(read_file(scratch.path("out.svg")),
              AllOf(HasSubstr(">easy route<"), HasSubstr(">hard route<")));
  EXPECT_EQ(levelwright({"check", scratch.path("out.bin")}).status, 0);
}

}  // namespace
}  // namespace levelwright::test
