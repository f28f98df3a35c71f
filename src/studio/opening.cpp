#include <fmt/format.h>

#include "formats/editors/map_level.hpp"
#include "formats/opening.hpp"
#include "formats/packing.hpp"
#include "render/art.hpp"
#include "render/sentences.hpp"
#include "studio/answers.hpp"
#include "studio/embedded.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

namespace fs = std::filesystem;

bool is_yaml(const std::string& path) {
  return has_extension(path, ".yaml") || has_extension(path, ".yml");
}

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const auto& [path, bytes] : embedded_files()) {
    if (path.starts_with("examples/") && !is_yaml(std::string(path)))
      names.emplace_back(path.substr(path.find('/') + 1));
  }
  return names;
}

/// With the game file beside it, if there is one.
FileSet files_of_example(const Field& name) {
  const fs::path wanted = "examples" / fs::path(example_names().at(name.choice(example_names())));
  FileSet files;
  for (const auto& [path, bytes] : embedded_files()) {
    const fs::path file = path;
    if (file == wanted || (is_yaml(file) && file.parent_path() == wanted.parent_path()))
      files[file.filename()] = bytes;
  }
  return files;
}

/// Takes the YAML out of the files. The game is the one that needs the most of it.
std::optional<GameSpec> take_game(FileSet& files, Shelf& shelf) {
  FileSet yaml;
  for (const auto& [path, bytes] : files) {
    if (is_yaml(path)) yaml[path] = decode_legacy(bytes, path).content;
  }
  std::erase_if(files, [](const auto& file) { return is_yaml(file.first); });
  std::shared_ptr<const ShelvedGame> fullest;
  for (const auto& [path, text] : yaml) {
    const Yaml root = Yaml::parse(text, path);
    if (root.find("extends") == nullptr && root.find("tiles") == nullptr && yaml.size() > 1) continue;
    const std::shared_ptr<const ShelvedGame> game = shelf.game({path, yaml});
    if (!fullest || game->all_files.size() > fullest->all_files.size()) fullest = game;
  }
  return fullest ? std::optional(fullest->spec) : std::nullopt;
}

/// The level among its tilesets, images and other companions.
std::string main_file(const FileSet& files) {
  std::vector<std::string> levels;
  for (const auto& file : files) {
    const auto has_its_extension = [&](const Format& format) {
      return has_extension(file.first, format.extension);
    };
    if (files.size() == 1 || std::any_of(all_formats().begin(), all_formats().end(), has_its_extension) ||
        (has_extension(file.first, ".json") && file.second.find("\"layers\"") != std::string::npos))
      levels.push_back(file.first);
  }
  if (levels.size() != 1)
    throw InputError(fmt::format("{} of these files are levels; open one, with its tilesets and game file",
                                 levels.size()));
  return levels[0];
}

const Format& level_format(const Source& source) {
  const Format& format = detect_format(source);
  if (format.read_level == nullptr)
    throw InputError(
        {source.file},
        "a graph has no tiles to paint; open the level that it came from, or draw it with \"render\"");
  return format;
}

/// A floor, with the start at one end and the exit at the other.
Level bare_floor(const Game& game) {
  constexpr int kWidth = 32;
  constexpr int kHeight = 16;
  const Legend& legend = game.legend;
  Level level = Level::plain(game.rooms   ? 2 * game.rooms->width
                             : game.bands ? kWidth
                                          : 2 * kWidth,
                             game.rooms   ? game.rooms->height
                             : game.bands ? 2 * kHeight
                                          : kHeight,
                             legend.blank());
  const auto floor = std::find_if(legend.things().begin(), legend.things().end(), [&](const Thing& thing) {
    return !thing.is_entity && !thing.symbols.empty() &&
           game.classes.members(game.floor)[legend.content(thing.symbol)];
  });
  const Area area = level.tiles.area();
  const int top = std::max(0, area.last.row + 1 - (game.floor_at == Offset{} ? 1 : 2 * game.body.columns));
  if (floor != legend.things().end())
    for_each_cell({{0, top}, area.last}, [&](Cell cell) { level.tiles[cell] = floor->symbol; });
  for (const auto& [entity, column] :
       {std::pair(game.start.entity, 2), {game.exit.entity, area.last.column - 3}}) {
    const Thing& thing = legend.things()[entity];
    const Cell cell = area.nearest({column, top - game.floor_at.dy});
    level.tiles[cell] = thing.stands_on;
    level.set_entity(cell, thing.symbol);
  }
  level.origin.file = "untitled.sketch";
  return level;
}

}  // namespace

Json document_of(const Level& level, const GameSpec& spec, const Warnings& warnings) {
  return {{"name", (level.origin.file / fs::path(".")).lexically_normal().parent_path().filename()},
          {"game", spec.json()},
          {"level", json_of(level)},
          {"original", nullptr},
          {"warnings", warnings}};
}

Json catalogue() {
  Json formats = Json::array();
  for (const Format& format : all_formats()) {
    formats.push_back({{"name", format.name},
                       {"title", format.title},
                       {"extension", format.extension},
                       {"has_slots", format.holds_wires && !format.alphabet.empty()},
                       {"goes_into_a_file", format.list_levels != nullptr && !format.alphabet.empty()}});
  }
  Json classes = Json::array();
  for (const Role role : kRoles)
    classes.push_back(
        {{"name", name_of(role)}, {"words", words_for(role)}, {"colour", svg_colour(colour_of(role))}});
  return {{"version", LEVELWRIGHT_VERSION}, {"games", built_in_games()},     {"general_game", kGeneralGame},
          {"examples", example_names()},    {"formats", std::move(formats)}, {"classes", std::move(classes)}};
}

Json open_level(const std::string& path, FileSet files, const std::optional<std::string>& pick,
                const GameSpec& spec, Shelf& shelf) {
  const std::shared_ptr<const ShelvedGame> game = shelf.game(spec);
  auto original = std::make_shared<Original>(Original{"", path, std::move(files), nullptr, {}});
  const FileScope scope(original->files);
  Source source = open_source(path);
  const Format& format = level_format(source);
  parse_once(source, format);
  const std::vector<std::string> picks =
      format.list_levels != nullptr ? format.list_levels(source) : std::vector<std::string>{};
  source.pick = pick || picks.size() < 2 ? pick : picks[0];
  source.may_lack_endpoints = true;
  Warnings warnings = game->game.warnings;
  original->format = &format;
  original->level = read_checked_level(source, format, game->game, warnings);
  original->id =
      fingerprint(original->files, fingerprint(spec.files, spec.name) + path + source.pick.value_or(""));
  shelf.keep(original);

  Json document = document_of(original->level, spec, warnings);
  Json& about = document["original"] = {{"id", original->id},
                                        {"path", path},
                                        {"pick", or_null(source.pick)},
                                        {"picks", picks},
                                        {"format", format.name},
                                        {"game", spec.json()},
                                        {"has_art", original->level.origin.frame.has_value()}};
  for (const auto& [file, bytes] : original->files) about["files"][file] = to_base64(bytes);
  return document;
}

Json open_files(const Field& request, Shelf& shelf) {
  FileSet files = request.find("example") ? files_of_example(request.at("example")) : FileSet{};
  for (const auto& [path, bytes] : request.entries("files"))
    files[fs::path(path).lexically_normal()] = bytes.bytes();
  if (files.empty()) request.fail("send \"files\" or an \"example\"");
  std::optional<GameSpec> spec = take_game(files, shelf);
  if (!spec && request.find("game")) spec = GameSpec::from(request.at("game"));
  if (spec && files.empty()) return document_of(bare_floor(shelf.game(*spec)->game), *spec, {});
  const std::string path = request.find("path") ? request.at("path").text() : main_file(files);
  if (!spec) {
    const FileScope scope(files);
    const Source source = open_source(path);
    spec = {game_for(source, level_format(source))};
  }
  const std::optional<Field> pick = request.find("pick");
  return open_level(path, std::move(files), pick ? std::optional(pick->text()) : std::nullopt, *spec, shelf);
}

Json new_level(const Field& request, Shelf& shelf) {
  const GameSpec spec = GameSpec::from(request.at("game"));
  return document_of(bare_floor(shelf.game(spec)->game), spec, {});
}

}  // namespace levelwright::studio
