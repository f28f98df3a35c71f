#include "formats/ldtk/auto_rules.hpp"
#include "formats/ldtk/layers.hpp"
#include "support/maps.hpp"
#include "support/program.hpp"

// LDtk's format reference, feature by feature. Worlds, level files and our own layer are in ldtk_test.cpp.

namespace levelwright::test {
namespace {

class LdtkFeatures : public testing::Test {
 protected:
  using Json = nlohmann::json;

  Level read(const Game& game) {
    warnings.clear();
    return open_map(scratch.write("game.ldtk", project.dump(1, '\t')), game, &warnings);
  }
  Rows rows(const std::string& lines) { return rows_of(read(game_reading(lines))); }
  Json& walls() { return project["levels"][0]["layerInstances"][1]; }
  Json saved(const Level& level, const Game& game) {
    warnings = save_map(level, game, scratch.path("out.ldtk"));
    return Json::parse(read_file(scratch.path("out.ldtk")));
  }

  void add_rule(const std::string& more) {
    Json& groups = project["defs"]["layers"][1]["autoRuleGroups"];
    if (groups.empty()) groups.push_back({{"uid", 20}, {"active", true}, {"rules", Json::array()}});
    Json rule{{"uid", 21 + groups[0]["rules"].size()},
              {"active", true},
              {"size", 1},
              {"pattern", {1}},
              {"breakOnMatch", true}};
    rule.update(Json::parse("{" + more + "}"));
    groups[0]["rules"].push_back(rule);
  }

  /// What the rules paint once a blank grid has been filled with these values.
  Rows painted(const Rows& things) {
    const Game game = game_reading("{value: rock, is: solid}, {value: thorn, is: spikes}", "write: native");
    Level level = read(game);
    level.tiles = level_of(things, game).tiles;
    saved(level, game);
    return tiles_on(scratch.path("out.ldtk"), "Walls");
  }

  Json project = ldtk_project({"....", "....", "...."});
  Scratch scratch;
  Warnings warnings;
};

TEST_F(LdtkFeatures, ValuesAreKnownByNumberNameAndGroup) {
  project = ldtk_project({"12."});
  project["defs"]["layers"][1]["intGridValues"][1]["groupUid"] = 1;
  project["defs"]["layers"][1]["intGridValuesGroups"] = {{{"uid", 1}, {"identifier", "Hurts"}}};
  EXPECT_THAT(rows("{value: 1, is: solid}, {value: Thorn, is: ladder}"), ElementsAre("#H."));
  EXPECT_THAT(rows("{tag: hurts, is: spikes}"), ElementsAre(".^."));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("the value \"rock\"")));
}

TEST_F(LdtkFeatures, LayersHaveOffsetsAndMayBeHiddenOrHaveParallax) {
  project = ldtk_project({"1..", "..."});
  walls().update(
      {{"__pxTotalOffsetX", 20}, {"__pxTotalOffsetY", 10}, {"visible", false}, {"__opacity", 0.5}});
  project["defs"]["layers"][1]["parallaxFactorX"] = 0.5;
  EXPECT_THAT(rows("{layer: Walls, is: solid}"), ElementsAre("...", "..#"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("has parallax")));
}

TEST_F(LdtkFeatures, TilesHaveTagsAndDataAndCanBeStacked) {
  project = ldtk_project({"..."});
  project["defs"]["tilesets"][0].update(Json::parse(
      R"({"enumTags": [{"enumValueId": "Wet", "tileIds": [1]}, {"enumValueId": "Hard", "tileIds": [1]}],
      "customData": [{"tileId": 2, "data": "climb"}]})"));
  walls().update(Json::parse(
      R"({"__type": "Tiles", "gridTiles": [{"px": [0, 0], "t": 1, "f": 3}, {"px": [0, 0], "t": 5}, {"px": [10, 0], "t": 2, "a": 0.5}]})"));
  EXPECT_THAT(rows("{class: Hard, is: solid}, {property: {data: climb}, is: ladder}"), ElementsAre("#H."));
  EXPECT_THAT(rows("{tileset: Set, tile: 2, is: solid}"), ElementsAre(".#."));
}

TEST_F(LdtkFeatures, AutoTilesCountOnlyWhereALineAsksForTiles) {
  project = ldtk_project({"1.."});
  project["defs"]["tilesets"][0]["enumTags"] = {{{"enumValueId", "Hurt"}, {"tileIds", {1}}}};
  walls()["autoLayerTiles"] = {{{"px", {10, 0}}, {"t", 1}}};
  EXPECT_THAT(rows("{layer: Walls, is: solid}"), ElementsAre("#.."));
  EXPECT_THAT(rows("{value: 1, is: solid}, {class: Hurt, is: spikes}"), ElementsAre("#^."));
}

TEST_F(LdtkFeatures, EntitiesHavePivotsSizesTagsAndFields) {
  Json& block = add_entity(project, "Big_Block", {3, 2});
  block.update(Json::parse(R"({"__pivot": [1, 1], "width": 20, "__tags": ["wall"], "fieldInstances": [
    {"__identifier": "n", "__type": "Float", "__value": 2.0}, {"__identifier": "on", "__type": "Bool", "__value": true},
    {"__identifier": "tint", "__type": "Color", "__value": "#FF0000"}, {"__identifier": "none", "__type": "String", "__value": null},
    {"__identifier": "kinds", "__type": "Array<LocalEnum.Kind>", "__value": ["Wet", "Hard"]},
    {"__identifier": "to", "__type": "Point", "__value": {"cx": 1, "cy": 1}}, {"__identifier": "look", "__type": "Tile", "__value": {"x": 0}}]})"));
  for (const char* asked :
       {"class: big block", "tag: Wall", "property: {n: 2, 'on': true, tint: '#ff0000', kinds: hard}"})
    EXPECT_THAT(rows("{" + std::string(asked) + ", is: solid}"), ElementsAre("....", ".##.", "...."))
        << asked;
}

TEST_F(LdtkFeatures, WhatIsNoProjectIsRefusedByName) {
  EXPECT_THAT(
      error_of([&] { open_map(scratch.write("a.ldtkl", project["levels"][0].dump()), platformer()); }),
      HasSubstr("name its .ldtk file"));
  EXPECT_THAT(
      error_of([&] { open_map(scratch.write("data.json", R"({"uniqueIdentifer": "a"})"), platformer()); }),
      HasSubstr("simplified export"));
  walls().erase("intGridCsv");
  EXPECT_THAT(error_of([&] { rows("{value: 1, is: solid}"); }), HasSubstr("LDtk 1.0 or later"));
}

TEST_F(LdtkFeatures, RulesRepaintByPatternFlipAndOrder) {
  add_rule(R"("size": 3, "pattern": [0, 0, 0, -1, 1, 1, 0, 0, 0], "flipX": true, "tileRectsIds": [[1]])");
  add_rule(R"("pattern": [1000001], "tileIds": [0], "tileMode": "Single")");
  EXPECT_THAT(painted({"....", ".###", "^..#"}), ElementsAre("....", ".211", "1..1"));
  project["defs"]["layers"][1]["autoRuleGroups"][0]["rules"][0]["outOfBoundsValue"] = 0;
  EXPECT_THAT(painted({"....", ".###", "^..#"}), ElementsAre("....", ".212", "1..1"));
  const Json tiles =
      Json::parse(read_file(scratch.path("out.ldtk")))["levels"][0]["layerInstances"][1]["autoLayerTiles"];
  EXPECT_EQ(tiles.back(),
            Json::parse(R"({"px": [30, 10], "src": [10, 0], "f": 1, "t": 1, "d": [21, 7], "a": 1})"));
}

TEST_F(LdtkFeatures, RulesKeepToTheirBeatTheirStampsAndTheirGroups) {
  add_rule(R"("xModulo": 2, "tileMode": "Stamp", "pivotY": 1, "tileRectsIds": [[2, 10]])");
  EXPECT_THAT(painted({"....", "....", "####"}), ElementsAre("....", "3.3.", "b.b."));
  project["defs"]["layers"][1]["autoRuleGroups"][0]["isOptional"] = true;
  EXPECT_THAT(painted({"....", "....", "####"}), testing::Each("...."));
  walls()["optionalRules"] = {20};
  EXPECT_EQ(painted({"....", "....", "####"})[2], "b.b.");
}

TEST_F(LdtkFeatures, ACopyTakesItsPointsAlongAndKeepsToTheLayersTags) {
  project = ldtk_project({"......", "111111"});
  add_entity(project, "Mob", {0, 0})["fieldInstances"] = Json::parse(
      R"([{"__identifier": "to", "__type": "Array<Point>", "__value": [{"cx": 1, "cy": 0}, {"cx": 4, "cy": 0}], "realEditorValues": []}])");
  project["defs"]["entities"].push_back(
      {{"identifier", "Bat"}, {"uid", 40}, {"width", 10}, {"height", 10}, {"tags", {"ui"}}});
  project["defs"]["layers"][0]["excludedTags"] = {"ui"};
  const Game game = game_reading("{class: Mob, is: enemy}, {class: Bat, is: flyer}, {value: rock, is: solid}",
                                 "write: native");
  Level level = read(game);
  level.set_entity({3, 0}, 'e');
  level.set_entity({5, 0}, 'f');
  const Json entities = saved(level, game)["levels"][0]["layerInstances"][0]["entityInstances"];
  ASSERT_EQ(entities.size(), 2U);
  EXPECT_EQ(entities[1]["fieldInstances"][0]["__value"],
            Json::parse(R"([{"cx": 4, "cy": 0}, {"cx": 5, "cy": 0}])"));
  EXPECT_EQ(entities[1]["fieldInstances"][0]["realEditorValues"][0]["params"][0], "4,0");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("cannot hold a new flyer (C5_0)")));
}

/// Against the editor itself: the tiles that it saved are those that our rules give.
TEST(LdtkCorpus, OurRulesPaintWhatTheEditorPainted) {
  if (!std::filesystem::exists(shared_path("corpus/games"))) GTEST_SKIP() << "../shared/corpus is not there";
  std::size_t cells = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(shared_path("corpus"))) {
    if (entry.path().extension() != ".ldtk") continue;
    const ldtk::Project project(open_source(entry.path()));
    for (const ldtk::ProjectLevel& level : project.levels()) {
      const std::vector<Node> layers = level.content.children("layerInstances");
      for (const Node& layer : layers) {
        if (layer.children("autoLayerTiles").empty()) continue;
        const std::string source =
            must(project.definition("layers", layer.text("layerDefUid"))).text("autoSourceLayerDefUid");
        const auto is_source = [&](const Node& other) { return other.text("layerDefUid") == source; };
        const Grid<int> values = ldtk::read_values(
            source.empty() ? layer : *std::find_if(layers.begin(), layers.end(), is_source));
        using Tile = std::tuple<int, int, double, double>;
        std::map<int, std::set<Tile>> saved;
        std::map<int, std::set<int>> painted_by;
        for (const Node& tile : layer.children("autoLayerTiles")) {
          const int cell = std::stoi(tile.texts("d").at(1));
          saved[cell].emplace(tile.integer("t", 0, 1 << 20), tile.integer("f", 0, 3),
                              ldtk::pair_of(tile, "px").x, ldtk::pair_of(tile, "px").y);
          painted_by[cell].insert(std::stoi(tile.texts("d").at(0)));
        }
        const ldtk::AutoRules rules(project, level, layer);
        std::size_t wrong = 0;
        for_each_cell(values.area(), [&](Cell cell) {
          const int id = cell.column + cell.row * values.width();
          std::set<Tile> ours;
          for (const ldtk::AutoTile& tile : rules.tiles_at(cell, values, painted_by[id]))
            ours.emplace(tile.id, tile.flips, tile.place.x, tile.place.y);
          wrong += ours != saved[id] ? 1U : 0U;
          ++cells;
        });
        EXPECT_EQ(wrong, 0U) << entry.path() << " " << level.name << " " << layer.text("__identifier")
                             << " of " << values.width() * values.height();
      }
    }
  }
  std::cout << cells << " cells\n";
  EXPECT_GT(cells, 10'000U);
}

}  // namespace
}  // namespace levelwright::test
