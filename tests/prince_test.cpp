#include "formats/prince/files.hpp"
#include "formats/prince/tiles.hpp"
#include "support/files.hpp"
#include "support/levels.hpp"

// Every limit here was measured in SDLPoP.

namespace levelwright::test {
namespace {

std::string sketch_text(const Rows& rows, const std::string& notes = "") {
  std::string text = "levelwright sketch 1\ngame prince\n\n";
  for (const std::string& row : rows) text += row + '\n';
  return text + (notes.empty() ? "" : "\n" + notes);
}

Level sketch(const Rows& rows, const std::string& notes = "") {
  return parse(sketch_text(rows, notes), prince_game());
}

bool prince_passes(const Rows& rows, Tier tier = Tier::normal, const std::string& notes = "") {
  return can_finish(sketch(rows, notes), tier, prince_game());
}

std::string prince_bytes(std::string_view format, const Level& level, Warnings& warnings) {
  return format_named(format).write_level(level, prince_game(), warnings);
}

std::string prince_bytes(std::string_view format, const Level& level) {
  Warnings warnings;
  return prince_bytes(format, level, warnings);
}

Level read_as(const std::string& name, const std::string& bytes, Warnings& warnings,
              std::optional<std::string> pick = {}) {
  const Source source{name, bytes, std::move(pick)};
  return read_level(source, detect_format(source), prince_game(), warnings);
}

Level read_as(const std::string& name, const std::string& bytes, std::optional<std::string> pick = {}) {
  Warnings warnings;
  return read_as(name, bytes, warnings, std::move(pick));
}

Level wired_level() {
  return sketch({"#@_+__G___h__2_+E]_#"}, "wire 3,0 6,0\nwire 15,0 16,0\nface 1,0 right\nface 13,0 left\n");
}

TEST(Prince, JumpsAsFarAsTheEngineAndNoFurther) {
  const std::string pit(20, '.');
  EXPECT_TRUE(prince_passes({"#@___....______E]__#", pit}));
  EXPECT_FALSE(prince_passes({"#@___....._____E]__#", pit}, Tier::expert));
  EXPECT_TRUE(prince_passes({"#@..._________E]___#", pit}));
  EXPECT_FALSE(prince_passes({"#@....________E]___#", pit}, Tier::expert));
  EXPECT_TRUE(prince_passes({"#@___.....##########", "#####....._____E]__#", pit}));
  EXPECT_FALSE(prince_passes({"#@___......#########", "#####......____E]__#", pit}, Tier::expert));
}

TEST(Prince, ClimbsOneRowAndDropsThreeAtAPrice) {
  EXPECT_TRUE(prince_passes({"####._________E]___#", "#@___###############"}));
  EXPECT_FALSE(
      prince_passes({"####._________E]___#", "####.###############", "#@___###############"}, Tier::expert));
  const std::string shaft = "####.###############";
  EXPECT_TRUE(prince_passes({"#@__.###############", shaft, shaft, "####__________E]___#"}));
  EXPECT_FALSE(
      prince_passes({"#@__.###############", shaft, shaft, shaft, "####__________E]___#"}, Tier::expert));
  EXPECT_FALSE(prince_passes({"#@__.###############", shaft, shaft, "####^_________E]___#"}, Tier::expert));
}

TEST(Prince, AnExpertReachesALedgeOverheadWithAWallAtHisBack) {
  EXPECT_TRUE(prince_passes({"####._________E]___#", "#####@__############"}, Tier::expert));
}

TEST(Prince, AGuardAtAnArrivalEdgeBarsTheWay) {
  EXPECT_FALSE(prince_passes({"#@___..._3_____E]__#", std::string(20, '.')}, Tier::expert));
  EXPECT_TRUE(prince_passes({"#@___...__3____E]__#", std::string(20, '.')}));
  EXPECT_FALSE(prince_passes({"####._3_______E]___#", "#@___###############"}, Tier::expert));
}

TEST(Prince, AClimbFromTheRoomBelowNeedsThreeFreeTilesBeforeAGuard) {
  const auto passes_with = [](const std::string& ledge, Tier tier) {
    const std::string wall(20, '#');
    return prince_passes({wall, wall, ledge + ".###########", "########_.##########", "#________@_____E]__#"},
                         tier, "wire 1,2 15,4");
  };
  EXPECT_FALSE(passes_with("#+___2__", Tier::expert));
  EXPECT_TRUE(passes_with("#+__2___", Tier::normal));
}

TEST(Prince, AnUnarmedPrinceNeedsTheSwordForAGuard) {
  EXPECT_FALSE(prince_passes({"#__@____3_____E]___#"}, Tier::expert, "flag unarmed"));
  EXPECT_TRUE(prince_passes({"#s_@____3_____E]___#"}, Tier::normal, "flag unarmed"));
}

TEST(Prince, ALooseBridgeCarriesHimOnce) {
  const std::string pit(20, '.');
  EXPECT_TRUE(prince_passes({"#@__~~~~~~____E]___#", pit}));
  const Scene scene(sketch({"_~~~~~~~_@____E]___#", pit}), prince_game(), Tier::normal);
  ASSERT_THAT(scene.analysis().verdict.soft_locks, Not(IsEmpty()));
  EXPECT_EQ(must(scene.analysis().verdict.soft_locks[0].obstacle).kind, Obstacle::Kind::fallen_floor);
}

TEST(Prince, AFallingFloorHoldsARaiseButtonDownAndWrecksADropButton) {
  const std::string hall = "#~@" + std::string(60, '_') + "G_E]__#";
  const std::string cellar = "#+" + std::string(68, '#');
  EXPECT_TRUE(prince_passes({hall, cellar}, Tier::normal, "wire 1,1 63,0"));
  std::string wires = "wire 2,1 10,1\n";
  for (int column = 4; column < 10; ++column) wires += "wire " + std::to_string(column) + ",1 10,1\n";
  EXPECT_FALSE(prince_passes({"####################", "#@+_------G___E]___#"}, Tier::expert, wires));
  EXPECT_TRUE(prince_passes({"##._~~~~~~_#########", "#@+_------G___E]___#"}, Tier::normal, wires));
}

TEST(Prince, AGuardIsPaidOnceAndSpikesEachTime) {
  const auto cost = [](const std::string& row) {
    return difficulty_of(sketch({row}, "wire 1,0 26,0"), prince_game());
  };
  EXPECT_EQ(cost("#+_____0________@_________E]_#"), to_amount(5));
  EXPECT_EQ(cost("#+_____^________@_________E]_#"), to_amount(7));
}

TEST(Sketch, IsCutIntoLinkedRoomsWithoutThoseOfSolidWall) {
  const Level level = sketch(
      {"#@_.################", "###.################", "###___________E]___#", "###############_####"});
  ASSERT_EQ(level.rooms.all().size(), 3U);
  EXPECT_EQ(level.tiles.height(), 6);
  EXPECT_EQ(level.rooms.follow({15, 2}, {0, 1}).cell, (Cell{15, 3}));
  EXPECT_FALSE(level.rooms.follow({5, 2}, {0, 1}).inside());
}

TEST(Sketch, KeepsItsCommentsAndLineEnds) {
  const std::string text =
      "levelwright sketch 1\r\ngame prince\r\nslot 9\r\n// "
      "mine\r\n\r\n#@_+__G_____2___E]_#\r\n####################\r\n####################\r\n"
      "\r\nwire 3,0 6,0\r\nface 12,0 left\r\nunder 12,0 |\r\n";
  EXPECT_EQ(prince_bytes("sketch", read_as("a.txt", "\xEF\xBB\xBF" + text)), text);
}

TEST(Sketch, FaultsNameTheLineOrSayByHowMuch) {
  const auto error = [](const Rows& rows, const std::string& notes = "") {
    return error_of([&] { sketch(rows, notes); });
  };
  const Rows fine{"#@_+__G_________E]_#"};
  EXPECT_THAT(error({"@" + std::string(265, '_') + "E]"}),
              HasSubstr("takes 27 rooms of 10 by 3 tiles, and prince has 24; make it 3 rooms smaller"));
  EXPECT_THAT(error({"#@_1_2__________E]_#"}), HasSubstr("holds 2 of \"guard\", which is 1 more"));
  EXPECT_THAT(error({"#@__E]_#"}), HasSubstr("different rooms"));
  EXPECT_THAT(error(fine, "wire 2,0 6,0"), HasSubstr("level.txt:6:1: a wire starts at a switch"));
  EXPECT_THAT(error(fine, "wire 3,0 7,0"), HasSubstr("a wire ends at a gate or at the exit"));
  EXPECT_THAT(error(fine, "wire 3,0 70,0"), HasSubstr("outside the map"));
  EXPECT_THAT(error(fine, "wyre 3,0 6,0"), HasSubstr("\"wyre\" is no statement"));
  EXPECT_THAT(error({fine[0], "###"}), HasSubstr("level.txt:5:4"));
  EXPECT_THAT(error_of([] { read_as("a.sketch", "levelwright sketch 2\n"); }), HasSubstr("version 1"));
}

TEST(PrinceFormats, EachHoldsTilesGuardsAndWires) {
  const Level level = wired_level();
  for (const char* name : {"prince-bin", "prince-dat", "prince-plv", "prince-xml", "sketch"}) {
    const Level read = read_as("-", prince_bytes(name, level));
    EXPECT_EQ(read.origin.format, name);
    EXPECT_EQ(read.flattened(), level.flattened()) << name;
    EXPECT_EQ(read.wires, level.wires) << name;
    EXPECT_EQ(read.find_entity({13, 0})->facing, -1) << name;
  }
}

TEST(PrinceFormats, TheRecordHasTheGamesLayout) {
  const std::string bytes = prince_bytes("prince-bin", wired_level());
  const auto at = [&](std::size_t offset) { return static_cast<unsigned char>(bytes.at(offset)); };
  ASSERT_EQ(bytes.size(), 2305U);
  EXPECT_EQ(std::tuple(at(0), at(3), at(6), at(720 + 6)), std::tuple(20, 15, 4, 2))
      << "wall, button, gate, shut";
  EXPECT_EQ(at(1440 + at(720 + 3)), 128 + 32 + 6) << "the last event, for position 6 of room 1";
  EXPECT_EQ(std::tuple(at(1953), at(1956), at(2048)), std::tuple(2, 1, 24)) << "links and room count";
  EXPECT_EQ(std::tuple(at(2119), at(2120), at(2144), at(2216)), std::tuple(30, 3, 255, 2))
      << "no guard, and then one";
}

TEST(PrinceFormats, AnOpenExitGetsItsButton) {
  Warnings warnings;
  const Level level =
      read_as("a.bin", prince_bytes("prince-bin", sketch({"#@_____________E___#"}), warnings));
  EXPECT_THAT(level.wires, ElementsAre(Wire{{14, 0}, {15, 0}}));
  EXPECT_EQ((level.tiles[{16, 0}]), ']');
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("one is put beside it")));
}

TEST(PrinceFormats, ALevelTakesItsSlotInADatAndLeavesTheOthers) {
  const Scratch scratch;
  Level first = wired_level();
  first.origin.slot = 9;
  const std::string path = scratch.write("LEVELS.DAT", prince_bytes("prince-dat", first));
  Warnings warnings;
  const std::string both =
      prince::package_dat(sketch({"#@____________+E]__#"}, "wire 14,0 15,0"), prince_game(), path, warnings)
          .files[0]
          .second;
  EXPECT_EQ(read_as(path, both, "9").origin.record, prince_bytes("prince-bin", first));
  EXPECT_EQ(read_as(path, both, "level2").wires.size(), 1U);
  EXPECT_THAT(error_of([&] { read_as(path, both); }), HasSubstr("--level: 2, 9"));
}

TEST(PrinceFormats, ALevelFromOneDatLeavesTheOtherLevelsOfAnother) {
  const Scratch scratch;
  Level ninth = wired_level();
  ninth.origin.slot = 9;
  const std::string path = scratch.write("LEVELS.DAT", prince_bytes("prince-dat", ninth));
  Warnings warnings;
  const Level second = read_as("a.dat", prince_bytes("prince-dat", wired_level()));
  const std::string both = prince::package_dat(second, prince_game(), path, warnings).files[0].second;
  for (const char* slot : {"2", "9"}) EXPECT_EQ(read_as(path, both, slot).wires.size(), 2U);
}

TEST(PrinceFormats, WhetherThePrinceIsArmedSurvivesEveryFormat) {
  for (const char* name : {"prince-bin", "prince-dat", "prince-plv", "prince-xml", "sketch"}) {
    const auto passes_as = [&](const Level& level) {
      return can_finish(read_as("-", prince_bytes(name, level)), Tier::normal, prince_game());
    };
    EXPECT_TRUE(passes_as(sketch({"#@__________1_s_E]_#"}))) << name;
    EXPECT_FALSE(passes_as(sketch({"#@__________1___E]_#"}, "flag unarmed"))) << name;
    EXPECT_FALSE(passes_as(sketch({"#@__________1___E]_#"}, "slot 1"))) << name;
  }
}

TEST(Sketch, WarnsOfAnUnwiredSwitchAndOfAWallTakenForAFloor) {
  Warnings warnings;
  parse(sketch_text({"#@_+....________E]_#", "####################"}), warnings, prince_game());
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("level.txt:4:4: this switch does nothing"),
                                    HasSubstr("level.txt:4:5: the top of a wall")));
  EXPECT_THAT(error_of([] { sketch({"#@______________E]_#"}, "flag unarmd"); }),
              HasSubstr("did you mean \"unarmed\""));
}

TEST(PrinceFormats, AnEditToXmlChangesOnlyItsValues) {
  std::string xml = prince_bytes("prince-xml", wired_level());
  xml.insert(xml.find("<rooms>"), "<!-- mine -->");
  Level level = read_as("a.xml", xml);
  level.tiles[{2, 0}] = '^';
  std::string expected = xml;
  expected[xml.find("element=\"1\"", xml.find("element=\"1\"") + 1) + 9] = '2';
  EXPECT_EQ(prince_bytes("prince-xml", level), expected);
}

TEST(PrinceFormats, DamageIsReportedWithItsOffsetOrRoom) {
  const std::string record = prince_bytes("prince-bin", wired_level());
  const auto changed = [](std::string bytes, std::size_t offset, int value) {
    return bytes.replace(offset, 1, 1, static_cast<char>(value));
  };
  const auto error = [](const std::string& name, const std::string& bytes) {
    return error_of([&] { read_as(name, bytes); });
  };
  EXPECT_THAT(error("a.bin", record.substr(0, 1000)), HasSubstr("a.bin: byte 1000: the file has 1000 bytes"));
  EXPECT_THAT(error("a.bin", changed(record, 1953, 99)),
              HasSubstr("byte 1953: the right link of room 1 leads to room 99"));
  EXPECT_THAT(error("a.bin", changed(record, 2112, 0)), HasSubstr("byte 2112: the start"));
  EXPECT_THAT(error("a.dat", changed(prince_bytes("prince-dat", wired_level()), 50, 7)),
              HasSubstr("byte 6: the checksum"));
  EXPECT_THAT(error("a.dat", prince_bytes("prince-dat", wired_level()).substr(0, 900)),
              HasSubstr("byte 900: the file ends"));
  EXPECT_THAT(error("a.plv", changed(prince_bytes("prince-plv", wired_level()), 50, 7)),
              HasSubstr("byte 18: the checksum"));
  EXPECT_THAT(error("a.plv", prince_bytes("prince-plv", wired_level()).substr(0, 2400)),
              HasSubstr("byte 2400: the file ends"));
  EXPECT_THAT(error("a.xml", prince_bytes("prince-xml", wired_level()).substr(0, 900)),
              HasSubstr("not valid XML"));
  Warnings warnings;
  EXPECT_FALSE(can_finish(read_as("a.bin", changed(record, 1440, 128 + 32 + 7), warnings), Tier::expert,
                          prince_game()));
  EXPECT_THAT(
      warnings,
      ElementsAre(HasSubstr(
          "byte 1440: the button at C3_0, position 3 of room 1, fires event 0, which finds no gate")));
}

TEST(PrinceFormats, RoomsInARingAreFollowedButMakeNoSketch) {
  prince::Record record(
      prince_bytes("prince-bin", sketch({"_@__#___________#____+E]______"}, "wire 21,0 22,0")));
  EXPECT_FALSE(can_finish(read_as("a.bin", record.bytes()), Tier::normal, prince_game()));
  record.set(prince::Record::link_at(1, 0), 3);
  const Level ring = read_as("a.bin", record.bytes());
  EXPECT_TRUE(can_finish(ring, Tier::normal, prince_game()));
  EXPECT_THAT(error_of([&] { prince_bytes("sketch", ring); }), HasSubstr("one flat map cannot show"));
}

TEST(PrinceFormats, ASlotWithHardWiredEventsGetsAWarning) {
  Level level = wired_level();
  for (const int slot : {2, 4}) {
    Warnings warnings;
    level.origin.slot = slot;
    prince_bytes("prince-dat", level, warnings);
    EXPECT_EQ(warnings.size(), slot == 4 ? 1U : 0U);
  }
}

TEST(PrinceExport, WarnsOfAnExitWhoseStairsLeadPastTheLastRoom) {
  const auto warnings_for = [](const std::string& row) {
    Warnings warnings;
    const std::string wall(20, '#');
    format_named("prince-bin")
        .write_level(level_of({wall, wall, row}, prince_game()), prince_game(), warnings);
    return warnings;
  };
  EXPECT_THAT(warnings_for("#@________________E]"), Contains(HasSubstr("past the last room")));
  EXPECT_THAT(warnings_for("#@_______________E]#"), Not(Contains(HasSubstr("past the last room"))));
}

}  // namespace
}  // namespace levelwright::test
