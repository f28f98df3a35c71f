#include <fmt/format.h>

#include "support/program.hpp"

// These run the real editor, with no display.

namespace levelwright::test {
namespace {

class TiledExtension : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_tiled()) GTEST_SKIP() << "Tiled is not installed";
    std::filesystem::create_directories(home.path("tiled/extensions"));
    for (const char* file : {"extensions/tiled/levelwright.js", "tests/support/drive_tiled.js"})
      std::filesystem::copy(source_path(file), home.path("tiled/extensions"));
    std::filesystem::copy(source_path("examples/tutorial"), home.path(""));
    std::filesystem::copy(home.path("cave.yaml"), home.path("levelwright.yaml"));
  }

  /// Checks that one undo takes all of it back, and returns the map as the command left it.
  std::string after(const std::string& command, const std::string& target, const std::string& map) const {
    std::string properties;
    for (const auto& [name, value] : Notes{{"command", command},
                                           {"levelwright.target", target},
                                           {"levelwright.seed", "1"},
                                           {"levelwright.quiet", "yes"}})
      properties += fmt::format(R"(<property name="{}" type="{}" value="{}"/>)", name,
                                parse_integer(value) ? "int" : "string", value);
    home.write("open.tmx",
               std::string(map).insert(map.find("<tileset"), "<properties>" + properties + "</properties>"));
    const Outcome outcome = with_tiled(
        home,
        "tiled --new-instance open.tmx & for i in $(seq 600); do [ -e done ] || sleep 0.1; done; kill $!");
    EXPECT_TRUE(std::filesystem::exists(home.path("done"))) << outcome.err;
    // The counters for new ids never go back.
    const auto content = [&](const char* name) {
      const std::string text = read_file(home.path(name));
      return text.substr(text.find("<properties>"));
    };
    EXPECT_EQ(content("undone.tmx"), content("before.tmx"));
    return read_file(home.path("after.tmx"));
  }

  std::string cave() const { return read_file(home.path("cave.tmx")); }
  void expect_as_the_program_makes_it(const std::string& target) const {
    ASSERT_NE(
        levelwright({"enhance", home.path("before.tmx"), "--target=" + target, "-o", home.path("direct.tmx")})
            .status,
        2);
    const Game game = load_game(home.path("levelwright.yaml"));
    EXPECT_TRUE(
        are_alike(open_level(home.path("after.tmx"), game), open_level(home.path("direct.tmx"), game)));
    EXPECT_FALSE(
        are_alike(open_level(home.path("after.tmx"), game), open_level(home.path("before.tmx"), game)));
  }

  Scratch home;
};

TEST_F(TiledExtension, EnhanceAddsCopiesOfTilesAndLinkedObjectsInOneUndoStep) {
  const std::filesystem::path game = source_path("tests/cases/writing/like-siblings");
  std::filesystem::remove(home.path("cave.tmx"));
  std::filesystem::copy(
      game, home.path(""),
      std::filesystem::copy_options::overwrite_existing | std::filesystem::copy_options::recursive);
  home.write("levelwright.yaml",
             with(read_file(game / "levelwright.yaml"), "map:\n", "map:\n  write: native\n"));
  const std::string map = after("LevelwrightEnhance", "30", read_file(game / "map.tmx"));
  expect_as_the_program_makes_it("30");
  EXPECT_EQ(open_level(home.path("after.tmx"), load_game(home.path("levelwright.yaml"))).wires.size(), 2U);
  // Tiled tidies what it saves, so it has to save both.
  ASSERT_EQ(with_tiled(home, "tiled --export-map tmx direct.tmx tidy.tmx").status, 0);
  EXPECT_EQ(map, read_file(home.path("tidy.tmx")));
}

TEST_F(TiledExtension, EnhanceKeepsATemplate) {
  const std::filesystem::path game = source_path("tests/cases/writing/template");
  std::filesystem::copy(game, home.path(""));
  std::filesystem::copy(home.path("cave.png"), home.path("t.png"));
  home.write("levelwright.yaml", with(read_file(game / "g.yaml"), "map:\n", "map:\n  write: native\n"));
  std::filesystem::remove(home.path("cave.tmx"));
  EXPECT_THAT(after("LevelwrightEnhance", "12", read_file(game / "tpl.tmx")),
              HasSubstr("id=\"90000\" template=\"slime.tx\""));
  expect_as_the_program_makes_it("12");
}

TEST_F(TiledExtension, EnhanceAddsLinkedObjectsOnALayerInOneUndoStep) {
  home.write("levelwright.yaml", with(read_file(home.path("cave.yaml")), "write: native", "write: layer"));
  EXPECT_THAT(after("LevelwrightEnhance", "40", cave()), HasSubstr("name=\"opens\" type=\"object\""));
  expect_as_the_program_makes_it("40");
}

TEST_F(TiledExtension, EnhanceTakesOutObjectsAndTilesInOneUndoStep) {
  std::string map = cave();
  // Thorns on the floor of the first tunnel.
  map[map.find("csv\">\n", map.find("\"Thorns\"")) + 6 + std::size_t{10 * 121 + 2 * 12}] = '6';
  after("LevelwrightEnhance", "0", map);
  expect_as_the_program_makes_it("0");
}

TEST_F(TiledExtension, CheckMarksWhereThePlayerIsStuckInOneUndoStep) {
  EXPECT_THAT(after("LevelwrightCheck", "0", with(cave(), "\"Vines\"", "\"Moss\"")),
              AllOf(HasSubstr("Levelwright check"), HasSubstr("stuck here")));
}

}  // namespace
}  // namespace levelwright::test
