#include "enhance/enhance.hpp"
#include "formats/xrick/blocks.hpp"
#include "graph/bands.hpp"
#include "support/program.hpp"
#include "support/rick_data.hpp"

namespace levelwright::test {
namespace {

/// A hall of 40 by 40 with the start on a floor in the left, and whatever `more` draws.
Level hall(const std::vector<std::pair<Area, Symbol>>& more, Cell exit) {
  Level level = Level::plain(40, 40, '.');
  for_each_cell({{0, 20}, {9, 38}}, [&](Cell cell) { level.tiles[cell] = '#'; });
  for_each_cell({{0, 39}, {39, 39}}, [&](Cell cell) { level.tiles[cell] = '^'; });
  for (const auto& [area, symbol] : more)
    for_each_cell(area, [&, tile = symbol](Cell cell) { level.tiles[cell] = tile; });
  level.set_entity({2, 19}, '@');
  level.set_entity(exit, 'E');
  return level;
}

bool expert_can(const Level& level) {
  return can_finish(level, Tier::expert, rick_game());
}

Level hall_with_gap(int width, int rise) {
  return hall({{{{10 + width, 20 - rise}, {39, 38}}, '#'}}, {36, 19 - rise});
}

TEST(RickMoves, TheWidestGapsAreThoseMeasuredInTheEngine) {
  for (const auto& [rise, widest] :
       {std::pair{4, 5}, {3, 6}, {2, 6}, {1, 7}, {0, 7}, {-1, 7}, {-2, 8}, {-4, 8}, {-8, 9}, {-12, 10}}) {
    EXPECT_TRUE(expert_can(hall_with_gap(widest, rise))) << rise;
    EXPECT_FALSE(expert_can(hall_with_gap(widest + 1, rise))) << rise;
    EXPECT_TRUE(can_finish(hall_with_gap(widest - 2, rise), Tier::normal, rick_game())) << rise;
  }
  EXPECT_FALSE(can_finish(hall_with_gap(7, 0), Tier::normal, rick_game()));
  EXPECT_FALSE(expert_can(hall_with_gap(0, 5)));
}

TEST(RickMoves, UnderACeilingTheWidestGapEqualsTheHeadroom) {
  for (int rows = 3; rows <= 7; ++rows) {
    for (const int width : {rows, rows + 1}) {
      EXPECT_EQ(
          expert_can(hall({{{{10 + width, 20}, {39, 38}}, '#'}, {{{0, 0}, {39, 19 - rows}}, '#'}}, {36, 19})),
          width == rows)
          << rows;
    }
  }
}

TEST(RickMoves, HeCrawlsThroughTwoRowsAndNotThroughOne) {
  const std::pair<Area, Symbol> floor{{{10, 20}, {39, 38}}, '#'};
  EXPECT_TRUE(can_finish(hall({floor, {{{15, 0}, {20, 17}}, '#'}}, {36, 19}), Tier::normal, rick_game()));
  EXPECT_FALSE(expert_can(hall({floor, {{{15, 0}, {20, 18}}, '#'}}, {36, 19})));
}

TEST(RickMoves, HeClearsThreeLethalTilesAndNotFour) {
  const std::pair<Area, Symbol> floor{{{10, 20}, {39, 38}}, '#'};
  EXPECT_TRUE(expert_can(hall({floor, {{{15, 19}, {17, 19}}, '^'}}, {36, 19})));
  EXPECT_FALSE(expert_can(hall({floor, {{{15, 19}, {18, 19}}, '^'}}, {36, 19})));
}

TEST(RickMoves, HeDropsIntoAHoleOfHisOwnWidthIfHeCannotJump) {
  for (const int width : {1, 2}) {
    const Level level = hall({{{{10 + width, 20}, {39, 38}}, '#'}, {{{0, 16}, {39, 16}}, '^'}}, {36, 19});
    EXPECT_EQ(expert_can(level), width == 1);
  }
}

TEST(RickMoves, ASuperPadReachesALedgeOfEight) {
  const auto ledge = [](int rise) {
    return hall({{{{6, 20}, {9, 20}}, 'S'}, {{{10, 20 - rise}, {39, 38}}, '#'}}, {36, 19 - rise});
  };
  EXPECT_TRUE(can_finish(ledge(8), Tier::normal, rick_game()));
  EXPECT_FALSE(expert_can(ledge(9)));
}

TEST(RickMoves, ALadderLeadsDownOnlyInTheMiddleOfABlock) {
  for (const int column : {5, 3}) {
    const Level level = hall({{{{10, 0}, {10, 38}}, '#'},
                              {{{column, 20}, {column + 1, 20}}, 'T'},
                              {{{column, 21}, {column + 1, 30}}, 'H'}},
                             {column, 30});
    EXPECT_EQ(expert_can(level), column == 5);
  }
}

class RickData : public testing::Test {
 protected:
  static std::string tomb() { return read_file(source_path("examples/rick/tomb.sketch")); }

  /// The tomb with symbols put in, and more lines after it.
  static std::string tomb_with(const std::vector<std::pair<Cell, Symbol>>& changes,
                               const std::string& more = "") {
    std::string text = tomb();
    for (const auto& [cell, symbol] : changes)
      text[text.find("\n\n") + 2 + static_cast<std::size_t>(cell.row * 33 + cell.column)] = letter_of(symbol);
    return text + "\n" + more;
  }

  Outcome export_sketch(const std::string& sketch) const {
    return levelwright({"convert", scratch.write("in.sketch", sketch), data});
  }
  xrick::Tables tables() const { return {read_zip(open_source(data)), "misc/", data}; }

  Scratch scratch;
  std::string data = scratch.write("data.zip", rick_archive());
};

TEST_F(RickData, ComesBackByteForByteAsZipAndAsFolder) {
  ASSERT_EQ(levelwright({"convert", data, scratch.path("copy.zip"), "--level", "1"}).status, 0);
  EXPECT_EQ(read_file(scratch.path("copy.zip")), rick_archive());
  ASSERT_EQ(levelwright({"convert", data, scratch.path("folder"), "--format", "xrick"}).status, 0);
  ASSERT_EQ(levelwright({"convert", scratch.path("folder"), scratch.path("again.zip")}).status, 0);
  EXPECT_EQ(read_zip(open_source(scratch.path("again.zip"))), read_zip(open_source(data)));
}

TEST_F(RickData, EverySubmapIsCheckedUnlessOneIsPicked) {
  const std::vector<nlohmann::json> results = levelwright({"check", data, "--json"}).json();
  ASSERT_EQ(results.size(), 3U);
  EXPECT_EQ(results[2]["pick"], "2");
  EXPECT_EQ(results[2]["level"], data);
  EXPECT_EQ(results[2]["completable"], true);
  EXPECT_THAT(levelwright({"enhance", data, "--target", "5", "-o", scratch.path("out.zip")}).err,
              HasSubstr("--level: 0 to 2"));
}

TEST_F(RickData, ASketchTakesItsSlotAndTheDoorsFollow) {
  const Level neighbour = open_level(data, rick_game(), "2");
  ASSERT_EQ(export_sketch(tomb()).status, 0);
  const Level level = open_level(data, rick_game(), "1");
  // The engine needs 16 rows above the cave, and the sketch has 8.
  EXPECT_EQ(locate(level, rick_game(), rick_game().start), (Cell{1, 19}));
  EXPECT_EQ(difficulty_of(level, rick_game()), difficulty_of(parse(tomb(), rick_game()), rick_game()));
  EXPECT_EQ(tables().connectors(0)[0].row_in, 16);
  EXPECT_EQ(tables().connectors(2)[0].row_in, 48);
  EXPECT_TRUE(are_alike(open_level(data, rick_game(), "2"), neighbour));
}

TEST_F(RickData, MarksAreInOrderOfBandAndATriggerIsStoredWithItsWall) {
  ASSERT_EQ(export_sketch(tomb_with({{{20, 43}, 'W'}, {{6, 43}, '+'}, {{16, 19}, 'p'}, {{27, 33}, '<'}},
                                    "wire 6,43 20,43\n"))
                .status,
            0);
  EXPECT_THAT(tables().marks(1), ElementsAre(xrick::Mark{24, 0x04, 0, 16 << 3 | 1, 6 << 3},
                                             xrick::Mark{40, 74, 0x88, 25 << 3 | 1, 16 << 3 | 1},
                                             xrick::Mark{48, 0x48, 0x83, 20 << 3 | 2, 5 << 3 | 1}));
  const Level level = open_level(data, rick_game(), "1");
  EXPECT_THAT(level.wires, ElementsAre(Wire{{6, 51}, {20, 51}}));
  EXPECT_EQ(level.entity_at({27, 41}), '<');
}

TEST_F(RickData, WhatTheEngineWouldSkipIsRefusedAndNothingIsWritten) {
  const auto refusal = [&](const std::string& sketch) {
    const Outcome outcome = export_sketch(sketch);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(read_file(data), rick_archive());
    return outcome.err;
  };
  EXPECT_THAT(refusal(tomb_with({{{5, 19}, 'p'}, {{18, 19}, 'p'}, {{5, 35}, 'p'}, {{18, 43}, 'p'}})),
              HasSubstr("only 3 of \"guard\" alive within 40 rows"));
  EXPECT_THAT(refusal(tomb_with({{{18, 19}, 'W'}, {{20, 43}, 'W'}})), HasSubstr("only 1 of \"obstacle\""));
  EXPECT_THAT(refusal(tomb_with({{{20, 43}, 'W'}, {{6, 35}, '+'}}, "wire 6,35 20,43\n")),
              HasSubstr("in the gate's band, rows 40 to 47"));
  EXPECT_THAT(refusal(tomb_with({{{20, 43}, 'x'}})), HasSubstr("can be kept or removed but not placed"));
  EXPECT_THAT(refusal(tomb_with({{{1, 11}, '.'}, {{9, 11}, '@'}})), HasSubstr("a doorway in the left edge"));
  EXPECT_THAT(refusal(tomb_with({{{1, 11}, '.'}, {{1, 10}, '@'}})), HasSubstr("move it to row 3 or 11"));
  std::vector<std::pair<Cell, Symbol>> hole;
  for_each_cell({{28, 32}, {31, 35}}, [&](Cell cell) { hole.emplace_back(cell, '.'); });
  EXPECT_THAT(refusal(tomb_with(hole)), HasSubstr("the right edge is open in row 32"));
  EXPECT_THAT(
      refusal(tomb_with({{{5, 19}, '^'}, {{6, 35}, '#'}})),
      AllOf(
          HasSubstr("needs 2 blocks that its table lacks, and there is room for 1"),
          HasSubstr("columns 4-7, rows 16-19:  .... .... .... .^..   the nearest is  .... .... .... ....")));
}

TEST_F(RickData, AShapeThatTheTableLacksTakesAFreeBlock) {
  ASSERT_EQ(export_sketch(tomb_with({{{5, 19}, '^'}})).status, 0);
  EXPECT_EQ((open_level(data, rick_game(), "1").tiles[{5, 27}]), '^');
}

TEST_F(RickData, AChangedBlockTakesThePictureOfItsNeighbours) {
  using File = xrick::Tables::File;
  xrick::Tables own = tables();
  // Air in another picture than the usual one lies on both sides of a rock.
  const int rare = own.count(File::blocks);
  own.replace(File::blocks, rare, 0, std::string(16, 7));
  own.replace(File::bnums, 50, 3, std::string{static_cast<char>(rare), 1, static_cast<char>(rare)});
  Grid<Symbol> tiles = xrick::read_tiles(own, 0, 32);
  for_each_cell({{12, 24}, {15, 27}}, [&](Cell cell) { tiles[cell] = '.'; });
  xrick::write_tiles(own, 0, tiles, 0, "f");
  EXPECT_EQ(own.get(File::bnums, own.get(File::submaps, 0, xrick::Tables::first_bnum) + 51), rare);
}

TEST_F(RickData, ASketchNeedsTheGamesData) {
  EXPECT_THAT(levelwright({"convert", source_path("examples/rick/tomb.sketch"), scratch.path("new.zip")}).err,
              HasSubstr("copy its data.zip or data folder here first"));
}

TEST_F(RickData, DamageIsNamed) {
  Members members = read_zip(open_source(data));
  members["misc/marks.dat"][12] ^= 1;
  EXPECT_THAT(levelwright({"check", scratch.write("bad.zip", zip_with("", members))}).err,
              HasSubstr("marks.dat has a wrong CRC"));
  members.erase("misc/maps.dat");
  EXPECT_THAT(levelwright({"check", scratch.write("bad.zip", zip_with("", members))}).err,
              HasSubstr("maps.dat is missing"));
  EXPECT_THAT(levelwright({"check", scratch.write("bad.zip", rick_archive().substr(0, 300))}).err,
              HasSubstr("cut short"));
  EXPECT_THAT(error_of([&] {
                read_zip({"a.zip", zip_with("", {{"../x", "y"}})});
              }),
              HasSubstr("points outside the archive"));
}

TEST_F(RickData, ASubmapGoesToTmxAndBackWithItsOwnMarks) {
  ASSERT_EQ(levelwright({"convert", data, scratch.path("one.tmx"), "--level", "1"}).status, 0);
  ASSERT_EQ(levelwright({"convert", scratch.path("one.tmx"), scratch.path("back.zip")}).status, 0);
  Members original = read_zip(open_source(data));
  original.erase("filelist.dat");
  EXPECT_EQ(read_zip(open_source(scratch.path("back.zip"))), original);
}

TEST(RickWalls, AWallIsBackAfterAWayRoundThatLeavesItsRows) {
  // From the trigger, the way to the wall is down one ladder, under a partition and up another.
  const auto level = [](int depth) {
    Level made = Level::plain(32, 80, '#');
    const auto draw = [&](Area area, Symbol symbol) {
      for_each_cell(area, [&](Cell cell) { made.tiles[cell] = symbol; });
    };
    for (const Area area :
         {Area{{0, 24}, {11, 27}}, Area{{16, 24}, {31, 27}}, Area{{9, 24 + depth}, {18, 27 + depth}}})
      draw(area, '.');
    for (const int column : {9, 17}) {
      draw({{column, 28}, {column + 1, 27 + depth}}, 'H');
      draw({{column, 28}, {column + 1, 28}}, 'T');
    }
    made.entities = {{'@', {1, 27}}, {'+', {5, 27}}, {'W', {23, 27}}, {'E', {30, 27}}};
    made.wires = {{{5, 27}, {23, 27}}};
    return made;
  };
  EXPECT_TRUE(can_finish(level(20), Tier::normal, rick_game()));
  EXPECT_FALSE(expert_can(level(32)));
}

TEST(RickEnhance, EveryResultKeepsTheEnginesLimitsAndNeedsItsTrigger) {
  const Level bare = load_level(source_path("examples/rick/tomb.sketch"), rick_game());
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Level level =
        must(enhance(bare, rick_game(), {.target = Target::parse("25"), .detours = 1, .seed = seed})).level;
    for (const Entity& entity : level.entities)
      EXPECT_EQ(band_fault(entity.cell, level, rick_game()), "") << seed;
    EXPECT_TRUE(can_finish(level, Tier::normal, rick_game()));
    ASSERT_EQ(level.wires.size(), 1U);
    level.wires.clear();
    EXPECT_FALSE(expert_can(level));
  }
}

}  // namespace
}  // namespace levelwright::test
