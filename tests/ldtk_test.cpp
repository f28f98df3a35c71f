#include "support/program.hpp"

namespace levelwright::test {
namespace {

using Json = nlohmann::json;

constexpr const char* kLevel =
    R"({"identifier": "Cave", "iid": "level", "uid": 5, "pxWid": 60, "pxHei": 20, "worldX": 100, "worldY": 0,
	"layerInstances": [
		{"__identifier": "Things", "__type": "Entities", "__gridSize": 10, "iid": "things", "entityInstances": [
			{"__identifier": "Hero", "iid": "hero", "px": [5, 10], "__pivot": [0.5, 1], "width": 14, "height": 14},
			{"__identifier": "Mob", "iid": "mob", "px": [30, 0], "__pivot": [0, 0], "width": 10, "height": 10}
		]},
		{"__identifier": "Grid", "__type": "IntGrid", "__gridSize": 10, "__cWid": 6, "__cHei": 2, "layerDefUid": 1,
		 "intGridCsv": [0,0,0,0,0,0,1,1,
		                1,2,1,1]}
	]})";

std::string project(const std::string& levels) {
  return R"({
	"jsonVersion": "1.5.3", "nextUid": 6, "defaultGridSize": 16, "worldLayout": "Free", "dummyWorldIid": "world",
	"defs": {
		"layers": [{"identifier": "Grid", "__type": "IntGrid", "uid": 1, "intGridValues": [{"value": 2, "identifier": null}, {"value": 1, "identifier": "rock"}]}],
		"entities": [{"identifier": "Mob", "uid": 2, "width": 12, "height": 12, "pivotX": 0.5, "pivotY": 1, "fieldDefs": [
			{"identifier": "big", "uid": 3, "__type": "Bool", "type": "F_Bool", "isArray": false}]}]
	},
	)" +
         levels + "\n}\n";
}

class Ldtk : public testing::Test {
 protected:
  /// Adds a switch, its gate and a big mob, and takes the old mob out.
  Level edited(const std::string& path, const std::optional<std::string>& pick = {}) const {
    Level level = open_level(path, game, pick);
    EXPECT_EQ(text_of(level, game), "@..e.E\n###-##\n");
    level.tiles[{1, 0}] = '+';
    level.tiles[{4, 0}] = 'G';
    level.wires.push_back({{1, 0}, {4, 0}});
    level.set_entity({3, 0}, std::nullopt);
    level.set_entity({2, 0}, 'b');
    return level;
  }

  std::string save(const Level& level, const std::string& name) const {
    Warnings warnings;
    for (const auto& [path, bytes] :
         package_level(level, format_named("ldtk"), game, scratch.path(name), warnings).files) {
      std::filesystem::create_directories(std::filesystem::path(path).parent_path());
      write_file(path, bytes);
    }
    return scratch.path(name);
  }

  Scratch scratch;
  Game game = extension_of("platformer", R"(
map:
  exit: [5, 0]
  read:
    - {class: Hero, is: start}
    - {class: Mob, property: {big: true}, is: brute}
    - {class: Mob, is: enemy}
    - {value: rock, is: solid}
    - {layer: Grid, value: 2, is: platform}
)");
  std::string one_level = scratch.write("in.ldtk", project(std::string("\"levels\": [") + kLevel + "]"));
};

TEST_F(Ldtk, AdditionsHaveALayerDefinitionsAndReferencesThatTheEditorReads) {
  const Level level = edited(one_level);
  const std::string out = save(level, "out.ldtk");
  EXPECT_TRUE(are_alike(open_level(out, game), level));
  EXPECT_EQ(read_file(save(level, "same.ldtk")), read_file(out));

  const Json root = Json::parse(read_file(out));
  const Json& layer = root["levels"][0]["layerInstances"][0];
  EXPECT_EQ(layer["__identifier"], "Levelwright");
  EXPECT_EQ(layer["layerDefUid"], root["defs"]["layers"][0]["uid"]);
  EXPECT_EQ(root["nextUid"], 10);
  const Json& lever = layer["entityInstances"][0];
  const Json& gate = layer["entityInstances"][1];
  const Json& mob = layer["entityInstances"][2];
  EXPECT_EQ(lever["fieldInstances"][0]["__value"][0], (Json{{"entityIid", gate["iid"]},
                                                            {"layerIid", layer["iid"]},
                                                            {"levelIid", "level"},
                                                            {"worldIid", "world"}}));
  EXPECT_EQ(lever["fieldInstances"][0]["realEditorValues"][0]["params"][0], gate["iid"]);
  EXPECT_EQ(mob["defUid"], 2);
  EXPECT_EQ(mob["px"], (Json{25, 10}));
  EXPECT_EQ(mob["__grid"], (Json{2, 0}));
  EXPECT_EQ(mob["__worldX"], 125);
  EXPECT_EQ(mob["fieldInstances"][0]["realEditorValues"][0], (Json{{"id", "V_Bool"}, {"params", {true}}}));
}

TEST_F(Ldtk, ASecondRunUsesTheSameLayerAndNewIids) {
  Level level = open_level(save(edited(one_level), "out.ldtk"), game);
  level.set_entity({3, 0}, 'e');
  const Json root = Json::parse(read_file(save(level, "out.ldtk")));
  EXPECT_EQ(root["defs"]["layers"].size(), 2U);
  std::set<std::string> iids;
  for (const Json& entity : root["levels"][0]["layerInstances"][0]["entityInstances"])
    iids.insert(entity["iid"].get<std::string>());
  EXPECT_EQ(iids.size(), 4U);
}

TEST_F(Ldtk, LevelFilesOfTheOriginalAreLeftAlone) {
  scratch.write("cave.ldtkl", kLevel);
  const std::string worlds =
      scratch.write("worlds.ldtk", project(R"("levels": [], "worlds": [{"iid": "w", "levels": [
    {"identifier": "Cave", "pxWid": 60, "layerInstances": null, "externalRelPath": "cave.ldtkl"}, )" +
                                           with(kLevel, "Cave", "Other") + "]}]"));
  EXPECT_THAT(error_of([&] { open_level(worlds, game); }), HasSubstr("--level: Cave, Other"));
  const Level level = edited(worlds, "cave");
  const std::string out = save(level, "out.ldtk");
  EXPECT_EQ(read_file(scratch.path("cave.ldtkl")), kLevel);
  EXPECT_TRUE(are_alike(open_level(out, game, "0"), level));
  EXPECT_EQ(Json::parse(read_file(out))["worlds"][0]["levels"][1]["layerInstances"][0]["__identifier"],
            "Levelwright");
  std::filesystem::remove(scratch.path("cave.ldtkl"));
  EXPECT_THAT(error_of([&] { open_level(worlds, game); }), HasSubstr("cave.ldtkl is missing"));
}

TEST_F(Ldtk, FaultsAreNamed) {
  const auto fault = [&](const std::string& old, const std::string& replacement) {
    return levelwright({"convert", scratch.write("bad.ldtk", with(read_file(one_level), old, replacement)),
                        scratch.path("copy.ldtk")})
        .err;
  };
  EXPECT_THAT(fault("1,2,1,1]", "1]"), HasSubstr("the layer \"Grid\" has 9 values and is 6 by 2"));
  EXPECT_THAT(fault("\"iid\": \"mob\",", R"("fieldInstances": [{"__value": {"entityIid": "ghost"}}],)"),
              HasSubstr("refers to the entity ghost"));
  EXPECT_THAT(levelwright({"convert", source_path("examples/meadow.txt"), scratch.path("new.ldtk")}).err,
              HasSubstr("only in the project that it came from"));
}

}  // namespace
}  // namespace levelwright::test
