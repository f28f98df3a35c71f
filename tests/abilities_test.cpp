#include <fmt/format.h>

#include "analysis/advice.hpp"
#include "support/program.hpp"
#include "verify/explain.hpp"
#include "verify/rule_examples.hpp"

// What the player can do beyond walking and jumping.

namespace levelwright::test {
namespace {

Game player_with(const std::string& numbers, const std::string& more = "") {
  return extension_of("platformer", "player: {" + numbers + "}\n" + more);
}

bool is_passed(const Rows& rows, const Game& game, Tier tier = Tier::normal) {
  return can_finish(level_of(rows, game), tier, game);
}

/// The exit is on a wall so many rows high.
Rows wall_of(int height) {
  Rows rows(8, "............");
  rows.emplace_back("..........E.");
  rows.insert(rows.end(), static_cast<std::size_t>(height - 1), ".........###");
  rows.emplace_back(".@.......###");
  rows.emplace_back("############");
  return rows;
}

/// The exit is across a gap, from a floor of `run` cells.
Rows gap_of(int width, int run = 6) {
  const auto gap = static_cast<std::size_t>(width);
  const auto floor = static_cast<std::size_t>(run);
  Rows rows(10, std::string(floor + gap + 3, '.'));
  rows.push_back("@" + std::string(floor + gap, '.') + "E.");
  rows.push_back(std::string(floor, '#') + std::string(gap, '.') + "###");
  return rows;
}

template <typename Shape>
int most_passed(const Game& game, Shape shape, Tier tier = Tier::normal) {
  int size = 1;
  while (size < 40 && is_passed(shape(size + 1), game, tier)) ++size;
  return size;
}

int highest_wall(const Game& game, Tier tier = Tier::normal) {
  return most_passed(game, wall_of, tier);
}

int widest_gap(const Game& game, int run = 6) {
  return most_passed(game, [&](int width) { return gap_of(width, run); });
}

TEST(MoveCases, EachHasItsStatus) {
  const std::vector<std::tuple<std::string, std::string, int>> cases{
      {"key-in-air", "floatkey1.sketch", 0},
      {"exit-in-air", "floatexit.sketch", 0},
      {"hatch", "hatch.sketch", 0},
      {"two-exits", "exits.tmx --game g.yaml", 0},
      {"key-used-up", "series.sketch --game used-up.yaml", 1},
      {"key-used-up", "series.sketch", 0},
      {"key-names-door", "keyref.tmx --game g.yaml", 1},
      {"joined-levels", "vania.ldtk --game g.yaml --world", 0},
      {"world-file", "all.world --game g.yaml", 0},
      {"teleporter", "tele.tmx --game game.yaml", 0},
      {"lift", "lift.tmx --game game.yaml", 0},
      {"lift-by-property", "mover.tmx --game game.yaml", 0},
      {"wire-by-name", "wire-by-name.tmx --game game.yaml", 0},
      {"air-jump", "low.sketch --game one.yaml", 0},
      {"air-jump", "high.sketch --game one.yaml", 1},
      {"air-jump", "low.sketch", 1},
      {"dash", "near.sketch --game dash.yaml", 0},
      {"dash", "far.sketch --game dash.yaml", 1},
      {"wall-jump", "shaft.sketch --game kick.yaml", 0},
      {"wall-jump", "cliff.sketch --game kick.yaml", 1},
      {"wall-jump", "cliff.sketch --game climb.yaml", 0},
      {"short-hop", "hop.sketch --game tap.yaml", 0},
      {"short-hop", "hop.sketch", 1},
      {"crouch", "crawl.sketch --game crouch.yaml", 0},
      {"collect-all", "sealed.sketch --game all.yaml", 1},
      {"collect-all", "open.sketch --game all.yaml", 0},
      {"walk-up-slope", "map.tmx --game g.yaml", 0},
      {"wrap", "level.sketch --game wrap.yaml", 0},
      {"wrap", "level.sketch", 1},
      {"power-up", "boots.sketch --game boots.yaml", 0},
      {"power-up", "boots.sketch", 1}};
  for (const auto& [folder, words, status] : cases) {
    const Outcome outcome = run_program(
        {"sh", "-c",
         fmt::format("cd {} && {} check {}", shell_word(source_path("tests/cases/moves/" + folder).string()),
                     shell_word(LEVELWRIGHT_PROGRAM), words)});
    EXPECT_EQ(outcome.status, status) << folder << ": " << words << "\n" << outcome.out << outcome.err;
  }
}

TEST(Abilities, AirJumpsAddUp) {
  EXPECT_EQ(highest_wall(platformer()), 3);
  EXPECT_EQ(highest_wall(player_with("air_jumps: 1")), 6);
  EXPECT_EQ(highest_wall(player_with("air_jumps: 1"), Tier::expert), 6);
  EXPECT_EQ(highest_wall(player_with("air_jumps: 2")), 9);
  EXPECT_EQ(highest_wall(player_with("air_jumps: 1, air_jump_height: 2")), 5);
  EXPECT_EQ(highest_wall(player_with("air_jumps: 1, jump_height: 2.5")), 5);
  EXPECT_EQ(widest_gap(player_with("air_jumps: 1")), 8);
}

TEST(Abilities, MovesChainInOneFlightAndComeBackOnLanding) {
  EXPECT_EQ(widest_gap(player_with("dash: {distance: 4}")), 8);
  EXPECT_EQ(widest_gap(player_with("dash: 4, air_jumps: 1")), 12);
  EXPECT_EQ(highest_wall(player_with("dash: 4")), 3);
  EXPECT_EQ(highest_wall(player_with("dash: {distance: 4, directions: 8}")), 7);
  Rows two_gaps{"......................", "......................", "......................",
                "......................", "@....................E", "###.......##.......###"};
  EXPECT_TRUE(is_passed(two_gaps, player_with("dash: 4")));
  two_gaps.back() = "###................###";
  EXPECT_FALSE(is_passed(two_gaps, player_with("dash: 4")));
}

Rows shaft_of(int width) {
  const std::string air(static_cast<std::size_t>(width), '.');
  Rows rows{"#" + air + "..", "#" + air + "..", "#" + air + ".E"};
  rows.insert(rows.end(), 12, "#" + air + "##");
  rows.back()[1] = '@';
  rows.emplace_back(air.size() + 3, '#');
  return rows;
}

TEST(Abilities, AWallJumpClimbsShaftsThatItCanCrossWithAGain) {
  const Game kick = player_with("wall_jump: {height: 3}");
  for (const int width : {1, 2, 3, 4}) EXPECT_TRUE(is_passed(shaft_of(width), kick)) << width;
  EXPECT_FALSE(is_passed(shaft_of(5), kick, Tier::expert));
  EXPECT_TRUE(is_passed(shaft_of(9), player_with("wall_jump: {same_wall: true}")));
  // Carried so far out, the body is back at the wall lower than it left.
  EXPECT_FALSE(is_passed(shaft_of(9), player_with("wall_jump: {same_wall: true, push: 2.2}"), Tier::expert));
}

TEST(Abilities, NeitherIceNorTheLevelsEdgeIsAWallToJumpOff) {
  const Game game =
      player_with("wall_jump: {walls: solid}", "tiles: {ice: {symbols: I}}\nclasses: {wall: solid or ice}");
  Rows icy = shaft_of(2);
  Rows open = shaft_of(2);
  for (std::string& row : icy) row[0] = 'I';
  for (std::string& row : open) row.erase(0, 1);
  EXPECT_TRUE(is_passed(shaft_of(2), game));
  EXPECT_FALSE(is_passed(icy, game));
  EXPECT_FALSE(is_passed(open, game));
}

TEST(Abilities, ASlideOrAGlideBreaksAFall) {
  Rows cliff{"@.....", "##...."};
  cliff.insert(cliff.end(), 9, "##....");
  cliff.insert(cliff.end(), {"##...E", "######"});
  EXPECT_FALSE(is_passed(cliff, player_with("safe_fall: 4")));
  EXPECT_FALSE(is_passed(cliff, player_with("safe_fall: 4, air_jumps: 1")));
  EXPECT_TRUE(is_passed(cliff, player_with("safe_fall: 4, wall_slide: true")));
  EXPECT_TRUE(is_passed(cliff, player_with("safe_fall: 4, glide: true")));
  EXPECT_EQ(widest_gap(player_with("glide: {sink: 0.5}")), 8);
}

TEST(Abilities, ARunUpNeedsItsFloor) {
  const Game runner = player_with("run_up: {length: 3, distance: 7}");
  EXPECT_EQ(widest_gap(runner, 6), 7);
  EXPECT_EQ(widest_gap(runner, 2), 6);
  EXPECT_EQ(widest_gap(runner, 1), 5);
}

TEST(Abilities, ABounceNeedsAnEnemyOfItsClassAndUsesItUp) {
  Rows rows = gap_of(7);
  rows[10][9] = 'f';
  EXPECT_FALSE(is_passed(rows, platformer()));
  EXPECT_FALSE(is_passed(rows, player_with("bounce: {off: enemy, height: 3}")));
  EXPECT_TRUE(is_passed(rows, player_with("bounce: {off: flyer, height: 3}")));
  // The key lies across the gap, and the door is back on this side.
  rows[10] = "ED@......f....k.";
  for (std::size_t row = 0; row < 10; ++row) rows[row][1] = '#';
  const std::string roofed = "outside: {top: solid}";
  EXPECT_FALSE(is_passed(rows, player_with("bounce: {off: flyer, height: 3}", roofed)));
  EXPECT_TRUE(is_passed(rows, player_with("bounce: {off: flyer, height: 3, once: false}", roofed)));
}

TEST(Abilities, AnEnemyCanBeAStep) {
  Rows rows = wall_of(4);
  rows[rows.size() - 2][7] = 'e';
  EXPECT_FALSE(is_passed(rows, platformer()));
  EXPECT_TRUE(is_passed(rows, player_with("stands_on: enemy")));
}

TEST(Abilities, APlayerWhoCannotStopTurnsOnlyAtAWall) {
  const Game runner = player_with("auto_run: true, wall_jump: true");
  const Rows open_end{"........", "........", "........", "........", "E..@....", "######.."};
  const Rows walled{".......#", ".......#", ".......#", ".......#", "E..@...#", "########"};
  EXPECT_TRUE(is_passed(open_end, platformer()));
  EXPECT_FALSE(is_passed(open_end, runner));
  EXPECT_TRUE(is_passed(walled, runner));
  EXPECT_FALSE(is_passed(walled, player_with("auto_run: true")));
  EXPECT_EQ(widest_gap(runner), 4);
}

TEST(Abilities, AnOddMoveIsMadeOfPhases) {
  const std::string hook = R"(moves:
  - name: hook
    kind: jump
    flight: {from: ground, phases: [{up: 5}, {across: 3}, {jump: 2}]}
    matches: |
      ......
      ......
      ....E.
      ....##
      ....##
      ....##
      ....##
      @...##
      ######
)";
  const Game game = extension_of("platformer", hook);
  EXPECT_EQ(highest_wall(game), 7);
  EXPECT_THAT(run_rule_examples(game).failures, IsEmpty());
}

TEST(Abilities, WorkForAGameWithMotionInPixels) {
  Rows tower(3, "------------");
  tower.emplace_back("----------F-");
  tower.insert(tower.end(), 6, "--------XXXX");
  tower.insert(tower.end(), {"-M------XXXX", "XXXXXXXXXXXX"});
  EXPECT_FALSE(is_passed(tower, mario()));
  EXPECT_TRUE(is_passed(tower, extension_of("mario", "motion: {air_jumps: 1}")));
}

TEST(Abilities, CanBeMadeExpertOrDearer) {
  const Game expert = player_with("air_jumps: 1", "moves: [{name: air jump, tier: expert}]");
  EXPECT_EQ(highest_wall(expert), 3);
  EXPECT_EQ(highest_wall(expert, Tier::expert), 6);
  const auto difficulty = [](const Game& game, const Rows& rows) {
    return difficulty_of(level_of(rows, game), game);
  };
  const Game usual = player_with("air_jumps: 1");
  EXPECT_EQ(difficulty(player_with("air_jumps: 1", "moves: [{name: air jump, cost: 2.3}]"), wall_of(5)),
            difficulty(usual, wall_of(5)) + to_amount(2));
  EXPECT_LT(difficulty(usual, gap_of(4)), difficulty(platformer(), gap_of(4)));
  EXPECT_LT(difficulty(usual, gap_of(5)), difficulty(usual, gap_of(8)));
}

TEST(Abilities, BadSettingsAreRefusedWithWhatToChange) {
  const auto error = [](const std::string& numbers, const std::string& more = "") {
    return error_of([&] { player_with(numbers, more); });
  };
  EXPECT_THAT(error("air_jumps: 50"), AllOf(HasSubstr("mine.yaml:3"), HasSubstr("8")));
  EXPECT_THAT(error("air_jumps: 8, dash: {distance: 3, times: 8}",
                    "moves: [{name: hat, kind: jump, flight: {from: air, times: 4, phases: {up: 2}}}]"),
              HasSubstr("lower the number of times for \"air jump\""));
  EXPECT_THAT(error("dash: true"), HasSubstr("distance: 4"));
  EXPECT_THAT(error("wall_jmp: true"), HasSubstr("wall_jump"));
  EXPECT_THAT(error("wall_jump: true", "moves: [{name: wall jmp, cost: 1}]"), HasSubstr("\"wall jump\""));
  EXPECT_THAT(error("air_jump_height: 2"), HasSubstr("air_jumps: 1"));
  EXPECT_THAT(error("", "moves: [{name: odd, kind: jump, flight: {phases: {up: 2}}}]"),
              HasSubstr("from: air"));
  EXPECT_THAT(
      error("", "moves: [{name: odd, kind: jump, flight: {from: air, phases: [{sink: 1}, {up: 1}]}}]"),
      HasSubstr("\"length\""));
}

std::vector<std::string> remedies_for(const Rows& rows, const Game& game) {
  const Level level = level_of(rows, game);
  const MovementGraph movement = terrain_graph(level, game, Tier::normal);
  Verdict verdict = judge(movement, level, game);
  add_advice(verdict, movement, level, game, Tier::normal);
  std::vector<std::string> settings;
  for (const Remedy& remedy : verdict.remedies) settings.push_back(remedy.setting);
  return settings;
}

TEST(Remedies, EachSettingThatIsNamedDoesFinishTheLevel) {
  EXPECT_THAT(remedies_for(wall_of(4), platformer()),
              ElementsAre("wall_jump: true", "air_jumps: 1", "jump_height: 4"));
  EXPECT_THAT(remedies_for(wall_of(8), player_with("air_jumps: 1")), Contains("air_jumps: 2"));
  EXPECT_THAT(remedies_for({"###", "@#E", "###"}, extension_of("platformer", "outside: {top: solid}")),
              IsEmpty());
  for (const Rows& rows : {wall_of(4), wall_of(12), gap_of(5), gap_of(7), shaft_of(2),
                           Rows{"^^^^^^^^", "........", "........", ".@....E.", "###.####"}}) {
    const std::vector<std::string> settings = remedies_for(rows, platformer());
    EXPECT_THAT(settings, Not(IsEmpty()));
    for (const std::string& setting : settings) EXPECT_TRUE(is_passed(rows, player_with(setting))) << setting;
  }
}

TEST(Remedies, AreInTheReportAndItsJson) {
  const std::string level = source_path("tests/cases/moves/wall-jump/shaft.sketch");
  EXPECT_THAT(levelwright({"check", level}).out, HasSubstr("a wall jump would reach the exit"));
  EXPECT_EQ(levelwright({"check", level, "--json"}).json().at(0)["remedies"][0]["setting"],
            "wall_jump: true");
}

TEST(Abilities, ExplainNamesEachMoveOfAChain) {
  const Game game = player_with("air_jumps: 1");
  const Cell from{2, 13};
  const Cell to{10, 8};
  const std::string text = describe_explanation(
      explain_move(level_of(wall_of(5), game), game, Tier::normal, from, to), Tier::normal, from, to);
  EXPECT_THAT(text, AllOf(HasSubstr("one move joins these two floors"), HasSubstr("then \"air jump\"")));
}

}  // namespace
}  // namespace levelwright::test
