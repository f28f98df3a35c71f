#include <fmt/format.h>

#include "formats/editors/history.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/editors/map_writing.hpp"
#include "formats/editors/starter.hpp"
#include "support/maps.hpp"

// Movers, teleporters, slopes, vouched ways and named wires, from files into levels and back.

namespace levelwright::test {
namespace {

using Corners = std::vector<Cell>;
using SlopeCells = std::map<Cell, int>;

std::string drawn_line(int id, const std::string& attributes, const std::string& points,
                       const std::string& shape = "polyline") {
  return fmt::format(R"(<object id="{}" {}><{} points="{}"/></object>)", id, attributes, shape, points);
}

std::string named_object(int id, const std::string& type, const std::string& name, Cell cell,
                         const std::string& inner = "") {
  return with(object_at(id, type, {cell, cell}, inner), " x=", " name=\"" + name + "\" x=");
}

std::string one_property(const std::string& name, const std::string& type, const std::string& value) {
  return properties(property(name, type, value));
}

std::string shaped_tile(int id, const std::string& points) {
  return fmt::format(R"(<tile id="{}"><objectgroup>{}</objectgroup></tile>)", id,
                     drawn_line(1, R"(x="0" y="0")", points, "polygon"));
}

class FixtureFiles : public testing::Test {
 protected:
  Level read_all(const std::string& content, const std::string& lines, const std::string& more = "") {
    warnings.clear();
    game = game_reading(lines, more);
    return open_map(scratch.write("cave.tmx", tiled_map({20, 10}, content)), game, &warnings);
  }
  Fixtures read(const std::string& objects, const std::string& lines) {
    return read_all(object_layer("Things", objects), lines).fixtures;
  }
  Mover mover(const std::string& objects, const std::string& keys = "") {
    const Fixtures fixtures = read(objects, "{class: Lift, is: mover, " + keys + "}");
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(fixtures.movers.size(), 1U);
    return fixtures.movers.at(0);
  }
  std::string complaint(const std::string& objects, const std::string& lines) {
    EXPECT_TRUE(read(objects, lines).empty());
    return fmt::to_string(fmt::join(warnings, "\n"));
  }
  Level converted(const Level& level, const std::string& name) {
    const std::string path = scratch.path(name);
    warnings.clear();
    write_files(
        files_of(package_level(level, format_for_path(path, format_named("text")), game, path, warnings)));
    return open_level(path, game);
  }

  Scratch scratch;
  Warnings warnings;
  Game game = load_game("platformer");
  const std::string sketch = read_file(source_path("tests/fuzz/cases/sketch/seed-fixtures"));
};

TEST_F(FixtureFiles, AMoverCanBeItsOwnLine) {
  const std::string place = R"(type="Lift" x="30" y="50")";
  EXPECT_EQ(mover(drawn_line(1, place, "0,0 100,0"), "speed: 50"),
            (Mover{{{3, 5}, {12, 5}}, 1, Mover::Course::to_and_fro, 2}));
  EXPECT_EQ(mover(drawn_line(1, place, "0,0 100,0"), "width: 2, course: once"),
            (Mover{{{2, 5}, {12, 5}}, 2, Mover::Course::once}));
  EXPECT_EQ(mover(drawn_line(1, place, "0,0 40,0 40,20 0,20", "polygon"), "anchor: top_left, seconds: 12"),
            (Mover{{{3, 5}, {7, 5}, {7, 7}, {3, 7}}, 1, Mover::Course::round, 10}));
  // Inwards, and no further than the level.
  EXPECT_EQ(mover(drawn_line(1, place, "5,-16 5,26")).path, (Corners{{3, 4}, {3, 7}}));
  EXPECT_EQ(mover(drawn_line(1, place, "5,0 5,5000")).path, (Corners{{3, 5}, {3, 9}}));
  EXPECT_EQ(read(drawn_line(1, R"(type="mover" x="30" y="50")", "0,0 100,0"), "").movers.size(), 1U);
}

TEST_F(FixtureFiles, APlatformFindsItsLineByReferenceOrByName) {
  const std::string line = drawn_line(2, R"(name="rail" x="30" y="55")", "0,0 60,-80 120,0");
  const auto lift = [](const std::string& own) {
    return object_at(1, "Lift", {{2, 5}, {3, 5}}, properties(own));
  };
  EXPECT_EQ(mover(lift(property("way", "object", "2")) + with(line, "60,-80 ", "")),
            (Mover{{{2, 5}, {14, 5}}, 2}));
  const Mover curved = mover(lift(property("line", "", "rail") + property("speed", "", "0.5")) + line,
                             "path: line, anchor: centre, curve: true, seconds: 4/speed");
  EXPECT_THAT(stops_of(curved), AllOf(Contains(Cell{2, 5}), Contains(Cell{8, 1}), Contains(Cell{14, 5})));
  EXPECT_EQ(curved.seconds, 8);
  // The path is no second platform.
  EXPECT_EQ(read(lift(property("way", "object", "2")) + line, "{layer: Things, is: mover}").movers.size(),
            1U);
  EXPECT_EQ(mover(lift(property("next", "object", "2")) +
                  object_at(2, "Stop", {{8, 5}, {9, 5}}, one_property("next", "object", "3")) +
                  object_at(3, "Stop", {{8, 1}, {9, 1}}, one_property("next", "object", "1"))),
            (Mover{{{2, 5}, {8, 5}, {8, 1}}, 2, Mover::Course::round}));
}

TEST_F(FixtureFiles, APlatformTravelsByPropertiesOrWithinItsRectangle) {
  const std::string folder = source_path("tests/cases/moves/lift-by-property");
  EXPECT_THAT(open_level(folder + "/mover.tmx", load_game(folder + "/game.yaml")).fixtures.movers,
              ElementsAre(Mover{{{4, 3}, {14, 3}}, 2}));
  EXPECT_EQ(mover(object_at(1, "Lift", {{2, 5}, {2, 5}}, one_property("up", "int", "3")),
                  "travel: {y: -up, unit: tiles}")
                .path,
            (Corners{{2, 5}, {2, 2}}));
  EXPECT_EQ(mover(object_at(1, "Lift", {{2, 5}, {9, 5}}), "track: true, width: 2"),
            (Mover{{{2, 5}, {8, 5}}, 2}));
  EXPECT_EQ(mover(object_at(1, "Lift", {{2, 1}, {2, 6}}), "track: true").path, (Corners{{2, 1}, {2, 6}}));
}

TEST_F(FixtureFiles, AMoverThatLeadsNowhereIsNamed) {
  const auto lift = [](const std::string& type, const std::string& value) {
    return named_object(7, "Lift", "west", {2, 5}, one_property("p", type, value));
  };
  const auto fault = [&](const std::string& objects, const std::string& keys) {
    return complaint(objects, "{class: Lift, is: mover, " + keys + "}");
  };
  EXPECT_THAT(fault(lift("", ""), ""),
              HasSubstr("cave.tmx:3:3: the Lift \"west\" (id 7) has no path; draw it"));
  EXPECT_THAT(fault(lift("", "rail"), "path: p"), HasSubstr("names \"rail\", and nothing"));
  EXPECT_THAT(fault(lift("object", "99"), ""), HasSubstr("(id 7) refers to an object that is not"));
  EXPECT_THAT(fault(lift("", "0"), "travel: {x: p}"), HasSubstr("less than a cell"));
  for (const char* number : {"nan", "1e30", "inf", "far"})
    EXPECT_THAT(fault(lift("", number), "travel: {x: p}"), HasSubstr("no number that it can move by"));
  EXPECT_THAT(fault(lift("", "9999"), "travel: {x: 30}, width: p"), HasSubstr("cells wide"));
  EXPECT_THAT(fault(drawn_line(1, R"(type="Lift" x="0" y="900")", "0,0 50,0"), ""),
              HasSubstr("outside the level"));
  EXPECT_THAT(fault(drawn_line(1, R"(type="Lift" x="0" y="10")", "0,0 0,0"), "course: round"),
              HasSubstr("less than a cell"));
  EXPECT_THAT(complaint(lift("", ""), "{class: Other, is: solid}"), HasSubstr("\"is: mover\""));
  Warnings unheard;
  EXPECT_THAT(starter_game_file({*map_file_of(open_source(scratch.path("cave.tmx")))->draw(0, unheard)}, "x"),
              HasSubstr("{class: Lift, is: mover}"));
}

TEST_F(FixtureFiles, TeleportersLeadToWhatTheyReferToNameOrShareANameWith) {
  const Teleporter there{{{1, 1}, {1, 1}}, {8, 2}};
  const Teleporter back{{{8, 2}, {8, 2}}, {1, 1}};
  const std::string referring = named_object(1, "Pad", "a", {1, 1}, one_property("to", "object", "2")) +
                                named_object(2, "Pad", "a", {8, 2});
  EXPECT_THAT(read(referring, "{class: Pad, is: teleporter}").teleporters, ElementsAre(there));
  EXPECT_THAT(warnings, IsEmpty());
  for (const std::string keys : {"both_ways: true", "pair_by: name", "pair_by: name, both_ways: true"})
    EXPECT_THAT(read(referring, "{class: Pad, is: teleporter, " + keys + "}").teleporters,
                ElementsAre(there, back));
  const auto door = [](int id, Cell cell, const std::string& level, const std::string& to) {
    return object_at(id, "Door", {cell, cell},
                     properties(property("level", "", level) + property("to", "", to)));
  };
  const std::string line = "{class: Door, property: {level: $map}, is: teleporter, to: to, by_choice: true}";
  const std::string target = named_object(3, "Spot", "b", {8, 2});
  EXPECT_THAT(read(door(1, {1, 1}, "cave", "b") + door(2, {4, 1}, "town", "b") + target, line).teleporters,
              ElementsAre(Teleporter{there.entrance, there.arrival, true}));
  EXPECT_THAT(complaint(door(1, {1, 1}, "cave", "B") + target, line), HasSubstr("did you mean \"b\""));
  EXPECT_THAT(complaint(door(1, {1, 1}, "cave", ""), line),
              HasSubstr("leads nowhere; set its property \"to\""));
  EXPECT_THAT(complaint(door(1, {1, 1}, "cave", "b") + named_object(3, "Spot", "b", {80, 2}), line),
              HasSubstr("outside the level"));
  EXPECT_THAT(complaint(named_object(1, "Pad", "a", {1, 1}), "{class: Pad, is: teleporter, pair_by: name}"),
              HasSubstr("with 0 other"));
}

TEST_F(FixtureFiles, LdtkPointsArePathsAndTargets) {
  using Json = nlohmann::json;
  Json project = ldtk_project({"........", "........", "........", "11111111"});
  const auto add = [&](const std::string& name, Cell cell, const Json& value) {
    add_entity(project, name, cell)["fieldInstances"].push_back(
        {{"__identifier", "way"},
         {"__type", value.is_array() ? "Array<Point>" : "Point"},
         {"__value", value}});
  };
  const auto point = [](int column, int row) { return Json{{"cx", column}, {"cy", row}}; };
  add("Lift", {1, 1}, Json::array({point(4, 1), point(4, 2)}));
  add("Portal", {0, 2}, point(7, 2));
  add("Levelwright_vouch", {2, 2}, point(5, 0));
  game =
      game_reading("{class: Lift, is: mover}, {class: Portal, is: teleporter}, {value: rock, is: solid}",
                   "vouch: [{level: one, from: [0, 0], to: [1, 0]}, {level: two, from: [0, 0], to: [2, 0]}]");
  const Fixtures fixtures = open_map(scratch.write("a.ldtk", project.dump()), game, &warnings).fixtures;
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_THAT(fixtures.movers, ElementsAre(Mover{{{1, 1}, {4, 1}, {4, 2}}}));
  EXPECT_THAT(fixtures.teleporters, ElementsAre(Teleporter{{{0, 2}, {0, 2}}, {7, 2}}));
  EXPECT_THAT(fixtures.vouched, ElementsAre(VouchedWay{{2, 2}, {5, 0}}, VouchedWay{{0, 0}, {1, 0}}));
}

TEST_F(FixtureFiles, RampsAreFoundByTheirShapes) {
  const std::string tiles =
      tileset(shaped_tile(0, "0,0 10,0 10,10 0,10") + shaped_tile(1, "0,10 10,0 10,10") +
              shaped_tile(2, "0,10 10,5 10,10") + shaped_tile(3, "0,5 10,0 10,10 0,10") +
              shaped_tile(4, "5,10 10,0 10,10"));
  const auto slopes = [&](const std::string& layers, const std::string& keys = "") {
    return read_all(tiles + layers, "{collision: true, is: solid, " + keys + "}, {class: Hill, is: solid}")
        .fixtures.slopes;
  };
  EXPECT_EQ(slopes(tile_layer("L", {".21.341.41.51"})), (SlopeCells{{{1, 0}, 1}, {{4, 0}, 1}, {{5, 0}, 1}}));
  const std::string one = tile_layer("L", {".2."});
  EXPECT_EQ(slopes(with(one, "0,2,0", "0,2147483650,1073741826")), (SlopeCells{{{1, 0}, -1}}));
  EXPECT_THAT(slopes(one + tile_layer("M", {".1."})), IsEmpty());
  EXPECT_THAT(slopes(one, "slope: none"), IsEmpty());
  EXPECT_EQ(slopes(object_layer(
                "L", drawn_line(1, R"(type="Hill" x="10" y="50")", "0,0 20,-20 40,-20 60,0", "polygon"))),
            (SlopeCells{{{1, 4}, 1}, {{2, 3}, 1}, {{5, 3}, -1}, {{6, 4}, -1}}));
}

TEST_F(FixtureFiles, RampsWithoutShapesAreNamedByALine) {
  const Level level =
      read_all(tileset() + with(tile_layer("L", {".21.4.313."}), ",4,", ",2147483650,"),
               "{tile: 1, is: solid, slope: right}, {tile: 2, is: slope}, {layer: L, is: solid}");
  EXPECT_EQ(rows_of(level)[0].substr(0, 10), ".##.#.###.");
  EXPECT_EQ(level.fixtures.slopes, (SlopeCells{{{1, 0}, 1}, {{4, 0}, -1}, {{6, 0}, 1}, {{8, 0}, -1}}));
}

TEST_F(FixtureFiles, GameFilesAreCheckedAndTheirOwnThingsWin) {
  const auto error = [](const std::string& line) { return error_of([&] { game_reading(line); }); };
  EXPECT_THAT(error("{class: A, is: solid, speed: 3}"), HasSubstr("is for a line with \"is: mover\""));
  EXPECT_THAT(error("{class: A, is: movr}"), HasSubstr("mover"));
  EXPECT_THAT(error("{class: A, is: mover, path: a, track: true}"), HasSubstr("keep one"));
  EXPECT_THAT(error("{class: A, is: mover, seconds: a/b}"), HasSubstr("4/speed"));
  EXPECT_THAT(error("{is: mover, width: 2}"), HasSubstr("say what this is about"));
  const Game own =
      extension_of("platformer", "entities: {mover: {symbols: m}}\nmap: {read: [{class: A, is: mover}]}");
  EXPECT_EQ(own.map.read.at(0).thing, own.legend.index_of('m'));
}

constexpr const char* kLockLines =
    "{class: Plate, is: switch}, {class: Bars, is: gate}, {class: Key, is: key}, {class: Door, is: door}";

TEST_F(FixtureFiles, SharedNamesAndKeysMakeWires) {
  const std::string folder = source_path("tests/cases/moves/wire-by-name");
  EXPECT_THAT(open_level(folder + "/wire-by-name.tmx", load_game(folder + "/game.yaml")).wires,
              ElementsAre(Wire{{3, 1}, {6, 1}}));
  EXPECT_THAT(read_all(object_layer(
                           "L", named_object(1, "Plate", "a", {1, 1}) + named_object(2, "Bars", "b", {3, 1})),
                       kLockLines, "wire_by: name")
                  .wires,
              IsEmpty());
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no gate has the name \"a\""),
                                    HasSubstr("no switch has the name \"b\"")));
  const std::string red = one_property("colour", "", "red");
  for (const auto& [of_key, of_door] : Notes{{one_property("opens", "object", "2"), ""},
                                             {"", one_property("key", "object", "1")},
                                             {red, red}}) {
    const Level level = read_all(object_layer("L", object_at(1, "Key", {{1, 2}, {1, 2}}, of_key) +
                                                       object_at(2, "Door", {{4, 1}, {4, 2}}, of_door)),
                                 kLockLines, "wire_by: colour");
    EXPECT_THAT(level.wires, UnorderedElementsAre(Wire{{1, 2}, {4, 1}}, Wire{{1, 2}, {4, 2}}));
  }
}

TEST_F(FixtureFiles, AnAddedPairIsWiredAsTheGameDoesItAndAllElseStays) {
  const std::string own = named_object(1, "Plate", "wire1", {1, 1}, one_property("channel", "int", "1")) +
                          named_object(2, "Bars", "wire1", {3, 1}, one_property("channel", "int", "1")) +
                          object_at(3, "Key", {{5, 1}, {5, 1}}, one_property("door", "object", "4")) +
                          object_at(4, "Door", {{7, 0}, {7, 1}}) +
                          drawn_line(5, R"(type="levelwright.vouch" x="5" y="20")", "0,0 50,0");
  for (const auto& [settings, sign] : Notes{{"wire_by: name, write: native", "name=\"wire2\""},
                                            {"wire_by: channel, write: native", "value=\"2\""},
                                            {"wire_by: name, write: layer", "opens"}}) {
    Level level = read_all(object_layer("L", own), kLockLines, settings);
    EXPECT_THAT(level.fixtures.vouched, ElementsAre(VouchedWay{{0, 1}, {5, 1}}));
    EXPECT_TRUE(palette_of_map(level, game).has_wires());
    level.tiles[{10, 1}] = '+';
    level.tiles[{12, 1}] = 'G';
    level.wires.push_back({{10, 1}, {12, 1}});
    const std::string path = scratch.path("out.tmx");
    EXPECT_THAT(save_map(level, game, path), Not(Contains(HasSubstr("cannot hold"))));
    EXPECT_THAT(read_file(path), AllOf(HasSubstr(own), HasSubstr(sign)));
    const Level after = open_map(path, game);
    EXPECT_TRUE(are_alike(after, level)) << settings;
    const RecordedRun run = run_between(*level.origin.map->file, *after.origin.map->file, 0);
    EXPECT_EQ(run.added.size(), 2U);
    EXPECT_THAT(reversal_of(*after.origin.map->file, run).file.bytes,
                AllOf(HasSubstr(own), Not(HasSubstr(sign))));
    std::filesystem::remove(path);
  }
  EXPECT_FALSE(
      palette_of_map(read_all(object_layer("L", own), kLockLines, "wire_by: lacking, write: native"), game)
          .has_wires());
}

TEST_F(FixtureFiles, AnAddedPairInLdtkGetsAValueOfItsOwn) {
  nlohmann::json project = ldtk_project({"........", "11111111"});
  for (const auto& [name, column] : {std::pair{"Plate", 0}, {"Bars", 2}})
    add_entity(project, name, {column, 0})["fieldInstances"].push_back(
        {{"__identifier", "Channel"}, {"__type", "String"}, {"__value", "a"}});
  game =
      game_reading(std::string(kLockLines) + ", {value: rock, is: solid}", "wire_by: channel, write: native");
  Level level = open_map(scratch.write("a.ldtk", project.dump()), game);
  level.tiles[{4, 0}] = '+';
  level.tiles[{6, 0}] = 'G';
  level.wires.push_back({{4, 0}, {6, 0}});
  EXPECT_THAT(save_map(level, game, scratch.path("b.ldtk")), IsEmpty());
  EXPECT_THAT(open_map(scratch.path("b.ldtk"), game).wires,
              UnorderedElementsAre(Wire{{0, 0}, {2, 0}}, Wire{{4, 0}, {6, 0}}));
}

TEST_F(FixtureFiles, SketchesAndOurOwnMapsHoldThemAll) {
  const Level level = parse(sketch, game);
  EXPECT_EQ(level.fixtures, (Fixtures{{{{{6, 3}, {7, 3}, {7, 1}}, 2, Mover::Course::round, 1.5}},
                                      {{{{9, 1}, {9, 2}}, {11, 2}, true}, {{{11, 2}, {11, 2}}, {9, 2}, true}},
                                      {{{1, 2}, {12, 2}}},
                                      {{{5, 2}, 1}}}));
  EXPECT_THAT(level.wires, UnorderedElementsAre(Wire{{3, 2}, {13, 1}}, Wire{{3, 2}, {13, 2}}));
  EXPECT_EQ(parse(with(sketch, "vouch 1,2 ", "vouch\u00A01,2\t"), game).fixtures, level.fixtures);
  Level copy = level;
  for (const char* name : {"a.tmx", "b.sketch", "c.tmj", "d.tmx", "e.tmx"}) {
    copy = converted(copy, name);
    EXPECT_EQ(copy.fixtures, level.fixtures) << name;
    EXPECT_TRUE(are_alike(copy, level)) << name;
  }
  package_level(level, format_named("text"), game, "a.txt", warnings);
  for (const char* loss : {"a moving platform", "a teleporter", "floor slopes", "vouched for"})
    EXPECT_THAT(warnings, Contains(HasSubstr(loss)));
}

TEST_F(FixtureFiles, FaultsInStatementsHaveTheirLines) {
  for (const auto& [statement, message] : Notes{{"mover 1,1 1,1", "goes nowhere"},
                                                {"mover 1,1 15,1 width 2", "sticks out"},
                                                {"mover 1,1 2,1 seconds nan", "a number from 0"},
                                                {"mover 1,1 2,1 fast", "no option"},
                                                {"teleporter 1,1", "a cell is missing"},
                                                {"teleporter 1,1 1,1", "leads to itself"},
                                                {"teleporter 1,1:99,1 2,2", "outside the map"},
                                                {"slope 0,0 left", "holds air"},
                                                {"slope 0,3", "side that it rises to"},
                                                {"vouch 1,1 99,1", "outside the map"},
                                                {"wire 3,2 0,3", "ends at a door"}})
    EXPECT_THAT(error_of([&, line = statement] { parse(sketch + line, game); }),
                AllOf(HasSubstr(":14:1:"), HasSubstr(message)));
}

TEST_F(FixtureFiles, WhatTheGameFileVouchesForIsNotWritten) {
  game = game_reading("", "vouch: [{level: Cave, from: [0, 0], to: [2, 0]}]");
  for (const std::string& path :
       {scratch.write("cave.txt", "@.E\n###\n"), scratch.write(".levelwright-17-cave.txt", "@.E\n###\n"),
        scratch.write("cave.sketch", "levelwright sketch 1\n@.E\n###\n")}) {
    const Level level = open_level(path, game);
    EXPECT_THAT(level.fixtures.vouched, ElementsAre(VouchedWay{{0, 0}, {2, 0}}));
    for (const char* name : {"other.sketch", "other.tmx", "other.txt"}) {
      EXPECT_TRUE(converted(level, name).fixtures.empty());
      EXPECT_THAT(warnings, Not(Contains(HasSubstr("vouched"))));
    }
  }
  open_map(scratch.write("cave.txt", "@E\n##\n"), game, &warnings);
  EXPECT_THAT(warnings, Contains(HasSubstr("this way leads outside")));
}

}  // namespace
}  // namespace levelwright::test
