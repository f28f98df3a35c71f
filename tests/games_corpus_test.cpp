#include <fmt/format.h>

#include "formats/editors/map_level.hpp"
#include "formats/editors/raster.hpp"
#include "support/program.hpp"

// Ten published games, which other people made in Tiled and LDtk.

namespace levelwright::test {
namespace {

/// Each object's layer, class, name, tile, size and properties.
std::set<std::string> forms_in(const Drawing& drawing) {
  std::set<std::string> forms;
  for (const MapLayer& layer : drawing.layers) {
    for (const MapObject& object : layer.objects) {
      const Traits& traits = object.traits;
      const Box box = box_of(object.outline);
      std::string form = fmt::format("{}|{}|{}|{}|{}|{:.2f}|{:.2f}", layer.name, traits.type, traits.name,
                                     traits.tileset, traits.id.value_or(-1), box.width(), box.height());
      for (const auto& [name, value] : traits.properties) form += fmt::format("|{}={}", name, value);
      forms.insert(form);
    }
  }
  return forms;
}

/// The names of its layers, and all that stands before them: tilesets or definitions.
std::string frame_of(const std::string& path, const Drawing& drawing) {
  std::string frame;
  for (const MapLayer& layer : drawing.layers) frame += layer.name + "\n";
  const std::string text = read_file(path);
  if (path.ends_with(".tmx"))
    return frame + text.substr(text.find("<tileset"), text.find("<layer") - text.find("<tileset"));
  return frame + nlohmann::json::parse(text).at(path.ends_with(".ldtk") ? "defs" : "tilesets").dump();
}

TEST(GamesCorpus, NativeEnhancingMeetsItsTargetAndAddsNothingThatAGameLacks) {
  if (!std::filesystem::exists(shared_path("corpus/games")))
    GTEST_SKIP() << "../shared/corpus/games is not there";
  const Scratch scratch;
  std::filesystem::copy(shared_path("corpus/games"), scratch.path("games"),
                        std::filesystem::copy_options::recursive);
  run_program({"chmod", "-R", "u+w", scratch.path("games")});
  std::map<std::string, std::set<std::string>> forms;  // by game
  Warnings unheard;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path("games"))) {
    const std::string path = entry.path();
    const bool is_json_map =
        path.ends_with(".json") && read_file(path).find("\"layers\"") != std::string::npos;
    if (!path.ends_with(".tmx") && !path.ends_with(".ldtk") && !is_json_map) continue;
    const std::shared_ptr<const MapFile> file = map_file_of(open_source(path));
    for (std::size_t level = 0; level < file->level_names().size(); ++level)
      forms[*entry.path().lexically_relative(scratch.path("games")).begin()].merge(
          forms_in(*file->draw(level, unheard)));
  }

  const std::string table = read_file(scratch.path("games/levels.tsv"));
  const std::vector<std::string_view> lines = split(trim_end(table), '\n');
  std::size_t enhanced = 0;
  std::size_t added = 0;
  std::size_t near = 0;
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const std::vector<std::string_view> cells = split(line, '\t');
    const std::filesystem::path map = scratch.path("games/" + std::string(cells[1]));
    const std::string out = map.parent_path() / (".out" + map.extension().string());
    const std::string pick(cells[2].empty() ? "0" : cells[2]);
    const Outcome outcome = levelwright(
        {"enhance", map, "--level", pick, "--target", "+15", "--write", "native", "--json", "-o", out});
    if (outcome.status == 1) continue;
    ASSERT_NE(outcome.status, 2) << outcome.err;
    EXPECT_THAT(outcome.err, Not(HasSubstr("cannot hold"))) << map;
    const std::shared_ptr<const MapFile> before = map_file_of(open_source(map));
    const std::shared_ptr<const MapFile> after = map_file_of(open_source(out));
    const std::shared_ptr<const Drawing> drawing = after->draw(after->find_level(pick), unheard);
    EXPECT_EQ(frame_of(out, *drawing), frame_of(map, *before->draw(before->find_level(pick), unheard)))
        << map;
    for (const std::string& form : forms_in(*drawing))
      EXPECT_TRUE(forms[std::string(cells[0])].contains(form)) << map << ": " << form;
    std::filesystem::remove(out);
    ++enhanced;
    const nlohmann::json result = outcome.json().at(0);
    added += result["in_map"]["added"].size();
    near += std::abs(result["after"].get<double>() / result["target"].get<double>() - 1) <= 0.1 ? 1U : 0U;
  }
  std::cout << enhanced << " levels, " << added << " new objects, " << near << " within 10%\n";
  EXPECT_GE(near * 100, enhanced * 80);
  EXPECT_GE(enhanced, 58U);
  EXPECT_GT(added, 300U);
}

TEST(GamesCorpus, MostShippedLevelsCanBeFinishedWithTheirGamesMoves) {
  if (!std::filesystem::exists(shared_path("corpus/games")))
    GTEST_SKIP() << "../shared/corpus/games is not there";
  const std::string table = read_file(shared_path("corpus/games/levels.tsv"));
  std::map<std::string, Game> games;
  std::size_t finished = 0;
  for (const std::string_view line : split(trim_end(table), '\n')) {
    const std::vector<std::string_view> cells = split(line, '\t');
    if (cells[4] != "yes") continue;
    const std::string name(cells[0]);
    if (!games.contains(name)) games.emplace(name, load_game(example("corpus/" + name + ".yaml")));
    const Level level = open_level(shared_path("corpus/games/" + std::string(cells[1])), games.at(name),
                                   cells[2].empty() ? std::nullopt : std::optional(std::string(cells[2])));
    EXPECT_THAT(level.fixtures.vouched, IsEmpty());
    finished += can_finish(level, Tier::normal, games.at(name)) ? 1U : 0U;
  }
  std::cout << finished << " levels can be finished\n";
  EXPECT_GE(finished, 92U);
}

}  // namespace
}  // namespace levelwright::test
