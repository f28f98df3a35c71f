#include <fmt/format.h>

#include "formats/editors/history.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/editors/map_writing.hpp"
#include "support/maps.hpp"
#include "support/program.hpp"

// Writing in the game's own terms.

namespace levelwright::test {
namespace {

constexpr const char* kNativeLines =
    "{class: Hero, is: start}, {class: Goal, is: exit}, {class: Slime, is: enemy}, {class: Bat, is: flyer}, "
    "{class: Gem, is: coin},"
    "{class: Lever, is: switch}, {class: Bars, is: gate}, {class: Rock, is: solid}, {layer: Thorns, is: "
    "spikes}, {layer: Ground, is: solid}";

class Native : public testing::Test {
 protected:
  Level open(Size size, const std::string& content, const std::string& attributes = "") {
    return open_map(scratch.write("map.tmx", tiled_map(size, content, attributes)), game);
  }

  /// Checks that the file then reads as the level.
  std::string saved(const Level& level) {
    EXPECT_THAT(save_map(level, game, out()), IsEmpty());
    EXPECT_TRUE(are_alike(open_map(out(), game), level)) << read_file(out());
    return read_file(out());
  }

  Rows ground_after(const std::string& set, const Rows& tiles, const Rows& things,
                    const std::string& layer = "Ground", const std::string& more = "") {
    Level level = open({static_cast<int>(tiles[0].size()), static_cast<int>(tiles.size())},
                       set + tile_layer(layer, tiles) + more);
    level.tiles = level_of(things, game).tiles;
    saved(level);
    return tiles_on(out(), layer);
  }

  std::string out() const { return scratch.path(".out.tmx"); }
  static Area at(int column, int row = 0) { return {{column, row}, {column, row}}; }

  Scratch scratch;
  Game game = game_reading(kNativeLines, "write: native");
};

TEST_F(Native, ACopyComesFromAnotherMapOfTheFolderWithThisMapsGids) {
  const std::string sprites = R"(<tileset firstgid="{}" source="sprites.tsx"/>)";
  scratch.write(
      "sprites.tsx",
      R"(<tileset name="sprites" tilewidth="10" tileheight="10" tilecount="2"><image source="s.png"/></tileset>)");
  const auto other = [&](const std::string& layer, const std::string& type) {
    return tiled_map(
        {3, 1}, fmt::format(fmt::runtime(sprites), 1) +
                    object_layer(layer, "<object id=\"7\" type=\"" + type +
                                            R"(" gid="2" x="1.5" y="10" width="10" height="10" mine="x"/>)"));
  };
  scratch.write("other.tmx", other("Things", "Slime"));
  scratch.write("elsewhere.tmx", other("Sky", "Bat"));
  scratch.write("broken.tmx", "<map");
  Level level = open({4, 1}, tileset() + fmt::format(fmt::runtime(sprites), 41) + object_layer("Things", ""));
  level.set_entity({2, 0}, 'e');
  EXPECT_THAT(
      saved(level),
      HasSubstr(
          R"(<object id="50" type="Slime" gid="42" x="21.5" y="10" width="10" height="10" mine="x"/>)"));
  // A bat would need a layer that this map lacks.
  EXPECT_FALSE(palette_of_map(level, game).has('f'));
}

TEST_F(Native, TheGameFileAndTheProjectNameMoreMapsAndTemplates) {
  std::filesystem::create_directories(scratch.path("more/deep"));
  scratch.write("more/deep/zoo.tmx", tiled_map({3, 1}, object_layer("Things", object_at(1, "Slime", at(0)))));
  scratch.write("more/bat.tx", R"(<template><object type="Bat" width="8" height="6"/></template>)");
  const std::string content = tileset() + tile_layer("Thorns", {"1..."}) + object_layer("Things", "");
  EXPECT_FALSE(palette_of_map(open({4, 1}, content), game).has('e'));
  game = game_reading(kNativeLines, "write: native, examples: " + scratch.path("more"));
  Level level = open({4, 1}, content);
  level.set_entity({1, 0}, 'e');
  level.set_entity({2, 0}, 'f');
  EXPECT_THAT(saved(level), HasSubstr(R"(template="more/bat.tx" x="21" y="4"/>)"));

  game = game_reading(kNativeLines, "write: native");
  scratch.write("game.tiled-project", R"({"folders": ["."]})");
  EXPECT_TRUE(palette_of_map(open({4, 1}, content), game).has('e'));
  game = game_reading(kNativeLines, "write: native, examples: " + scratch.path("gone"));
  EXPECT_THAT(error_of([&] {
                palette_of_map(open({4, 1}, content), game);
              }),
              HasSubstr("\"examples\" names, is missing"));
}

TEST_F(Native, ACopyGetsAPathOfItsOwn) {
  Level level =
      open({6, 1},
           object_layer("Things", object_at(1, "Slime", at(0), properties(property("path", "object", "2")))) +
               object_layer("Paths", R"(<object id="2" x="5" y="5"><polyline points="0,0 20,0"/></object>)"));
  level.set_entity({3, 0}, 'e');
  EXPECT_THAT(saved(level),
              AllOf(HasSubstr(property("path", "object", "51")),
                    HasSubstr(R"(<object id="51" x="35" y="5"><polyline points="0,0 20,0"/>)")));
}

TEST_F(Native, LinksRunTheWayThatTheGameHasThem) {
  Level level =
      open({6, 3}, object_layer("Things", object_at(1, "Lever", at(0)) +
                                              object_at(2, "Bars", {{1, 0}, {1, 2}},
                                                        properties(property("by", "object", "1")))));
  level.tiles[{3, 0}] = '+';
  level.tiles[{4, 1}] = level.tiles[{4, 2}] = 'G';
  level.wires = {{{3, 0}, {4, 2}}};
  EXPECT_THAT(
      saved(level),
      AllOf(HasSubstr(object_at(51, "Bars", {{4, 1}, {4, 2}}, properties(property("by", "object", "50")))),
            HasSubstr(property("by", "object", "0"))));
}

TEST_F(Native, AMovedExitStaysItselfAndARectangleIsCutAroundAHole) {
  const std::string next = properties(property("next", "string", "two"));
  Level level = open({5, 3}, object_layer("Things", object_at(1, "Goal", at(0), next) +
                                                        object_at(2, "Rock", {{0, 1}, {4, 2}})));
  level.entities[0].cell = {4, 0};
  level.tiles[{2, 1}] = '.';
  EXPECT_THAT(saved(level), AllOf(HasSubstr(object_at(1, "Goal", at(4), next)),
                                  HasSubstr(object_at(2, "Rock", {{0, 1}, {1, 2}}))));
}

TEST_F(Native, EdgesAreTiledAsTheDesignerTilesThem) {
  EXPECT_THAT(ground_after(tileset(), {"..........", ".1223..123", ".4556..456", ".4556..456"},
                           {"..........", ".##....###", ".##...####", ".##...####"})[1],
              ".13....123");
  EXPECT_THAT(ground_after(tileset(), {"........", ".1223...", ".4556...", ".4556..."},
                           {"........", ".######.", ".######.", ".######."}),
              ElementsAre("........", ".122223.", ".455556.", ".455556."));
}

TEST_F(Native, ATerrainSetGivesTilesThatTheMapHasNotUsed) {
  const std::string set = tileset(R"(<wangsets><wangset name="a" type="edge"><wangcolor name="rock"/>
      <wangtile tileid="0" wangid="0,0,1,0,0,0,0,0"/><wangtile tileid="1" wangid="0,0,1,0,0,0,1,0"/>
      <wangtile tileid="2" wangid="0,0,0,0,0,0,1,0"/><wangtile tileid="3" wangid="0,0,1,0,1,0,1,0"/>
      <wangtile tileid="4" wangid="1,0,0,0,0,0,0,0"/></wangset></wangsets>)");
  EXPECT_THAT(
      ground_after(set, {"......", ".13...", "......", "......"}, {"......", ".####.", "..#...", "......"}),
      ElementsAre("......", ".1423.", "..5...", "......"));
}

TEST_F(Native, ArtFollowsHiddenCollisionsAndTheBackdropStays) {
  const std::string hidden = tile_layer("Ground", {"......", ".111..", "......"}, R"(visible="0")");
  EXPECT_THAT(ground_after(tileset() + tile_layer("Sky", {"999999", "999999", "999999"}),
                           {"......", ".234..", "......"}, {"......", "..###.", "......"}, "Art", hidden),
              ElementsAre("......", "..234.", "......"));
  EXPECT_THAT(tiles_on(out(), "Sky"), testing::Each("999999"));
}

TEST_F(Native, NoTrapIsPlannedBehindScenery) {
  const Level level = open({6, 1}, tileset() + tile_layer("Back", {".2...."}) +
                                       tile_layer("Thorns", {"1....."}) + tile_layer("Front", {"..3..."}));
  EXPECT_THAT(palette_of_map(level, game).terms_of('^')->barred, ElementsAre(Cell{2, 0}));
}

TEST_F(Native, AnInfiniteMapGetsTheChunksThatItLacks) {
  const std::string chunk =
      R"(<layer name="{}"><data encoding="csv"><chunk x="{}" y="0" width="2" height="1">1,0</chunk></data></layer>)";
  Level level = open({1, 1},
                     tileset() + fmt::format(fmt::runtime(chunk), "Thorns", -20) +
                         fmt::format(fmt::runtime(chunk), "Ground", -3),
                     R"(infinite="1")");
  level.tiles[{18, 0}] = '^';
  save_map(level, game, out());
  EXPECT_THAT(read_file(out()),
              HasSubstr(R"(<chunk x="-16" y="0" width="16" height="16">0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,0,)"));
}

/// A map with a little of everything in random places, some of it in one cell.
std::string random_map(Random& random, Size size) {
  std::string content = tileset();
  for (const char* name : {"Back", "Ground", "Thorns"}) {
    Rows rows(static_cast<std::size_t>(size.rows), std::string(static_cast<std::size_t>(size.columns), '.'));
    for (std::string& row : rows) {
      for (char& tile : row) tile = random.below(4) == 0 ? "123"[random.below(3)] : '.';
    }
    rows[0][0] = '1';
    content += tile_layer(name, rows);
  }
  std::string objects;
  for (int id = 1; const char* type : {"Slime", "Slime", "Bat", "Gem", "Gem", "Sign", "Rock"}) {
    const Cell cell{random.between(0, size.columns - 2), random.between(0, size.rows - 1)};
    objects += object_at(id, type, {cell, cell + Offset{id == 7 ? 1 : 0, 0}},
                         properties(property("n", "int", std::to_string(id))));
    ++id;
  }
  return tiled_map(size, content + object_layer("Things", objects));
}

TEST_F(Native, WithOtherRulesAndNoEditTheBytesStay) {
  Random random(1);
  const std::vector<std::string_view> lines = split(kNativeLines, '}');
  const auto random_game = [&] {
    std::string some = "{class: none, is: nothing}";
    for (const std::string_view line : std::span(lines).first(lines.size() - 1)) {
      if (random.below(2) == 0) some += "," + std::string(line.substr(line.find('{'))) + "}";
    }
    return game_reading(some, random.below(2) == 0 ? "write: native" : random.below(2) == 0 ? "cell: 5" : "");
  };
  std::vector<Game> games;
  games.reserve(6);
  for (int count = 0; count < 6; ++count) games.push_back(random_game());
  for (int round = 0; round < 100; ++round) {
    const std::string text = random_map(random, {8, 5});
    const std::string bytes = round % 2 == 0 ? text : "\xEF\xBB\xBF" + with_line_ends(text, "\r\n");
    const std::string path = scratch.write("map.tmx", bytes);
    save_map(open_map(path, games[random.below(games.size())]), games[random.below(games.size())], path);
    ASSERT_EQ(read_file(path), bytes);
  }
}

TEST_F(Native, AnEditChangesOnlyWhatItListsAndCanBeTakenBack) {
  Random random(2);
  const Game layered = game_reading(kNativeLines);
  for (int round = 0; round < 200; ++round) {
    const Game& own = round % 4 == 0 ? layered : game;
    const std::string text = random_map(random, {8, 5});
    const Level before = open_map(scratch.write("map.tmx", text), own);
    Level level = before;
    for (int edit = 0; edit < 3; ++edit) {
      const Cell cell{random.between(0, 7), random.between(0, 4)};
      set_state(level, cell,
                {symbol_of(".#^o"[random.below(4)]),
                 random.below(3) == 0 ? std::optional<Symbol>('e') : std::nullopt});
    }
    save_map(level, own, out());
    const Level after = open_map(out(), own);
    ASSERT_TRUE(are_alike(after, level)) << round << text << read_file(out());
    const std::vector<Cell> edited = differing_cells(before, level);
    const auto is_near_an_edit = [&](Cell cell, int reach) {
      return std::any_of(edited.begin(), edited.end(),
                         [&](Cell other) { return distance(other, cell) <= reach; });
    };
    const RecordedRun run = run_between(*before.origin.map->file, *after.origin.map->file, 0);
    for (const RecordedTile& tile : run.tiles) EXPECT_TRUE(is_near_an_edit(tile.cell, 1)) << round;
    for (const RecordedObject& object : run.removed)
      EXPECT_TRUE(
          is_near_an_edit({static_cast<int>(object.place.x / 10), static_cast<int>(object.place.y / 10)},
                          object.title == "Rock" ? 1 : 0))
          << round;
    // What the list leaves out would be missing here.
    const Reversal reversal =
        reversal_of(*after.origin.map->file, read_history(write_history({run}), "list").at(0));
    const std::string& back = reversal.file.bytes;
    if (&own == &game) {
      ASSERT_EQ(back.substr(back.find("<tileset")), text.substr(text.find("<tileset"))) << round;
    }
    EXPECT_TRUE(reversal.left.empty()) << round;
  }
}

TEST_F(Native, RevertListsAndTakesBackEachRunAndKeepsLaterWork) {
  std::filesystem::copy(example("tutorial"), scratch.path(""));
  const std::string map = scratch.path("cave.tmx");
  const std::string original = read_file(map);
  const auto enhance = [&] {
    return levelwright(
        {"enhance", map, "--game", scratch.path("cave.yaml"), "--target", "+8", "-o", map, "--json"});
  };
  EXPECT_THAT(levelwright({"revert", map}).err, HasSubstr("nothing is known to have been added"));
  const nlohmann::json first = enhance().json().at(0);
  const std::string once = read_file(map);
  enhance();
  EXPECT_EQ(levelwright({"revert", map, "--list", "--json"}).json().at(0)["in_map"], first["in_map"]);
  EXPECT_THAT(levelwright({"revert", map, "--list"}).out,
              AllOf(HasSubstr("Run 2"), HasSubstr("added Slime")));

  const auto content = [](const std::string& text) { return text.substr(text.find("<tileset")); };
  const auto renamed = [](const std::string& text) {
    return with(text, "type=\"Hero\"", "name=\"Ann\" type=\"Hero\"");
  };
  write_file(map, renamed(read_file(map)));
  ASSERT_EQ(levelwright({"revert", map}).status, 0);
  EXPECT_EQ(content(read_file(map)), content(renamed(once)));
  ASSERT_EQ(levelwright({"revert", map, "--all"}).status, 0);
  EXPECT_EQ(content(read_file(map)), content(renamed(original)));
  EXPECT_FALSE(std::filesystem::exists(history_path(map)));
  write_file(history_path(map), "{");
  EXPECT_THAT(enhance().err, HasSubstr("cave.tmx.levelwright:1"));
}

TEST_F(Native, RevertLeavesWhatMayBeTheDesignersOwn) {
  const auto map_of = [](const std::string& thorns, const std::string& objects) {
    return tiled_map({static_cast<int>(thorns.size()), 1},
                     tileset() + tile_layer("Thorns", {thorns}) + object_layer("Things", objects));
  };
  const auto file_of = [](const std::string& text) { return map_file_of(Source{"map.tmx", text}); };
  const std::string own = object_at(1, "Slime", at(0));
  const RecordedRun run = run_between(*file_of(map_of("1...", own)),
                                      *file_of(map_of("1.1.", own + object_at(2, "Slime", at(3)))), 0);
  // Two columns were put in on the left; or the old map was restored, and the id was given out again.
  for (const std::string& later :
       {map_of("..1.1.", object_at(1, "Slime", at(2)) + object_at(2, "Slime", at(5))),
        map_of("1...", own + object_at(2, "Slime", at(1)))}) {
    const std::string map = scratch.write("map.tmx", later);
    write_file(history_path(map), write_history({run}));
    const Outcome outcome = levelwright({"revert", map});
    EXPECT_EQ(read_file(map), later);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("added Slime (id 2)"), HasSubstr("the tile at 2,0 on Thorns")));
    EXPECT_THAT(outcome.out, Not(HasSubstr("Slime")));
  }
}

TEST_F(Native, WhatIsHiddenIsCopiedOnlyIfNothingElseIsThere) {
  const std::string parked = object_at(1, "Slime", at(0)) + object_at(2, "Slime", at(1));
  const std::string shown = object_at(3, "Slime", at(2));
  for (const std::string& content :
       {with(object_layer("Ideas", parked), "name=", "visible=\"0\" name=") + object_layer("Things", shown),
        object_layer("Things", with(object_at(1, "Slime", at(0)), " x=", " visible=\"0\" x=") + shown)}) {
    Level level = open({6, 1}, content);
    level.set_entity({4, 0}, 'e');
    const std::string text = saved(level);
    EXPECT_THAT(text.substr(text.find(shown)), HasSubstr(object_at(50, "Slime", at(4))));
  }
}

TEST_F(Native, SpikesThatOnlyHangFromCeilingsAreNotPlannedOnFloors) {
  game = game_reading(std::string("{class: Thorn, is: spikes}, ") + kNativeLines, "write: native");
  const auto barred = [&](const std::string& thorns) {
    const Level level = open({3, 4}, tileset() + tile_layer("Ground", {"111", "...", "...", "111"}) + thorns);
    return palette_of_map(level, game).terms_of('^')->barred;
  };
  const std::set<Cell> floor{{0, 2}, {1, 2}, {2, 2}};
  EXPECT_EQ(barred(tile_layer("Thorns", {"...", ".2.", "...", "..."})), floor);
  EXPECT_EQ(barred(object_layer("Things", object_at(1, "Thorn", at(1, 1)))), floor);
  EXPECT_THAT(barred(tile_layer("Thorns", {"...", ".2.", "3..", "..."})), IsEmpty());
}

TEST(ManyThings, ThoseWithoutALetterGoThroughSketchesAndMaps) {
  std::string tiles;
  for (int number = 0; number < 300; ++number) tiles += fmt::format("  gem{}: {{}}\n", number);
  const Game game = extension_of("platformer", "tiles:\n" + tiles + "entities:\n  ghost: {}\n");
  const Scratch scratch;
  const Level level = open_level(scratch.write("a.sketch",
                                               "levelwright sketch 1\n\n@.^..E\n######\n\nput 1,0 gem7\nput "
                                               "2,0 gem299\nput 2,0 ghost\nput 3,1 coin\n"),
                                 game);
  EXPECT_EQ(game.legend.thing(must(level.item_at({2, 0}))).name, "gem299");
  for (const char* format : {"sketch", "tmx", "tmj"}) {
    Warnings warnings;
    const std::string path = scratch.path(std::string("b.") + format);
    write_files(files_of(package_level(level, format_named(format), game, path, warnings)));
    EXPECT_TRUE(are_alike(open_level(path, game), level)) << format;
  }
  Warnings warnings;
  EXPECT_THAT(error_of([&] { package_level(level, format_named("text"), game, "-", warnings); }),
              HasSubstr("the gem7 at C1_0 has none"));
}

TEST(Losses, AreNamedWhenALevelIsConverted) {
  const Scratch scratch;
  const auto warned = [&](const std::string& from, const std::string& to) {
    return levelwright({"convert", from, scratch.path(to)}).err;
  };
  const std::string sketch = scratch.write(
      "a.sketch",
      "levelwright sketch 1\ngame platformer\n\n@e^..E\n######\n\nput 2,0 coin\nface 1,0 left\nlock 3,0\n");
  EXPECT_THAT(warned(sketch, "a.tmx"), IsEmpty());
  EXPECT_THAT(levelwright({"convert", sketch, scratch.path("a.txt"), "--format", "text"}).err,
              AllOf(HasSubstr("a coin that shares its cell"), HasSubstr("which way someone faces"),
                    HasSubstr("marks")));
  // An image of that name may be anyone's.
  scratch.write("platformer-tiles.png", "mine");
  warned(sketch, "b.tmx");
  EXPECT_EQ(read_file(scratch.path("platformer-tiles.png")), "mine");
  EXPECT_THAT(read_file(scratch.path("b.tmx")), HasSubstr("platformer-tiles-"));

  warned(example("prince/cell.sketch"), "cell.bin");
  std::string record = read_file(scratch.path("cell.bin"));
  const std::size_t floor = record.find('\1');
  record[floor] = 23;
  record[floor + 720] = 5;
  scratch.write("cell.bin", record);
  EXPECT_THAT(warned(scratch.path("cell.bin"), "cell.sketch"), HasSubstr("cannot hold teleports"));
  EXPECT_THAT(warned(scratch.path("cell.bin"), "cell.tmx"), Not(HasSubstr("teleports")));
}

}  // namespace
}  // namespace levelwright::test
