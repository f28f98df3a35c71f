#include "formats/archive.hpp"
#include "formats/packing.hpp"
#include "studio/routes.hpp"
#include "support/program.hpp"
#include "support/rick_data.hpp"

namespace levelwright::test {
namespace {

/// Calls the routes as the page does.
class StudioRoutes : public ::testing::Test {
 protected:
  using Json = nlohmann::json;

  Json post(const std::string& route, const Json& request) {
    return Json::parse(routes->post("/api/" + route, request.dump()).body);
  }
  Json open_example(const std::string& name) { return post("open", {{"example", name}}); }
  Json start_with(const studio::Opening& opening) {
    routes = std::make_unique<studio::Routes>(opening);
    return post("start", Json::object()).at("document");
  }

  static Json about(const Json& document, const Json& more = Json::object()) {
    Json request{{"game", document.at("game")},
                 {"level", document.at("level")},
                 {"home", document.value("home", Json())}};
    if (!document.at("original").is_null()) request["original"] = document.at("original").at("id");
    request.update(more);
    return request;
  }
  static std::string problem_of(const Json& answer) {
    return answer.contains("problem") ? answer["problem"]["message"].get<std::string>() : "none";
  }
  static std::string bytes_of(const Json& download) {
    EXPECT_EQ(problem_of(download), "none");
    return must(from_base64(download.at("bytes").get<std::string>()));
  }
  static void paint(Json& document, Cell cell, char symbol) {
    document["level"]["rows"][static_cast<std::size_t>(cell.row)].get_ref<std::string&>().at(
        static_cast<std::size_t>(cell.column)) = symbol;
  }

  std::unique_ptr<studio::Routes> routes = std::make_unique<studio::Routes>(studio::Opening{});
  Scratch scratch;
};

TEST_F(StudioRoutes, TheViewAgreesWithAnalyze) {
  for (const char* name :
       {"meadow.txt", "prince/keep.sketch", "rick/tomb.sketch", "platformer/terraces.sketch"}) {
    const Json view = post("view", about(open_example(name)));
    const Json analysis = levelwright({"analyze", example(name), "--json"}).json().at(0);
    EXPECT_EQ(view.at("difficulty"), analysis.at("difficulty")) << name;
    EXPECT_EQ(view.at("route").size() + 1, analysis.at("route").size()) << name;
    EXPECT_EQ(view.at("hazards").size(), analysis.at("hazards").size()) << name;
    for (const Json& way : view.at("ways")) EXPECT_FALSE(way.at("rules").empty()) << name;
  }
}

TEST_F(StudioRoutes, ANewLevelOfEachGameCanBeFinished) {
  for (const std::string& game : built_in_games())
    EXPECT_EQ(post("view", about(post("new", {{"game", {{"name", game}}}}))).value("completable", false),
              true)
        << game;
}

TEST_F(StudioRoutes, EveryFormatIsExportedAsConvertWritesItAndOpensAgain) {
  const std::map<std::string_view, std::string> examples{
      {"mario", "meadow.txt"}, {"prince", "prince/keep.sketch"}, {"", "prince/keep.sketch"}};
  for (const Format& format : all_formats()) {
    if (!examples.contains(format.usual_game) || format.extension == "/") continue;
    SCOPED_TRACE(format.name);
    const std::string name = "out" + std::string(format.extension);
    const std::string& source = examples.at(format.usual_game);
    const Json download =
        post("export", about(open_example(source), {{"format", format.name}, {"file", name}}));
    const Members files = download.at("name") == name ? Members{{name, bytes_of(download)}}
                                                      : read_zip({"", bytes_of(download)});
    ASSERT_EQ(
        levelwright({"convert", example(source), scratch.path(name), "--format", std::string(format.name)})
            .status,
        0);
    Json request;
    for (const auto& [file, bytes] : files) {
      EXPECT_EQ(bytes, read_file(scratch.path(file))) << file;
      request["files"][file] = to_base64(bytes);
    }
    if (format.read_level == nullptr) continue;
    const Json again = post("open", request);
    EXPECT_EQ(post("view", about(again)).value("completable", false), true) << again.dump().substr(0, 200);
    const Json copy = post("export", about(again, {{"format", format.name}, {"file", name}}));
    EXPECT_EQ(bytes_of(copy), files.at(name));
  }
}

TEST_F(StudioRoutes, ALevelCanBeResizedInEachFormatThatHasNoArt) {
  for (const auto& [source, name] :
       {std::pair("meadow.txt", "a.lvl"), {"meadow.txt", "a.txt"}, {"prince/keep.sketch", "a.plv"}}) {
    ASSERT_EQ(levelwright({"convert", example(source), scratch.path(name)}).status, 0);
    Json document = start_with({.path = scratch.path(name)});
    for (Json& row : document["level"]["rows"])
      row.get_ref<std::string&>().append(10, row.get<std::string>().back());
    const Json view = post("view", about(document));
    EXPECT_EQ(problem_of(post("save", about(document))), "none") << name;
    EXPECT_EQ(post("view", about(start_with({.path = scratch.path(name)}))).at("completable"),
              view.at("completable"))
        << name;
  }
}

TEST_F(StudioRoutes, AGamesDataIsOpenedAsAFileOrAFolderAndALevelGoesIntoIt) {
  const std::string archive = scratch.write("data.zip", rick_archive());
  ASSERT_EQ(levelwright({"convert", archive, scratch.path("data"), "--format", "xrick"}).status, 0);
  for (const std::string& path : {archive, scratch.path("data")}) {
    Json document = start_with({.path = path, .pick = "1"});
    EXPECT_EQ(document.at("original").at("picks").size(), 3U);
    document["level"]["entities"].push_back({{"symbol", "$"}, {"x", 12}, {"y", 27}});
    EXPECT_EQ(problem_of(post("save", about(document))), "none") << path;
    EXPECT_EQ(open_level(path, rick_game(), "1").entity_at({12, 27}), '$') << path;

    document["original"] = nullptr;
    Json& entities = document["level"]["entities"];
    entities.erase(std::find_if(entities.begin(), entities.end(),
                                [](const Json& entity) { return entity.at("x") == 10; }));
    document["level"]["slot"] = 2;
    const Json into{{"format", "xrick-zip"}, {"file", "new.zip"}, {"into", to_base64(rick_archive())}};
    const std::string copy = scratch.write("new.zip", bytes_of(post("export", about(document, into))));
    EXPECT_EQ(open_level(copy, rick_game(), "2").entity_at({12, 27}), '$');
  }
}

TEST_F(StudioRoutes, AMapsFixturesAreKeptWhetherOrNotTheCallerKnowsOfThem) {
  for (const auto& [folder, map] : {std::pair("lift", "lift.tmx"), {"teleporter", "tele.tmx"}}) {
    const std::string place = example("../tests/cases/moves/") + folder + "/";
    Json document = start_with({.path = place + map, .game = place + "game.yaml"});
    const Json fixtures = document["level"]["fixtures"];
    const Json sketch = post("export", about(document, {{"format", "sketch"}, {"file", "a.sketch"}}));
    const Json files{{"a.sketch", sketch.at("bytes")}};
    EXPECT_EQ(post("open", {{"files", files}, {"game", document["game"]}}).at("level").at("fixtures"),
              fixtures);
    document["level"].erase("fixtures");
    EXPECT_EQ(post("view", about(document)).at("completable"), true) << map;
    document["level"]["fixtures"] = Json::object();
    EXPECT_EQ(post("view", about(document)).at("completable"), false) << map;
    document["level"]["fixtures"]["movers"] = Json::array({{{"width", 2}}});
    EXPECT_THAT(post("view", about(document)).value("error", ""), HasSubstr("at least two cells"));
  }
}

TEST_F(StudioRoutes, NoRequestReadsAFileThatWasNotOpened) {
  const std::string secret = scratch.write("secret.yaml", "version: 1\nextends: platformer\nname: secret\n");
  const std::string rules = scratch.write("rules.yaml", "version: 1\n");
  const auto game_with = [](const std::string& more) {
    return Json{{"game", {{"name", "a.yaml"}, {"files", {{"a.yaml", "version: 1\n" + more}}}}}};
  };
  EXPECT_THAT(problem_of(post("game", {{"game", {{"name", secret}}}})), HasSubstr("not among the files"));
  EXPECT_THAT(problem_of(post("game", game_with("extends: " + secret))), HasSubstr("unknown game"));
  EXPECT_THAT(problem_of(post("game", game_with("extends: platformer\nrules: [" + rules + "]"))),
              HasSubstr("is not beside"));
  EXPECT_THAT(problem_of(post("open", {{"path", example("meadow.txt")}, {"files", {{"other.txt", ""}}}})),
              HasSubstr("not among the files"));
  const std::string map =
      with(read_file(example("tutorial/cave.tmx")), "cave.tsx", example("tutorial/cave.tsx"));
  EXPECT_THAT(problem_of(post("open", {{"files", {{example("tutorial/cave.tmx"), to_base64(map)}}}})),
              HasSubstr("is missing"));
  const Json meadow = open_example("meadow.txt");
  const std::string curve = scratch.write("curve.yaml", "version: 1\npoints: [1, 2]\n");
  EXPECT_THAT(problem_of(post("suggest", about(meadow, {{"curve", curve}}))),
              HasSubstr("not among the files"));
  EXPECT_THAT(post("view", about(meadow, {{"profile", secret}})).value("error", ""), HasSubstr("use one of"));
}

TEST_F(StudioRoutes, NoRequestWritesAFileThatWasNotOpened) {
  const std::string level = scratch.write("level.txt", read_file(example("meadow.txt")));
  const std::string other = scratch.write("other.yaml", "mine");
  Json document = start_with({.path = level});
  EXPECT_THAT(problem_of(post("export", about(document, {{"format", "text"}, {"file", other}}))),
              HasSubstr("without a folder"));
  document["game"]["files"][other] = "theirs";
  EXPECT_EQ(post("save", about(document)).at("whole"), false);
  document["home"]["path"] = other;
  EXPECT_THAT(problem_of(post("save", about(document))), HasSubstr("does not write to it"));
  EXPECT_EQ(read_file(other), "mine");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 2);
}

TEST_F(StudioRoutes, SavingWritesTheLevelAndItsEditedRulesWithTheirLineEnds) {
  const std::string game = scratch.write("mine.yaml", "version: 1\r\nextends: platformer\r\n");
  const std::string level = scratch.write("level.txt", "@..E\r\n####\r\n");
  Json document = start_with({.path = level, .game = game});
  paint(document, {1, 0}, 'o');
  document["game"]["files"][game] = "version: 1\nextends: platformer\ntitle: Mine\n";
  const Json saved = post("save", about(document));
  EXPECT_EQ(read_file(level), "@o.E\r\n####\r\n");
  EXPECT_EQ(read_file(game), "version: 1\r\nextends: platformer\r\ntitle: Mine\r\n");
  EXPECT_THAT(problem_of(post("save", about(document))), HasSubstr("has changed on disk"));
  document["home"]["revision"] = saved.at("revision");
  EXPECT_EQ(problem_of(post("save", about(document))), "none");
}

TEST_F(StudioRoutes, SaveWritesOnlyWhatWasPaintedWhateverTheRulesHaveBecome) {
  std::filesystem::copy(source_path("tests/cases/writing/save-after-new-rules"), scratch.path(""));
  const std::string map = scratch.path("tiny.tmx");
  const std::string game = scratch.path("tiny.yaml");
  const std::string old = read_file(map);
  Json document = start_with({.path = map, .game = game});
  document["game"]["files"][game] = read_file(game) + "    - {layer: Ground, is: solid}\n";
  document["home"]["revision"] = post("save", about(document)).at("revision");
  EXPECT_EQ(read_file(map), old);
  paint(document, {0, 0}, 'o');
  post("save", about(document));
  const Game now = load_game(game);
  EXPECT_THAT(differing_cells(open_level(scratch.write("old.tmx", old), now), open_level(map, now)),
              ElementsAre(Cell{0, 0}));
}

TEST_F(StudioRoutes, SaveErasesAValueOfAnIntGrid) {
  std::filesystem::copy(source_path("tests/cases/writing/erase-a-wall"), scratch.path(""));
  const std::string old = read_file(scratch.path("wall.ldtk"));
  Json document = start_with({.path = scratch.path("wall.ldtk"), .game = scratch.path("wall.yaml")});
  paint(document, {6, 6}, '.');
  EXPECT_EQ(post("save", about(document)).at("whole"), true);
  const Json difference = Json::diff(Json::parse(old), Json::parse(read_file(scratch.path("wall.ldtk"))));
  ASSERT_EQ(difference.size(), 1U);
  EXPECT_THAT(difference[0]["path"].get<std::string>(), HasSubstr("intGridCsv"));
}

TEST_F(StudioRoutes, SaveCopiesFromTheMapsBesideAndNamesWhatItCannotWrite) {
  std::filesystem::copy(example("tutorial"), scratch.path(""));
  const std::string bare =
      scratch.write("bare.tmx", with(read_file(scratch.path("cave.tmx")), "\"Slime\"", "\"Sign\""));
  write_file(scratch.path("cave.tmx"),
             with(read_file(scratch.path("cave.tmx")), "type=\"Slime\"", "type=\"Slime\" name=\"green\""));
  Json document = start_with({.path = bare, .game = scratch.path("cave.yaml")});
  document["level"]["entities"].push_back({{"symbol", "e"}, {"x", 12}, {"y", 10}});
  document["level"]["entities"].push_back({{"symbol", "f"}, {"x", 14}, {"y", 9}});
  const Json saved = post("save", about(document));
  EXPECT_THAT(read_file(bare), AllOf(HasSubstr("name=\"green\""), Not(HasSubstr("Levelwright"))));
  EXPECT_EQ(saved.at("whole"), false);
  EXPECT_THAT(saved.at("warnings").dump(), HasSubstr("cannot hold a new flyer (C14_9)"));
}

TEST_F(StudioRoutes, SaveLeavesASketchAsItWasTyped) {
  const std::string text = "levelwright sketch 1\ngame platformer\n@.?E  // here\n####\n\n\n// the end";
  const std::string path = scratch.write("a.sketch", text);
  EXPECT_EQ(problem_of(post("save", about(start_with({.path = path})))), "none");
  EXPECT_EQ(read_file(path), text);
}

TEST_F(StudioRoutes, AfterARestartTheOriginalIsAskedForAndKeepsItsId) {
  const Json document = open_example("prince/keep.sketch");
  start_with({});
  EXPECT_EQ(post("view", about(document)).at("problem").at("reopen"), true);
  post("open", document.at("original"));
  EXPECT_EQ(post("view", about(document)).at("completable"), true);
}

TEST_F(StudioRoutes, DownloadedRulesWorkOnTheCommandLine) {
  Json document = open_example("platformer/terraces.sketch");
  const std::string costs = "(built-in)/rules/platformer/costs.yaml";
  document["game"]["files"][costs] =
      with(post("game", about(document)).at("files").at(costs), "walk: {}", "walk: {base: 1}");
  for (const auto& [name, bytes] : read_zip({"", bytes_of(post("export-game", about(document)))}))
    write_files({{scratch.path(name), bytes, true}});
  EXPECT_EQ(levelwright({"analyze", example("platformer/terraces.sketch"), "--json", "--game",
                         scratch.path("games/platformer.yaml")})
                .json()
                .at(0)
                .at("difficulty"),
            post("view", about(document)).at("difficulty"));
}

TEST_F(StudioRoutes, ALevelsNameIsNoFormulaInTheResults) {
  const Json played = about(open_example("meadow.txt"), {{"name", "=1+2,\"x\".txt"}, {"wins", 1}});
  EXPECT_THAT(bytes_of(post("export-plays", {{"plays", Json::array({played})}})),
              ::testing::MatchesRegex("level,attempts,deaths,x,y\n1-2--x--[0-9a-f]{6}.sketch,1,0,,\n"));
}

TEST_F(StudioRoutes, ValuesOfTheWrongSortOrSizeAreRefusedByName) {
  const Json document =
      post("open",
           {{"files",
             {{"a.sketch",
               to_base64("levelwright sketch 1\ngame platformer\n@+GE\n####\nwire 1,0 2,0\nlock 0,0\n")}}}});
  const Json sound = about(document, {{"target", "5"},
                                      {"seed", 1},
                                      {"variants", 1},
                                      {"pinned", {{{"x", 0}, {"y", 0}}}},
                                      {"moves", "normal"}});
  ASSERT_TRUE(post("suggest", sound).contains("variants"));
  const Json flat = sound.flatten();
  for (const auto& leaf : flat.items()) {
    for (const Json& odd :
         {Json(), Json(-7), Json(1e30), Json(""), Json("\n"), Json::array({1}), Json::object()}) {
      Json request = sound;
      request[Json::json_pointer(leaf.key())] = odd;
      const studio::Reply reply = routes->post("/api/suggest", request.dump());
      EXPECT_TRUE(reply.status == 200 || reply.body.starts_with(R"({"error":"request)"))
          << leaf.key() << " = " << odd << ": " << reply.body;
    }
  }
}

}  // namespace
}  // namespace levelwright::test
