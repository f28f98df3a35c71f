#include <pugixml.hpp>

#include "support/program.hpp"

// The small inputs in tests/cases, each of which shows one way to misread or damage a designer's file.

namespace levelwright::test {
namespace {

class Cases : public testing::Test {
 protected:
  using Json = nlohmann::json;

  /// In a copy of the case's folder.
  Outcome run(const std::string& name, const std::string& words) {
    folder = name;
    std::filesystem::create_directories(path(""));
    std::filesystem::copy(
        source_path("tests/cases/" + name), path(""),
        std::filesystem::copy_options::recursive | std::filesystem::copy_options::skip_existing);
    return run_program(
        {"sh", "-c", "cd " + shell_word(path("")) + " && " + shell_word(LEVELWRIGHT_PROGRAM) + " " + words});
  }

  std::string path(const std::string& file) const { return scratch.path(folder + "/" + file); }
  std::string text(const std::string& file) const { return read_file(path(file)); }

  /// The value of an XPath expression in a written map.
  std::string in_map(const char* expression, const std::string& file = "out.tmx") const {
    pugi::xml_document map;
    EXPECT_TRUE(map.load_file(path(file).c_str()));
    return pugi::xpath_query(expression).evaluate_string(map);
  }

  /// Also checks that the project has the definitions that it had.
  Json enhanced_project(const std::string& name, const std::string& options,
                        const std::string& input = "game.ldtk") {
    const Outcome outcome = run(name, "enhance " + input + " --write native -o out.ldtk " + options);
    EXPECT_THAT(outcome.status, testing::AnyOf(0, 3)) << outcome.err;
    Json project = Json::parse(text("out.ldtk"));
    EXPECT_EQ(project["defs"], Json::parse(text(input))["defs"]);
    return project;
  }

  static std::vector<Json> entities_in(const Json& project, const std::string& name) {
    std::vector<Json> found;
    for (const Json& entity : project["levels"][0]["layerInstances"][0]["entityInstances"]) {
      if (entity["__identifier"] == name) found.push_back(entity);
    }
    return found;
  }

  Scratch scratch;
  std::string folder;
};

TEST_F(Cases, EachHasItsExitStatus) {
  const std::vector<std::tuple<std::string, std::string, int>> cases{
      {"reading/big-tile", "check map.tmx", 1},
      {"reading/class-default", "check map.tmx", 1},
      {"reading/layer-property", "check map.tmx", 1},
      {"reading/polyline-pit", "check map.tmx", 1},
      {"reading/ellipse", "check map.tmx", 0},
      {"reading/part-of-image", "check map.tmx", 0},
      {"reading/link-in-class", "check map.tmj", 0},
      {"reading/number-spelling", "check map.tmx", 1},
      {"reading/outside-chunks", "check map.tmx", 0},
      {"reading/coarse-grid", "check game.ldtk", 1},
      {"reading/two-tags", "check game.ldtk", 1},
      {"reading/coin-in-wall", "check coinwall.tmx --game coinwall.yaml", 1},
      {"reading/key-in-door", "check keyondoor.tmx --game g.yaml", 1},
      {"reading/past-the-edge", "check offedge.tmx --game g.yaml", 0},
      {"reading/past-the-edge", "check offtop.tmx --game g.yaml", 0},
      {"reading/yaml", "check crate.tmx --game merge.yaml", 0},
      {"reading/csv-layer", "check layer.csv", 2},
      {"reading/thin-shapes", "check wall.tmx --game g.yaml", 1},
      {"reading/thin-shapes", "check ramp.tmx --game g.yaml", 0},
      {"reading/shape-class", "check map.tmx --game g.yaml", 0},
      {"reading/point-in-tile", "check map.tmx --game g.yaml", 0},
      {"reading/class-member", "check map.tmx --game g.yaml", 1},
      {"reading/auto-layer", "check game.ldtk --game g.yaml", 1},
      {"reading/other-game-text", "check tower.txt", 2},
      {"reading/automap-folder", "check maps --game g.yaml", 0},
      {"reading/property-name-case", "check map.tmx", 1},
      {"reading/non-ascii-case", "check map.tmx", 1},
      {"reading/flag-enum", "check map.tmx", 1},
      {"reading/ldtk-array-field", "check game.ldtk", 1},
      {"reading/text-object", "check map.tmx", 0},
      {"reading/graph-empty-default", "check empty.graphml", 0},
      {"writing/ldtk-class-with-space", "enhance game.ldtk --target 5 -o OUT.ldtk", 0},
  };
  for (const auto& [name, words, status] : cases) {
    const Outcome outcome = run(name, words);
    EXPECT_EQ(outcome.status, status) << name << ": " << words << "\n" << outcome.err;
  }
}

TEST_F(Cases, EachSaysWhatIsTheMatter) {
  const std::vector<std::array<std::string, 3>> cases{
      {"reading/yaml", "check crate.tmx --game twodocs.yaml", "twodocs.yaml:8:1: a second YAML document"},
      {"reading/title-line", "convert title10.txt out.txt", "title10.txt:1:1: this line looks like a title"},
      {"reading/title-line", "check title8.txt", "looks like a title"},
      {"reading/indented", "check indent.txt", "the rows are indented"},
      {"reading/csv-layer", "check sheet.csv --game platformer", "a table, with commas"},
      {"reading/csv-layer", "check layer.csv", "tile numbers"},
      {"reading/spaces-for-air", "check spaces.sketch", "a dot"},
      {"reading/other-editors", "check ogmo.json", "an Ogmo level"},
      {"reading/other-editors", "check godot.tscn", "a Godot scene"},
      {"reading/other-editors", "check tiled.lua", "Lua export, which is not read; give the .tmx"},
      {"reading/other-game-text", "check tower.txt", "does not look like a level of mario"},
      {"reading/broken-pipe", "check level.txt", "the pipe at 10,9 lacks a part"},
      {"reading/link-in-class", "check map.tmj", "is taken for a reference"},
      {"reading/past-the-edge", "check offedge.tmx --game g.yaml", "line 7 (Slime), line 8 (Key)"},
      {"writing/graph-loses-locks", "convert locked.sketch out.graphml",
       "cannot hold keys, doors, switches and gates"},
      {"writing/ldtk-two-worlds", "check game.ldtk --level Cave", "Day/Level_0, Night/Level_0"},
      {"writing/template", "enhance tpl.tmx --game g.yaml --target +60 --write native -o out.tmx",
       "no brute or flyer or spikes to copy"},
      {"writing/decimal-property", "enhance map.tmx --target 5 -o out.tmx", "which your game may not load"}};
  for (const auto& [name, words, message] : cases)
    EXPECT_THAT(run(name, words).err, HasSubstr(message)) << name;
}

TEST_F(Cases, TextsAndGraphsReadAsTheyWereMeant) {
  ASSERT_EQ(run("reading/indented", "convert indent.txt out.txt").status, 0);
  EXPECT_EQ(text("out.txt"), text("indent.txt"));
  EXPECT_EQ(load_level(path("indent.txt")).tiles.width(), 16);
  EXPECT_EQ(run("reading/start-for-text", "analyze tower.txt --game g.yaml --json").json().at(0)["start"],
            "C1_6");
  EXPECT_EQ(run("reading/graph-weight", "analyze weight.graphml --json").json().at(0)["difficulty"], 4);
  EXPECT_THAT(run("reading/auto-layer", "rules init game.ldtk").out,
              AllOf(HasSubstr("class: Hurt"), HasSubstr("the rules of Auto"), HasSubstr("write: native")));
}

TEST_F(Cases, NewObjectsAreLikeTheirSiblings) {
  for (const char* name : {"writing/like-siblings", "writing/letter-case"}) {
    ASSERT_EQ(run(name, "enhance map.tmx --target +15 --detours 1 --write native -o out.tmx").status, 0);
    EXPECT_EQ(in_map("count(/map/layer | /map/objectgroup)"), "3");
    EXPECT_NE(in_map("count(//object[@id > 5][@gid])"), "0");
    EXPECT_EQ(in_map("count(//object[@gid][not(@width = 32 and @height = 24 and .//property[@name = "
                     "'speed']/@value = 1.5)])"),
              "0");
    EXPECT_EQ(in_map("//object[@id > 5][@type = 'Lever']//property[@name = 'target']/@value"),
              in_map("//object[@id > 5][@type = 'Bars']/@id"));
    EXPECT_NE(in_map("//object[@id > 5][@type = 'Bars']/@id"), "");
    EXPECT_NE(in_map("//layer[@name = 'Thorns']/data"), in_map("//layer[@name = 'Thorns']/data", "map.tmx"));
  }
  ASSERT_EQ(
      run("writing/classless", "enhance layers.tmx --game layers.yaml --target 27 --write native -o out.tmx")
          .status,
      0);
  EXPECT_NE(in_map("count(//objectgroup[@name = 'Enemies']/object)"),
            in_map("count(//objectgroup[@name = 'Enemies']/object)", "layers.tmx"));
  EXPECT_EQ(
      in_map(
          "count(//objectgroup[@name = 'Enemies']/object[@type != '' or not(.//property[@name = 'speed'])])"),
      "0");
  EXPECT_NE(in_map("//layer[@name = 'Spikes']/data"), in_map("//layer[@name = 'Spikes']/data", "layers.tmx"));

  ASSERT_NE(
      run("writing/template", "enhance tpl.tmx --game g.yaml --target +15 --write native -o out.tmx").status,
      2);
  EXPECT_EQ(in_map("count(//object) - count(//object[@template = 'slime.tx'])"), "2");
  EXPECT_NE(in_map("count(//object)"), "3");
}

TEST_F(Cases, RepairsAreTilesAndThePictureFollows) {
  ASSERT_EQ(run("writing/repair", "enhance map.tmx --repair --write native -o out.tmx").status, 0);
  EXPECT_EQ(in_map("count(//object)"), "2");
  EXPECT_EQ(run("writing/repair", "check out.tmx").status, 0);
  ASSERT_EQ(run("writing/art-layer", "enhance map.tmx --repair --write native -o out.tmx").status, 0);
  const auto holes_in = [&](const char* expression) {
    std::string tiles = in_map(expression);
    std::replace_if(
        tiles.begin(), tiles.end(), [](char letter) { return letter > '0' && letter <= '9'; }, '1');
    return tiles;
  };
  EXPECT_EQ(holes_in("//layer[@name = 'Art']/data"), holes_in("//layer[@name = 'Collision']/data"));
  EXPECT_EQ(run("writing/art-layer", "check out.tmx").status, 0);

  const Json project = enhanced_project("writing/ldtk-repair", "--repair");
  EXPECT_THAT(project["levels"][0]["layerInstances"][1]["intGridCsv"].get<std::vector<int>>(), Contains(3));
  EXPECT_EQ(project["levels"][0]["layerInstances"][0]["entityInstances"].size(), 2U);
}

TEST_F(Cases, NewEntitiesAreWhatLdtkWouldWrite) {
  const Json linked = enhanced_project("writing/ldtk-link", "--detours 1");
  EXPECT_EQ(entities_in(linked, "Button").at(1)["fieldInstances"][0]["__value"][0]["entityIid"],
            entities_in(linked, "Door").at(1)["iid"]);
  EXPECT_EQ(entities_in(linked, "Button").at(1)["fieldInstances"][0]["__value"].size(), 1U);

  const Json colour =
      entities_in(enhanced_project("writing/ldtk-colour", "--target +5 --only add_enemy"), "Mob")
          .at(0)["fieldInstances"][0];
  EXPECT_EQ(colour["__value"], "#FF0000");
  EXPECT_EQ(colour["realEditorValues"][0]["params"][0], 0xFF0000);

  const Json project = enhanced_project("writing/ldtk-fields", "--target +6 --only add_enemy");
  ASSERT_EQ(entities_in(project, "Mob").size(), 1U);
  std::map<std::string, Json> values;
  const Json mob = entities_in(project, "Mob")[0];
  for (const Json& field : mob["fieldInstances"]) {
    values[field["__identifier"]] = field["__value"];
    EXPECT_FALSE(field["__value"].is_null()) << field;
  }
  EXPECT_EQ(values["tint"], "#FF8800");
  EXPECT_EQ(values["hp"], 1);
  EXPECT_EQ(values["speed"], 0.5);
  EXPECT_EQ(values["look"]["w"], 16);
  EXPECT_EQ(project["toc"][0]["instancesData"][0]["fields"], (Json{{"hp", 1}}));

  const Json emptied = enhanced_project("writing/ldtk-contents", "--game g.yaml --target 1", "one.ldtk");
  EXPECT_THAT(entities_in(emptied, "Slime"), IsEmpty());
  EXPECT_EQ(emptied["toc"][0]["instancesData"], Json::array());
}

TEST_F(Cases, WhatIsWrittenElsewhereFindsItsFiles) {
  ASSERT_EQ(run("writing/ldtk-file-field", "enhance game.ldtk --target +5 --write native -o far/").status, 0);
  EXPECT_THAT(text("far/game.ldtk"), AllOf(HasSubstr("\"../hello.txt\""), Not(HasSubstr("\"hello.txt\""))));
  ASSERT_EQ(run("writing/linked-maps",
                "enhance one.tmx two.tmx --game cave.yaml --target +10 --write native -o far")
                .status,
            0);
  EXPECT_EQ(in_map("/map/properties/property/@value", "far/one.tmx"), "two.tmx");
  ASSERT_NE(run("writing/linked-maps", "enhance one.tmx --game cave.yaml --target +10 -o alone/").status, 2);
  EXPECT_EQ(in_map("/map/properties/property/@value", "alone/one.tmx"), "../two.tmx");
}

TEST_F(Cases, NothingOfTheUsersIsLostOrMistyped) {
  ASSERT_EQ(run("writing/own-mod-ini", "convert cell.sketch mod --format sdlpop-mod").status, 0);
  EXPECT_EQ(text("mod/mod.ini"), read_file(source_path("tests/cases/writing/own-mod-ini/mod/mod.ini")));
  EXPECT_THAT(run("writing/ldtk-two-worlds", "enhance game.ldtk --level 1 --target 20 -o game.ldtk").status,
              testing::AnyOf(0, 3));
  ASSERT_EQ(run("writing/decimal-property", "enhance map.tmx --target 5 -o out.tmx").status, 0);
  EXPECT_EQ(in_map("//property[@name = 'speed']/@type"), "float");
}

TEST_F(Cases, ARunOnAnotherLevelOfAProjectIsNotWrittenOver) {
  const std::string name = "writing/ldtk-two-worlds";
  run(name, "--version");
  write_file(path("levelwright.yaml"),
             text("levelwright.yaml") + "    - {class: Enemy, is: enemy}\n  write: native\n");
  ASSERT_NE(run(name, "enhance game.ldtk --level 0 --target 20 -o out.ldtk").status, 2);
  const std::string first = text("out.ldtk");
  ASSERT_NE(first, text("game.ldtk"));
  EXPECT_THAT(run(name, "enhance game.ldtk --level 1 --target 20 -o out.ldtk").err,
              HasSubstr("additions in its level Day/Level_0"));
  EXPECT_EQ(text("out.ldtk"), first);
}

}  // namespace
}  // namespace levelwright::test
