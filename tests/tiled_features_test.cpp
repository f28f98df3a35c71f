#include <fmt/format.h>

#include <cmath>

#include "formats/editors/map_file.hpp"
#include "formats/editors/raster.hpp"
#include "formats/editors/starter.hpp"
#include "support/maps.hpp"
#include "support/program.hpp"

// Tiled's format reference, feature by feature. Encodings, chunks, groups and templates are in
// tiled_test.cpp.

namespace levelwright::test {
namespace {

class TiledFeatures : public testing::Test {
 protected:
  Level read(Size size, const std::string& content, const std::string& lines,
             const std::string& attributes = "") {
    warnings.clear();
    return open_map(scratch.write("map.tmx", tiled_map(size, content, attributes)), game_reading(lines),
                    &warnings);
  }
  Rows rows(Size size, const std::string& content, const std::string& lines,
            const std::string& attributes = "") {
    return rows_of(read(size, content, lines, attributes));
  }
  /// Whether a block with these properties fits a line that asks for `wanted`.
  bool fits(const std::string& own, const std::string& wanted) {
    return rows({1, 1}, object_layer("L", object_at(1, "Block", {}, properties(own))),
                "{property: {" + wanted + "}, is: solid}")[0] == "#";
  }

  Scratch scratch;
  Warnings warnings;
};

constexpr const char* kAllIsSolid = "{layer: L, is: solid}";

TEST_F(TiledFeatures, OtherOrientationsAndFilesAreRefusedByName) {
  for (const char* orientation : {"isometric", "staggered", "hexagonal", "oblique"})
    EXPECT_THAT(error_of([&] {
                  open_map(scratch.write("a.tmx", with(tiled_map({}, ""), "orthogonal", orientation)),
                           platformer());
                }),
                HasSubstr(orientation));
  for (const auto& [file, name] : Notes{{"a.world", "Tiled world"},
                                        {"a.tiled-project", "Tiled project"},
                                        {"a.tx", "Tiled template"},
                                        {"a.tsj", "Tiled tileset"},
                                        {"a.yy", "GameMaker"},
                                        {"a.unity", "Unity"},
                                        {"a.oel", "Ogmo"}})
    EXPECT_THAT(error_of([&, own = file] { open_map(scratch.write(own, "{}"), platformer()); }),
                HasSubstr(name));
  EXPECT_THAT(error_of([&] { open_map(scratch.write("a.tsx", tileset()), platformer()); }),
              HasSubstr("tileset, not a map"));
}

TEST_F(TiledFeatures, WhatOnlyChangesTheLookChangesNoCell) {
  const std::string animated =
      R"(<tile id="0" probability="0.5"><animation><frame tileid="1" duration="9"/></animation></tile><grid width="5" height="5"/>)";
  EXPECT_THAT(
      rows(
          {2, 1},
          R"(<editorsettings><chunksize width="8"/></editorsettings>)" +
              tileset(animated, R"(spacing="1" margin="1")") +
              R"(<imagelayer name="L" repeatx="1"><image source="gone.png"/></imagelayer>)" +
              tile_layer("L", {"1."},
                         R"(visible="0" opacity="0.5" locked="1" tintcolor="#ff0000" mode="multiply")"),
          kAllIsSolid,
          R"(renderorder="left-up" backgroundcolor="#000000" class="Cave" compressionlevel="3" parallaxoriginx="5")"),
      ElementsAre("#."));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(TiledFeatures, ParallaxIsIgnoredWithAWarning) {
  EXPECT_THAT(rows({2, 1}, tileset() + tile_layer("L", {"1."}, R"(parallaxx="0.5")"), kAllIsSolid),
              ElementsAre("#."));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("has parallax")));
}

TEST_F(TiledFeatures, TilesCoverWhatTheyAreDrawnOver) {
  const std::string layer = tile_layer("L", {"...", "...", "1.."});
  const auto sized = [](const std::string& attributes) {
    return with(tileset("", attributes), R"(tilewidth="10" tileheight="10")",
                R"(tilewidth="20" tileheight="30")");
  };
  EXPECT_THAT(rows({3, 3}, sized("") + layer, kAllIsSolid), ElementsAre("##.", "##.", "##."));
  EXPECT_THAT(rows({3, 3}, sized("") + with(layer, ",1,", ",536870913,"), kAllIsSolid),
              ElementsAre("...", "###", "###"));
  EXPECT_THAT(rows({3, 3}, sized(R"(tilerendersize="grid")") + layer, kAllIsSolid),
              ElementsAre("...", "...", "#.."));
  EXPECT_THAT(rows({3, 3}, tileset(R"(<tileoffset x="10" y="-20"/>)") + layer, kAllIsSolid),
              ElementsAre(".#.", "...", "..."));
}

TEST_F(TiledFeatures, TileObjectsAreAlignedScaledAndTurned) {
  const auto with_tileset = [&](const std::string& attributes, const std::string& object) {
    return rows({3, 3}, tileset("", attributes) + object_layer("L", "<object gid=\"1\" " + object + "/>"),
                kAllIsSolid);
  };
  EXPECT_THAT(with_tileset("", R"(x="10" y="20" width="20" height="10")"), ElementsAre("...", ".##", "..."));
  EXPECT_THAT(with_tileset(R"(objectalignment="topright")", R"(x="10" y="20")"),
              ElementsAre("...", "...", "#.."));
  EXPECT_THAT(with_tileset("", R"(x="10" y="10" width="20" height="10" rotation="90")"),
              ElementsAre("...", ".#.", ".#."));
  EXPECT_THAT(with_tileset(R"(fillmode="preserve-aspect-fit")", R"(x="0" y="10" width="30" height="10")"),
              ElementsAre(".#.", "...", "..."));
}

TEST_F(TiledFeatures, EachShapeOfObjectHasItsOwnOutline) {
  const auto shaped = [&](const std::string& shape, const std::string& line = kAllIsSolid) {
    return rows({6, 4}, object_layer("L", object_at(1, "Rock", {{0, 0}, {5, 3}}, shape)), line);
  };
  EXPECT_THAT(shaped("<ellipse/>"), ElementsAre(".####.", "######", "######", ".####."));
  EXPECT_THAT(shaped("<capsule/>"), ElementsAre(".####.", "######", "######", ".####."));
  EXPECT_THAT(shaped(R"(<polyline points="0,10 20,10 20,40"/>)"),
              ElementsAre("......", "##....", ".#....", ".#...."));
  EXPECT_THAT(shaped("<text>Mind the gap</text>"), testing::Each("......"));
  EXPECT_THAT(shaped("<point/>"), testing::Each("......"));
  EXPECT_EQ(shaped("<point/>", "{class: Rock, is: solid}")[0], "#.....");
}

TEST_F(TiledFeatures, CollisionShapesHaveClassesAndFollowFlips) {
  const std::string set =
      tileset(R"(<tile id="0"><objectgroup><object type="Hurt" x="0" y="0" width="10" height="5"/>
      <object x="0" y="5" width="10" height="5"/></objectgroup></tile>)");
  const Game game =
      game_reading("{class: Hurt, collision: true, is: spikes}, {collision: true, is: solid}", "cell: 5");
  const std::string map = tiled_map({2, 1}, set + with(tile_layer("L", {"12"}), "1,2", "1,1073741825"));
  EXPECT_THAT(rows_of(open_map(scratch.write("a.tmx", map), game)), ElementsAre("^^##", "##^^"));
}

TEST_F(TiledFeatures, EveryTypeOfPropertyCanBeAskedFor) {
  EXPECT_TRUE(fits(property("Hard", "bool", "true"), "hard: TRUE"));
  EXPECT_TRUE(fits(property("n", "float", "2"), "n: 2.0"));
  EXPECT_TRUE(fits(property("n", "int", "3"), "n: [2, 3]"));
  EXPECT_FALSE(fits(property("n", "int", "20"), "n: 2"));
  EXPECT_TRUE(fits(property("c", "color", "#FF00FF00"), "c: '#ff00ff00'"));
  EXPECT_TRUE(fits(property("f", "file", "a.txt"), "f: a.txt"));
  EXPECT_TRUE(fits("<property name=\"s\">one\ntwo</property>", "s: \"one\\ntwo\""));
  EXPECT_FALSE(fits(property("s", "string", "Solid,Icy"), "s: Icy"));
  EXPECT_TRUE(fits(R"(<property name="e" propertytype="Kinds" value="Solid,Icy"/>)", "e: Icy"));
  EXPECT_TRUE(fits(
      R"(<property name="l" type="list"><item type="int" value="4"/><item value="x"/></property>)", "l: 4"));
  const std::string body =
      R"(<property name="body" type="class">)" + properties(property("hard", "bool", "true")) + "</property>";
  EXPECT_TRUE(fits(body, "body.hard: true"));
  EXPECT_TRUE(fits(body, "body: {hard: true}"));
}

TEST_F(TiledFeatures, AProjectGivesDefaultsAndTheNamesOfEnums) {
  scratch.write("game.tiled-project", R"({"propertyTypes": [
    {"name": "Kinds", "type": "enum", "storageType": "int", "valuesAsFlags": true, "values": ["Wet", "Hard"]},
    {"name": "Body", "type": "class", "members": [{"name": "hard", "type": "bool", "value": true}, {"name": "self", "type": "class", "propertyType": "Body", "value": {}}]},
    {"name": "Block", "type": "class", "members": [{"name": "body", "type": "class", "propertyType": "Body", "value": {}}, {"name": "n", "type": "int", "value": 1}]}]})");
  EXPECT_TRUE(fits("", "n: 1, body.hard: true"));
  EXPECT_FALSE(fits(property("n", "int", "2"), "n: 1"));
  EXPECT_TRUE(fits(R"(<property name="k" type="int" propertytype="Kinds" value="2"/>)", "k: Hard"));
  EXPECT_FALSE(fits(R"(<property name="k" type="int" propertytype="Kinds" value="2"/>)", "k: Wet"));
}

TEST_F(TiledFeatures, ADamagedProjectGivesNoVerdictIfALineAsksForProperties) {
  scratch.write("game.tiled-project", "{");
  EXPECT_THAT(error_of([&] { fits("", "n: 1"); }), HasSubstr("game.tiled-project:1:"));
  EXPECT_EQ(rows({1, 1}, object_layer("L", object_at(1, "Block", {}, "")), "{class: Block, is: solid}")[0],
            "#");
  EXPECT_THAT(warnings, Contains(HasSubstr("the defaults of its classes are not known")));
}

TEST_F(TiledFeatures, AHiddenLayerCountsAndIsWarnedOfIfItLooksLikeADraft) {
  const std::string hidden = R"(<group name="old" visible="0">)" + tile_layer("L", {".1"}) + "</group>";
  EXPECT_EQ(rows({2, 1}, tileset() + hidden, kAllIsSolid)[0], ".#");
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(rows({2, 1}, tileset() + tile_layer("L", {"1."}) + hidden, kAllIsSolid)[0], "##");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("{layer: old, is: nothing}")));
}

TEST_F(TiledFeatures, WhatIsLinkedWithASwitchIsTakenForAGate) {
  const auto link_to = [](const char* id) { return properties(property("with", "object", id)); };
  for (const std::string& objects :
       {object_at(1, "Lever", {}, link_to("2")) + object_at(2, "Hatch", {{1, 0}, {1, 0}}),
        object_at(1, "Lever", {}) + object_at(2, "Hatch", {{1, 0}, {1, 0}}, link_to("1"))}) {
    const Level level = read({2, 1}, object_layer("L", objects), "{class: Lever, is: switch}");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("\"Hatch\", which is linked with a switch")));
    EXPECT_THAT(starter_game_file({*level.origin.map->drawing}, "mine"),
                HasSubstr("  - {class: Hatch, is: gate}"));
  }
}

TEST_F(TiledFeatures, OlderObjectTypesGiveDefaultsInXmlAndJson) {
  scratch.write(
      "objecttypes.xml",
      R"(<objecttypes><objecttype name="Block"><property name="n" type="int" default="1"/></objecttype></objecttypes>)");
  EXPECT_TRUE(fits("", "n: 1"));
  std::filesystem::remove(scratch.path("objecttypes.xml"));
  scratch.write("objecttypes.json",
                R"([{"name": "Block", "properties": [{"name": "n", "type": "int", "value": 2}]}])");
  EXPECT_TRUE(fits("", "n: 2"));
}

TEST_F(TiledFeatures, GroupsLayersAndTilesetsPassOnWhatTheirContentLacks) {
  const std::string hard = properties(property("hard", "bool", "true"));
  const std::string soft_tile =
      R"(<tile id="1">)" + properties(property("hard", "bool", "false")) + "</tile>";
  const char* line = "{property: {hard: true}, is: solid}";
  EXPECT_THAT(
      rows({2, 1}, tileset(soft_tile) + "<group>" + hard + tile_layer("L", {"12"}) + "</group>", line),
      ElementsAre("#."));
  EXPECT_THAT(rows({2, 1}, tileset(hard + soft_tile) + tile_layer("L", {"12"}), line), ElementsAre("#."));
  EXPECT_THAT(
      rows({2, 1}, tileset("", R"(class="Rock")") + tile_layer("L", {"1."}), "{class: Rock, is: solid}"),
      ElementsAre("#."));
}

TEST_F(TiledFeatures, ACellHoldsTerrainAnItemAndAnActorInAnyOrderOfLines) {
  const std::string content =
      object_layer("L", object_at(1, "a", {}) + object_at(2, "b", {}) + object_at(3, "c", {}));
  Rows lines{"{class: a, is: spikes}", "{class: b, is: coin}", "{class: c, is: enemy}"};
  do {
    EXPECT_EQ(state_of(read({1, 1}, content, fmt::to_string(fmt::join(lines, ","))), {}),
              (CellState{'^', 'e', 0, 'o'}));
  } while (std::next_permutation(lines.begin(), lines.end()));
  // Nor does a ladder open a gate, or a gate a wall.
  EXPECT_THAT(rows({1, 1}, content, "{class: a, is: ladder}, {class: b, is: gate}"), ElementsAre("G"));
  EXPECT_THAT(rows({1, 1}, content, "{class: a, is: gate}, {class: b, is: solid}"), ElementsAre("#"));
}

TEST_F(TiledFeatures, WhatLooksLikeAnObstacleAndIsNotReadIsNamed) {
  const std::string set = tileset(R"(<tile id="1" type="Lava"/>)");
  rows({3, 1},
       set + tile_layer("L", {"1.."}) + tile_layer("Collisions", {".1."}) + tile_layer("Things", {"..2"}),
       kAllIsSolid);
  EXPECT_THAT(warnings,
              UnorderedElementsAre(HasSubstr("the layer \"Collisions\""), HasSubstr("the class \"Lava\"")));
  rows({3, 1}, set + tile_layer("L", {"1.."}) + tile_layer("Walls", {"1.."}) + tile_layer("Things", {"..2"}),
       std::string(kAllIsSolid) + ", {class: Lava, is: nothing}");
  EXPECT_THAT(warnings, IsEmpty());
}

/// Whether one can go from the left edge to the right, by steps across and down.
bool leaks(const std::vector<Cell>& wall, const Area& area) {
  std::set<Cell> closed(wall.begin(), wall.end());
  for (std::vector<Cell> pending{area.first}; !pending.empty();) {
    const Cell cell = pending.back();
    pending.pop_back();
    if (!area.contains(cell) || !closed.insert(cell).second) continue;
    if (cell.column == area.last.column) return true;
    for (const Offset step : kSideSteps) pending.push_back(cell + step);
  }
  return false;
}

TEST(Raster, ThinAndTurnedShapesNeverLeak) {
  const Area area{{}, {99, 11}};
  Random random(5);
  const auto between = [&](double least, double most) {
    return least + (most - least) * random.between(0, 9999) / 9999;
  };
  for (int round = 0; round < 3000; ++round) {
    // From above the top to below the bottom, by way of up to three bends.
    std::vector<Point> path{{between(10, 90), -1}};
    for (int bend = random.between(0, 3); bend > 0; --bend) path.push_back({between(10, 90), between(0, 12)});
    path.push_back({between(10, 90), 13});
    ASSERT_FALSE(leaks(cells_under({path, true}, {}, area), area)) << round;
    const Point thick{between(0.001, 0.8), 0};
    const Outline plank{
        {path[0], path.back(), moved({{path.back()}}, thick).points[0], moved({{path[0]}}, thick).points[0]}};
    ASSERT_FALSE(leaks(cells_under(plank, {}, area), area)) << round;
  }
}

TEST(Raster, APolygonHasEveryCellWhoseMiddleItCoversAndNoneThatItMisses) {
  Random random(6);
  const Area area{{}, {11, 11}};
  for (int round = 0; round < 500; ++round) {
    Outline triangle;
    for (int corner = 0; corner < 3; ++corner)
      triangle.points.push_back({random.between(0, 1200) / 100.3, random.between(0, 1200) / 100.3});
    // The least of the distances to its edges, which is negative outside.
    const auto depth_of = [&](Cell cell) {
      std::array<double, 3> sides{};
      for (std::size_t at = 0; at < 3; ++at) {
        const Point from = triangle.points[at];
        const Point to = triangle.points[(at + 1) % 3];
        sides.at(at) =
            ((to.x - from.x) * (cell.row + 0.5 - from.y) - (to.y - from.y) * (cell.column + 0.5 - from.x)) /
            std::hypot(to.x - from.x, to.y - from.y);
      }
      return std::max(*std::min_element(sides.begin(), sides.end()),
                      -*std::max_element(sides.begin(), sides.end()));
    };
    const std::vector<Cell> cells = cells_under(triangle, {}, area);
    for_each_cell(area, [&](Cell cell) {
      const bool is_taken = std::find(cells.begin(), cells.end(), cell) != cells.end();
      EXPECT_TRUE(is_taken ? depth_of(cell) > -1.1 : depth_of(cell) < 0.01) << round << " " << cell;
    });
  }
}

}  // namespace
}  // namespace levelwright::test
