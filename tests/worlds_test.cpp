#include "support/worlds.hpp"

#include "formats/worlds/world.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

class Worlds : public testing::Test {
 protected:
  using Json = nlohmann::json;
  using Maps = std::vector<DrawnMap>;

  Worlds() { set_game(""); }

  void set_game(const std::string& more) const {
    scratch.write("levelwright.yaml",
                  "version: 1\nextends: platformer\n" + std::string(kDrawnMapRules) + more);
  }

  Outcome run(const std::string& words) const {
    return run_program(
        {"sh", "-c",
         "cd " + shell_word(scratch.path("")) + " && " + shell_word(LEVELWRIGHT_PROGRAM) + " " + words});
  }

  /// As all.world and as all.ldtk.
  void write(const Maps& maps) const {
    for (const DrawnMap& map : maps) scratch.write(map.name + ".tmx", drawn_tmx(map));
    scratch.write("all.world", drawn_world(maps));
    scratch.write("all.ldtk", drawn_project(maps).dump());
  }

  /// Both editors must agree.
  Outcome check(const Maps& maps, const std::string& options = "") const {
    write(maps);
    Outcome outcome = run("check all.world " + options);
    EXPECT_EQ(run("check all.ldtk --world " + options).status, outcome.status) << outcome.out << outcome.err;
    return outcome;
  }

  Outcome check_project(const Json& project, const std::string& options = "") const {
    scratch.write("all.ldtk", project.dump());
    return run("check all.ldtk --world " + options);
  }

  Level read(const std::string& file, Warnings& warnings) {
    game = load_game(scratch.path("levelwright.yaml"));
    return read_world(plan_world(open_source(scratch.path(file)), warnings), *game, warnings);
  }

  std::string text(const std::string& file) const { return read_file(scratch.path(file)); }

  static DrawnMap hall(const std::string& name, Cell corner, const std::string& row) {
    return {name, corner, {std::string(row.size(), '#'), row, std::string(row.size(), '#')}};
  }

  /// In a row, each with an enemy.
  static Maps three_fields() {
    Maps maps;
    for (const char* name : {"West", "Middle", "East"}) {
      maps.push_back({name, {40 * static_cast<int>(maps.size()), 0}, Rows(8, std::string(40, '.'))});
      maps.back().rows[7] = std::string(40, '#');
      maps.back().rows[6][20] = 'e';
    }
    maps[0].rows[6][1] = '@';
    maps[2].rows[6][38] = 'E';
    // So that the maps start at different heights.
    maps[0].rows.insert(maps[0].rows.begin(), std::string(40, '.'));
    maps[0].corner.row = -1;
    return maps;
  }

  const Maps two_halls{hall("West", {0, 0}, "@..."), hall("East", {4, 0}, "...E")};
  Scratch scratch;
  std::optional<Game> game;
};

TEST_F(Worlds, TheFloorRunsFromOneMapIntoTheNext) {
  const std::string project = source_path("tests/cases/moves/joined-levels/");
  EXPECT_EQ(levelwright({"check", project + "vania.ldtk", "--game", project + "g.yaml", "--world"}).status,
            0);
  const std::string tiled = source_path("tests/cases/moves/world-file/");
  const Outcome outcome = levelwright({"check", tiled + "all.world", "--game", tiled + "g.yaml", "--json"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.json().at(0)["maps"][1],
            Json::parse(R"({"name": "east", "x": 8, "y": 0, "width": 8, "height": 3})"));
}

TEST_F(Worlds, AKeyOpensADoorInAnotherMap) {
  EXPECT_EQ(check({hall("West", {-4, -9}, "k.@."), hall("East", {0, -9}, ".D.E")}).status, 0);
  const Outcome outcome = check({hall("West", {0, 0}, "..@D"), hall("East", {4, 0}, ".k.E")});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("C3_1 is 3,1 of West"), HasSubstr("C5_1 is 1,1 of East")));
}

TEST_F(Worlds, ADropIntoAnotherMapWithoutTheKeyIsASoftLock) {
  const Outcome outcome =
      check({{"Attic", {0, 0}, {"########", "k..@....", "######.#"}},
             {"Cellar", {0, 3}, {"######.#", "######.#", "######.#", "######.#", "E.D....#", "########"}}},
            "--strict");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("can be finished, but has 1 soft-lock"), HasSubstr("6,4 of Cellar")));
}

TEST_F(Worlds, NoWayLeadsThroughWhatIsInNoMap) {
  const DrawnMap goal{"Goal", {}, {"....", "...E", "####"}};
  const auto at = [&](Cell corner) { return DrawnMap{goal.name, corner, goal.rows}; };
  const DrawnMap ledge{"Ledge", {0, 0}, {"....", "@...", "###."}};
  for (const char* outside : {"", "outside: {left: air, right: air, top: air, bottom: air}\n"}) {
    set_game(outside);
    EXPECT_EQ(check({ledge, at({4, 0})}).status, 0);
    EXPECT_EQ(check({ledge, at({0, 3})}).status, 0);
    for (const Cell corner : {Cell{5, 0}, {0, 4}, {0, 6}, {4, 3}, {5, 2}, {-5, 1}, {-4, 3}, {4, -3}})
      EXPECT_EQ(check({ledge, at(corner)}, "--moves expert").status, 1) << outside << corner;
  }
}

TEST_F(Worlds, TheSkyOverAMapIsOpenAndHasNoFooting) {
  const DrawnMap tall{"Tall", {12, -3}, {"...", "...", "..E", "###", "###"}};
  EXPECT_EQ(check({{"Low", {0, 0}, {"@..........#", "############"}}, tall}, "--moves expert").status, 1);
  EXPECT_EQ(check({{"Low", {0, 0}, {"@.########.E", "############"}}, hall("High", {12, -3}, "...")},
                  "--moves expert")
                .status,
            1);
  EXPECT_EQ(check({{"Low", {0, 0}, {"@........E..", "###....#####"}}, hall("High", {12, -3}, "...")}).status,
            0);
}

TEST_F(Worlds, TheWholeNeedsAStartAndAnExit) {
  const Outcome outcome = check({hall("West", {0, 0}, "@..."), hall("East", {4, 0}, "....")});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("nothing in any map of the world is read as the exit"));
  // The game file's exit is not one in every map.
  set_game("  exit: [2, 1]\n");
  EXPECT_EQ(check({hall("West", {0, 0}, "@..#"), hall("East", {4, 0}, "....")}).status, 1);
  EXPECT_EQ(
      check({hall("West", {0, 0}, "@..."), hall("East", {4, 0}, "...."), hall("Nook", {8, 0}, ".")}).status,
      0);
}

TEST_F(Worlds, TheFirstStartCountsUnlessALevelIsNamed) {
  const Maps maps{hall("West", {0, 0}, "@..#"), hall("East", {4, 0}, "@..E")};
  const Outcome outcome = check(maps);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("2 maps have a start, and that of West counts"));
  EXPECT_EQ(check(maps, "--level east").status, 0);
  EXPECT_EQ(check(maps, "--level north").status, 2);
}

TEST_F(Worlds, WhatLeadsNowhereIsNamed) {
  EXPECT_THAT(check({two_halls[0], two_halls[1], hall("Far", {900000, 900000}, "....")}).err,
              HasSubstr("no other map touches Far"));
  EXPECT_THAT(check({{"West", {0, 0}, {"....", "####", "@..E", "####"}}, hall("East", {4, 1}, "....")}).err,
              HasSubstr("the opening at 3,0 of West leads to no map"));
  Json project = drawn_project(two_halls);
  project["levels"][1]["__neighbours"] =
      Json::parse(R"([{"levelIid": "gone", "dir": "e"}, {"levelIid": "West", "dir": "w"}])");
  EXPECT_THAT(check_project(project).err,
              AllOf(HasSubstr("East has the neighbour gone"), HasSubstr("3,1 of East leads to no map")));
}

TEST_F(Worlds, MapsMustFitTogether) {
  EXPECT_EQ(check({two_halls[0], hall("East", {3, 0}, "...E")}).status, 0);
  EXPECT_THAT(check({two_halls[0], hall("East", {3, 1}, "...E")}).err, HasSubstr("West and East overlap"));
  write(two_halls);
  scratch.write("all.world", with(drawn_world(two_halls), "64", "61"));
  EXPECT_THAT(run("check all.world").err, HasSubstr("the grid of West does not fit East"));
  scratch.write("East.tmx", with(drawn_tmx(two_halls[1]), R"(tilewidth="16" tileheight="16" next)",
                                 R"(tilewidth="8" tileheight="8" next)"));
  EXPECT_THAT(run("check all.world").err, HasSubstr("and East of 8 by 8"));
  std::filesystem::remove(scratch.path("East.tmx"));
  EXPECT_THAT(run("check all.world").err, HasSubstr("the map East.tmx is missing"));
  Maps stairs;
  for (int step = 0; step < 130; ++step)
    stairs.push_back(hall("M" + std::to_string(step), {step * 99, step * 99}, "@E"));
  EXPECT_THAT(check_project(drawn_project(stairs)).err, HasSubstr("split the world"));
}

TEST_F(Worlds, PatternsFindTheMapsOfATiledWorld) {
  write({hall("m_-1_0", {}, "@..."), hall("m_0_0", {}, "...E")});
  scratch.write("m_0_0.tmx.levelwright", "");
  const auto with_pattern = [&](const std::string& regexp) {
    scratch.write(
        "all.world",
        Json{{"patterns", {{{"regexp", regexp}, {"multiplierX", 64}, {"multiplierY", 48}, {"offsetX", 5}}}}}
            .dump());
    return run("check all.world");
  };
  EXPECT_EQ(with_pattern(R"(m_(-?\d+)_(\d+)\.tmx)").status, 0);
  EXPECT_EQ(run("check m_0_0.tmx --world").status, 0);
  EXPECT_THAT(with_pattern("m_(").err, HasSubstr("is not understood"));
  EXPECT_THAT(with_pattern("m_(.)").err, HasSubstr("needs two groups"));
  EXPECT_THAT(with_pattern("(m)(_)").err, HasSubstr("no two whole numbers"));
  EXPECT_THAT(with_pattern("((a?){999}){99}").err, HasSubstr("repeats too much"));
  EXPECT_THAT(with_pattern("((.*)*)*x{3}").err, HasSubstr("has no \"maps\""));
}

TEST_F(Worlds, AFolderStandsForItsWorldsOnlyWithTheFlag) {
  write(two_halls);
  std::filesystem::remove(scratch.path("all.ldtk"));
  EXPECT_THAT(run("check . --json").out, AllOf(HasSubstr("West.tmx"), Not(HasSubstr("all.world"))));
  EXPECT_EQ(run("check . --world").out, "./all.world: can be finished\n");
}

TEST_F(Worlds, LdtkHasLinesDepthsAndSeveralWorlds) {
  Json project = drawn_project(two_halls);
  project["levels"][1]["worldDepth"] = 1;
  EXPECT_EQ(check_project(project).status, 1);
  for (Json& level : project["levels"]) level["worldX"] = level["worldY"] = -1;
  project["worldLayout"] = "LinearVertical";
  EXPECT_EQ(check_project(project, "--json").json().at(0)["maps"][1]["y"], 3);
  project["worldLayout"] = "LinearHorizontal";
  EXPECT_EQ(check_project(project).status, 0);

  project["worlds"] = {
      {{"identifier", "Day"}, {"worldLayout", "LinearHorizontal"}, {"levels", project["levels"]}},
      {{"identifier", "Night"}, {"worldLayout", "LinearVertical"}, {"levels", project["levels"]}}};
  project["levels"].clear();
  EXPECT_THAT(check_project(project).err, HasSubstr("--level WORLD/LEVEL: Day, Night"));
  EXPECT_EQ(check_project(project, "--level day").status, 0);
  EXPECT_EQ(check_project(project, "--level Night/East").status, 1);
}

TEST_F(Worlds, LdtkLevelsCanBeInFilesOfTheirOwn) {
  Json project = drawn_project(two_halls);
  scratch.write("East.ldtkl", project["levels"][1].dump());
  project["levels"][1]["layerInstances"] = nullptr;
  project["levels"][1]["externalRelPath"] = "East.ldtkl";
  EXPECT_EQ(check_project(project).status, 0);
}

TEST_F(Worlds, ASwitchOpensAGateInAnotherLevel) {
  Json project = drawn_project({hall("West", {0, 0}, "+.@."), hall("East", {4, 0}, ".G.E")});
  EXPECT_EQ(check_project(project).status, 1);
  project["levels"][0]["layerInstances"][0]["entityInstances"][0]["fieldInstances"] = Json::parse(
      R"([{"__identifier": "opens", "__type": "EntityRef", "__value": {"entityIid": "East-gate-1"}}])");
  EXPECT_EQ(check_project(project).status, 0);
}

TEST_F(Worlds, NamesWireWhatHasNoPartnerInItsOwnMap) {
  set_game("  wire_by: name\n");
  const Maps maps{hall("West", {0, 0}, "+@G."), hall("Middle", {4, 0}, "+.G."), hall("East", {8, 0}, ".G.E")};
  write(maps);
  for (const DrawnMap& map : maps) {
    std::string tmx = with(drawn_tmx(map), R"(type="gate")", R"(type="gate" name="a")");
    if (map.name != "East") tmx = with(tmx, R"(type="switch")", R"(type="switch" name="a")");
    scratch.write(map.name + ".tmx", tmx);
  }
  Warnings warnings;
  EXPECT_THAT(read("all.world", warnings).wires,
              UnorderedElementsAre(Wire{{0, 1}, {2, 1}}, Wire{{4, 1}, {6, 1}}, Wire{{0, 1}, {9, 1}},
                                   Wire{{4, 1}, {9, 1}}));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Worlds, ATeleporterLeadsToAnotherMap) {
  const Maps maps{hall("West", {0, 0}, "@..T"), hall("East", {8, 0}, ".T.E")};
  set_game("    - {class: portal, is: teleporter}\n");
  Json project = drawn_project(maps);
  project["levels"][0]["layerInstances"][0]["entityInstances"][1]["fieldInstances"] = Json::parse(
      R"([{"__identifier": "to", "__type": "EntityRef", "__value": {"entityIid": "East-portal-1"}}])");
  scratch.write("all.ldtk", project.dump());
  Warnings warnings;
  const Teleporter there{{{3, 14}, {3, 14}}, {9, 14}};  // under the rows of sky
  EXPECT_THAT(read("all.ldtk", warnings).fixtures.teleporters, ElementsAre(there));

  set_game("    - {class: portal, is: teleporter, pair_by: name}\n");
  write(maps);
  for (const DrawnMap& map : maps)
    scratch.write(map.name + ".tmx", with(drawn_tmx(map), R"(type="portal")", R"(type="portal" name="a")"));
  EXPECT_THAT(read("all.world", warnings).fixtures.teleporters,
              ElementsAre(there, Teleporter{{{9, 14}, {9, 14}}, {3, 14}}));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Worlds, TheGameFileVouchesInTheCellsOfOneMap) {
  set_game("  vouch: [{level: East, from: [0, 1], to: [2, 1]}]\n");
  write(two_halls);
  for (const char* file : {"all.world", "all.ldtk"}) {
    Warnings warnings;
    EXPECT_THAT(read(file, warnings).fixtures.vouched, ElementsAre(VouchedWay{{4, 1}, {6, 1}}));
  }
}

TEST_F(Worlds, ASketchOfAWorldKeepsItsOutsideClosed) {
  write({{"Ledge", {0, 0}, {"....", "@...", "###."}}, {"Goal", {0, 5}, {"....", "...E", "####"}}});
  EXPECT_THAT(run("convert all.world out.sketch").err,
              HasSubstr("what lies outside them is drawn as spikes"));
  EXPECT_EQ(run("check out.sketch --game platformer").status, 1);
  EXPECT_EQ(run("convert all.world Goal.tmx").status, 2);
  EXPECT_EQ(run("convert all.world copy.world").status, 2);
  EXPECT_EQ(run("convert all.ldtk --world out.graphml").status, 0);
  EXPECT_EQ(run("render all.ldtk --world -o out.svg").status, 0);
  EXPECT_THAT(run("rules explain all.ldtk --world --from 2,1 --to 2,6").out,
              HasSubstr("C2_6 is 2,1 of Goal"));
}

TEST_F(Worlds, EnhanceEditsOneTiledMapToATargetForItsShare) {
  write(three_fields());
  const double whole = run("analyze all.world --json").json().at(0)["difficulty"];
  const Outcome outcome =
      run("enhance all.world --level Middle --target +200% --tolerance 10 -o Middle.tmx --json");
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  const Json result = outcome.json().at(0);
  const double before = result["before"];
  EXPECT_NEAR(before, whole / 3, 0.01);
  EXPECT_NEAR(result["after"].get<double>(), 3 * before, 0.3 * before);
  for (const Json& edit : result["edits"])
    EXPECT_THAT(edit["x"].get<int>(), AllOf(testing::Ge(40), testing::Lt(80)));
  EXPECT_NEAR(run("analyze all.world --json").json().at(0)["difficulty"].get<double>(),
              whole - before + result["after"].get<double>(), 0.01);
  EXPECT_EQ(text("West.tmx"), drawn_tmx(three_fields()[0]));

  EXPECT_THAT(run("enhance all.world --target 20 -o out.tmx").err, HasSubstr("--level: West, Middle, East"));
  for (const char* output : {"East.tmx", "all.world", "out.sketch"})
    EXPECT_EQ(run(std::string("enhance all.world --level West --target 20 -o ") + output).status, 2);
  EXPECT_NE(run("enhance East.tmx --world --target +10 -o new/").status, 2);
  EXPECT_THAT(text("new/East.tmx"), HasSubstr("Levelwright"));
}

TEST_F(Worlds, EnhanceLeavesTheOtherLevelsOfAProject) {
  write(three_fields());
  for (const char* way : {"layer", "native"}) {
    const Outcome outcome =
        run(std::string(
                "enhance all.ldtk --world --level East --target +100% --tolerance 20 -o out.ldtk --write ") +
            way);
    EXPECT_THAT(outcome.status, testing::AnyOf(0, 3)) << outcome.err;
    EXPECT_EQ(run("check out.ldtk --world --strict").status, 0);
    EXPECT_NE(Json::parse(text("out.ldtk"))["levels"][2], Json::parse(text("all.ldtk"))["levels"][2]);
  }
  EXPECT_THAT(text("out.ldtk"), HasSubstr(drawn_project(three_fields())["levels"][1].dump()));
}

TEST_F(Worlds, EnhanceSaysIfTheRouteMissesTheMap) {
  Maps maps = three_fields();
  maps[1].rows[6][30] = 'E';
  maps[2].rows[6][38] = '.';
  write(maps);
  const Outcome outcome = run("enhance all.world --level East --target +20 -o out.tmx");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("easiest route does not pass through East"));
  EXPECT_THAT(run("analyze all.world").out, HasSubstr("off the easiest route"));
}

TEST_F(Worlds, RepairsStayInTheMap) {
  Maps maps = three_fields();
  maps[1].rows[7].replace(5, 8, 8, '.');
  write(maps);
  EXPECT_EQ(run("enhance all.world --level East --repair -o East.tmx").status, 1);
  EXPECT_EQ(run("enhance all.world --level Middle --repair -o Middle.tmx").status, 0);
  EXPECT_EQ(run("check all.world").status, 0);
}

}  // namespace
}  // namespace levelwright::test
