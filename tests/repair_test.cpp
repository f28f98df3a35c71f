#include "complete/repair.hpp"

#include "complete/complete.hpp"
#include "finish/variants.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

EnhanceOptions only_repairs() {
  return {.target = {Target::Kind::none}, .bonuses = false, .repairs = true};
}

Enhanced completed(const Level& level, const Game& game, const EnhanceOptions& options = only_repairs()) {
  Warnings warnings;
  return must(complete(level, game, options, warnings));
}

std::vector<Cell> changed_cells(const Level& before, const Level& after) {
  std::vector<Cell> cells;
  for_each_cell(before.tiles.area(), [&](Cell cell) {
    if (before.tiles[cell] != after.tiles[cell]) cells.push_back(cell);
  });
  return cells;
}

bool is_sound(const Level& level, const Game& game) {
  const Verdict verdict = judge(terrain_graph(level, game, Tier::normal));
  return verdict.completable && verdict.soft_locks.empty();
}

Level wide_pit() {
  return under_sky({"M---------------------------F", "XXXXXXXX--------------XXXXXXX"});
}

Level rough_sketch() {
  return open_level(source_path("examples/platformer/rough.sketch"), platformer());
}

/// Flat ground with a pit and a wall, of which either may be too much.
Level random_obstacle(Random& random) {
  Level level = Level::plain(30, 14, '-');
  const int pit_end = 5 + random.between(0, 17);
  const Area wall{{25, 13 - random.between(0, 10)}, {25 + random.between(0, 2), 13}};
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (wall.contains(cell) || (cell.row == 13 && (cell.column < 5 || cell.column >= pit_end)))
      level.tiles[cell] = 'X';
  });
  level.entities = {{'M', {0, 12}}, {'F', {29, 12}}};
  return level;
}

bool one_repair_of_one_tile_would_do(const Level& level) {
  const Survey survey = survey_terrain(level, mario(), Tier::normal);
  for (const EditRule& rule : mario().edit_rules) {
    if (rule.effect != Effect::repair) continue;
    for (const Candidate& candidate : find_candidates(rule, survey.terrain.board)) {
      const std::optional<Edit> edit = plan_edit(candidate, level, mario(), {});
      if (!edit || edit->changes.size() != 1) continue;
      Level changed = level;
      make_edits(changed, {&*edit, 1}, mario());
      if (is_sound(changed, mario())) return true;
    }
  }
  return false;
}

TEST(Repair, ChangesOneTileWheneverTryingThemAllFindsThatOneWouldDo) {
  Random random(1);
  int of_one_tile = 0;
  int of_more = 0;
  for (int round = 0; round < 50; ++round) {
    const Level level = random_obstacle(random);
    const Level mended = completed(level, mario()).level;
    ASSERT_TRUE(is_sound(mended, mario())) << text_of(level);
    const std::size_t tiles = changed_cells(level, mended).size();
    ASSERT_EQ(tiles == 0, is_sound(level, mario())) << text_of(level);
    ASSERT_FALSE(tiles > 1 && one_repair_of_one_tile_would_do(level)) << text_of(level) << text_of(mended);
    of_one_tile += tiles == 1 ? 1 : 0;
    of_more += tiles > 1 ? 1 : 0;
  }
  EXPECT_GT(of_one_tile, 5);
  EXPECT_GT(of_more, 5);
}

TEST(Repair, ReportsEveryChangedTileAndAddsNothingElse) {
  const Enhanced result = completed(wide_pit(), mario());
  std::vector<Cell> reported;
  for (const Edit& edit : result.edits) {
    for (const CellChange& change : edit.changes) reported.push_back(change.cell);
  }
  EXPECT_EQ(reported.size(), 1U);
  EXPECT_EQ(reported, changed_cells(wide_pit(), result.level));
  EXPECT_EQ(result.level.entities.size(), 2U);
}

TEST(Repair, FreesThePlayerFromASoftLock) {
  Rows rows{"M-----------F"};
  rows.insert(rows.end(), 6, "XXXXX---XXXXX");
  rows.emplace_back("XXXXXXXXXXXXX");
  const Level level = under_sky(rows);
  ASSERT_TRUE(can_finish(level));
  ASSERT_FALSE(is_sound(level, mario()));
  EXPECT_TRUE(is_sound(completed(level, mario()).level, mario()));
}

TEST(Repair, KeepsOutOfLockedCellsAndGivesUpIfAllAre) {
  Level level = wide_pit();
  const Cell chosen = completed(level, mario()).edits.at(0).cell;
  const Area near{{chosen.column - 1, 0}, {chosen.column + 1, level.tiles.height() - 1}};
  level.markings = {{Marking::Kind::lock, near}};
  for (const Cell cell : changed_cells(level, completed(level, mario()).level))
    EXPECT_FALSE(near.contains(cell));
  level.markings = {{Marking::Kind::lock, level.tiles.area()}};
  EXPECT_FALSE(repair(level, mario(), only_repairs()));
}

TEST(Repair, PrefersTheCellsThatAreLeftToIt) {
  Level level = wide_pit();
  const Cell left{13, level.tiles.height() - 3};
  level.markings = {{Marking::Kind::you_decide, {left, left}}};
  EXPECT_THAT(changed_cells(level, completed(level, mario()).level), ElementsAre(left));
}

TEST(Repair, FinishesARoughSketchAndHeedsItsMarks) {
  const Level level = rough_sketch();
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Enhanced result =
        completed(level, platformer(), {.target = Target::parse("45"), .seed = seed, .repairs = true});
    EXPECT_TRUE(result.reached);
    EXPECT_TRUE(is_sound(result.level, platformer()));
    const Survey survey = survey_level(result.level, platformer(), Tier::normal);
    EXPECT_GT(distance(survey.terrain.start, survey.terrain.exit), 50);
    for (const Hazard& hazard : survey.hazards) EXPECT_GT(hazard.zone.first_column, 15);
    for (const Cell cell : changed_cells(level, result.level)) EXPECT_FALSE(level.is_locked(cell)) << cell;
  }
}

TEST(Repair, WorksInEveryGameAndFormat) {
  struct Case {
    const char* example;
    const char* game;
    const char* old;
    const char* broken;
    std::vector<std::string> extensions;
  };
  const std::vector<Case> cases{
      {"prince/cell.sketch", "", "t______", "t__#___", {"sketch", "bin", "xml", "plv", "tmx"}},
      {"rick/tomb.sketch",
       "",
       "########################-TT-",
       "########################----",
       {"sketch", "tmx"}},
      {"platformer/hilltop.sketch", "", "#######H###", "###########", {"sketch", "tmx", "tmj"}},
      {"ropes/abbey.sketch", "ropes/ropes.yaml", "###H#########.", "#############.", {"sketch"}},
      {"miner/shaft.sketch", "miner/miner.yaml", "######^^######", "###^^^^^^^^###", {"sketch"}}};
  for (const Case& one : cases) {
    const Scratch scratch;
    const auto run = [&](std::vector<std::string> words) {
      if (*one.game != 0) words.insert(words.end(), {"--game", source_path("examples") / one.game});
      return levelwright(words);
    };
    const std::string sketch = scratch.write(
        "in.sketch", with(read_file(source_path("examples") / one.example), one.old, one.broken));
    for (const std::string& extension : one.extensions) {
      SCOPED_TRACE(one.example + (" as " + extension));
      const std::string broken = scratch.path("broken." + extension);
      const std::string mended = scratch.path("mended." + extension);
      ASSERT_EQ(run({"convert", sketch, broken}).status, 0);
      EXPECT_NE(run({"check", broken}).status, 0);
      EXPECT_THAT(run({"enhance", broken, "--repair", "-o", mended}).out, HasSubstr("repaired by changing"));
      EXPECT_EQ(run({"check", mended}).status, 0);
    }
  }
}

TEST(Pins, AGateGetsASwitchAndASwitchGetsAGate) {
  const std::string corridor = "levelwright sketch 1\ngame platformer\n\n" + std::string(24, '#') + "\n#" +
                               std::string(22, '.') + "#\n";
  const auto wires_for = [&](const std::string& floor, const std::string& pins) {
    const Scratch scratch;
    const std::string path =
        scratch.write("in.sketch", corridor + floor + "\n" + std::string(24, '#') + "\n\n" + pins);
    const Level result =
        completed(open_level(path, platformer()), platformer(), {.target = {Target::Kind::none}}).level;
    EXPECT_TRUE(is_sound(result, platformer()));
    EXPECT_EQ(result.wires.size(), 1U);
    return result.wires.at(0);
  };
  const Wire to_gate = wires_for("#.@...........G......E.#", "pin 14,2\n");
  EXPECT_EQ(to_gate.to, (Cell{14, 2}));
  const Wire from_switch = wires_for("#.@....+.............E.#", "pin 7,2\n");
  EXPECT_EQ(from_switch.from, (Cell{7, 2}));
  EXPECT_GT(from_switch.to.column, 7);
  const Wire both = wires_for("#.@....+......G......E.#", "pin 7,2\npin 14,2\n");
  EXPECT_EQ(both, (Wire{{7, 2}, {14, 2}}));
}

TEST(Variants, DifferClearlyAndAllMeetTheTarget) {
  Warnings warnings;
  const std::vector<EnhancedFile> files = enhance_variants(
      load_level(source_path("examples/meadow.txt")), mario(), format_named("text"),
      {.target = Target::parse("+50%")}, 4, [](std::size_t /*variant*/) { return "-"; }, warnings);
  ASSERT_EQ(files.size(), 4U);
  for (std::size_t one = 0; one < files.size(); ++one) {
    EXPECT_TRUE(must(files[one].enhanced).reached);
    for (std::size_t other = 0; other < one; ++other)
      EXPECT_GE(difference(must(files[one].enhanced), must(files[other].enhanced)), kClearlyDifferent);
  }
  EXPECT_EQ(difference(must(files[0].enhanced), must(files[0].enhanced)), 0);
}

TEST(Variants, AreNumberedAndHaveAContactSheet) {
  const Scratch scratch;
  const Outcome outcome =
      levelwright({"enhance", source_path("examples/platformer/rough.sketch"), "--repair", "--target", "45",
                   "--variants", "3", "-o", scratch.path("a&b.sketch")});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(levelwright({"check", scratch.path("a&b-3.sketch")}).status, 0);
  EXPECT_THAT(read_file(scratch.path("a&b-variants.svg")),
              testing::ContainsRegex("(<image [^\n]*\n){3}</svg>"));
}

}  // namespace
}  // namespace levelwright::test
