#include "fuzz/targets.hpp"

#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include "calibrate/playtests.hpp"
#include "formats/archive.hpp"
#include "formats/editors/history.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/opening.hpp"
#include "generate/learned.hpp"
#include "lab/learning_reports.hpp"
#include "learn/stored.hpp"
#include "render/json.hpp"
#include "render/sentences.hpp"
#include "render/svg.hpp"
#include "studio/routes.hpp"
#include "support/bytes.hpp"
#include "support/text.hpp"
#include "verify/rule_examples.hpp"

namespace levelwright::test {
namespace {

const std::string kTutorial = LEVELWRIGHT_SOURCE_DIR "/examples/tutorial/";

const Game& game_called(const std::string& name) {
  static std::map<std::string, Game> games;
  const auto known = games.find(name);
  return known != games.end() ? known->second : games.emplace(name, load_game(name)).first->second;
}

/// For the readers that take a path.
class FileInMemory {
 public:
  explicit FileInMemory(const std::string& bytes) {
    if (write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes))
      throw std::runtime_error("no file in memory");
  }
  FileInMemory(const FileInMemory&) = delete;
  FileInMemory& operator=(const FileInMemory&) = delete;
  ~FileInMemory() { close(descriptor_); }

  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_ = memfd_create("input", 0);
};

template <typename Action>
void unless_refused(Action action) {
  try {
    action();
  } catch (const InputError&) {
    return;
  }
}

void describe(const Scene& scene) {
  analysis_json(scene);
  describe_analysis(scene, true);
  render_svg(scene);
}

/// Analyses a level, and writes it as it is and with an edit.
void use(Level level, const Format& format, const Game& game) {
  constexpr int kMostCellsUsed = 4000;
  if (level.tiles.width() * level.tiles.height() > kMostCellsUsed) return;
  Warnings warnings;
  unless_refused([&] { describe(Scene(level, game, Tier::normal)); });
  for (const Format* output : {&format, &format_named("sketch")})
    unless_refused([&] { package_level(level, *output, game, "-", warnings); });
  const Area room = level.rooms.all().front().area;
  const Cell middle = room.first + Offset{room.width() / 2, room.height() / 2};
  level.tiles[room.last] = game.legend.blank();
  const auto other = std::find_if(level.entities.begin(), level.entities.end(),
                                  [&](const Entity& entity) { return !game.is_endpoint(entity.symbol); });
  if (other != level.entities.end()) level.entities.erase(other);
  const auto foe =
      std::find_if(game.legend.things().begin(), game.legend.things().end(),
                   [&](const Thing& thing) { return thing.is_entity && !game.is_endpoint(thing.symbol); });
  if (level.find_entity(middle) == nullptr) level.set_entity(middle, foe->symbol);
  unless_refused([&] { package_level(level, format, game, "-", warnings); });
  if (!level.origin.map) return;
  level.origin.run->writing = Writing::native;
  level.tiles[middle] = game.legend.things().at(1).symbol;
  unless_refused([&] { package_level(level, format, game, "-", warnings); });
}

void read_as(const char* format_name, Source source, bool goes_deep, const std::string& game_name = "") {
  const Format& format = format_named(format_name);
  unless_refused([&] { detect_format({"unnamed", source.bytes}); });
  if (format.list_levels != nullptr) {
    const std::vector<std::string> picks = format.list_levels(source);
    if (!picks.empty()) source.pick = picks[source.bytes.size() % picks.size()];
  }
  const Game& game = game_called(game_name.empty() ? game_for(source, format) : game_name);
  require_holds(format, game, source.file);
  Warnings warnings;
  Level level = read_checked_level(source, format, game, warnings);
  if (goes_deep) use(std::move(level), format, game);
}

/// A map is read with a game that has few rules for maps and with one that has many.
void read_editors_map(const char* format, const std::string& bytes, bool goes_deep) {
  const Source source{kTutorial + "fuzz." + format, bytes};
  unless_refused([&] { read_as(format, source, false, "platformer"); });
  read_as(format, source, goes_deep, LEVELWRIGHT_SOURCE_DIR "/tests/fuzz/maps.yaml");
}

void read_as_world(const Source& source, bool goes_deep) {
  constexpr int kMostCellsJudged = 4000;
  const Game& game = game_called(LEVELWRIGHT_SOURCE_DIR "/tests/fuzz/maps.yaml");
  Warnings warnings;
  const Level world = read_checked_world(plan_world(source, warnings), game, warnings);
  if (goes_deep && world.tiles.width() * world.tiles.height() <= kMostCellsJudged)
    describe(Scene(world, game, Tier::normal));
}

/// A Tiled world beside two maps, or an LDtk project.
void read_world_file(const std::string& bytes, bool goes_deep) {
  game_called(LEVELWRIGHT_SOURCE_DIR "/tests/fuzz/maps.yaml");  // while the disk can be seen
  const std::string map =
      R"(<map width="6" height="2" tilewidth="8" tileheight="8"><objectgroup><object type="Hero"/></objectgroup></map>)";
  const FileSet files{{"m_0_0.tmx", map}, {"m_1_0.tmx", map}};
  const FileScope scope(files);
  read_as_world({bytes.find("defs") != std::string::npos ? "a.ldtk" : "a.world", bytes}, goes_deep);
}

/// The classes and enums of a Tiled project, or its older object types, as a map beside them sees them.
void read_custom_types(const std::string& bytes, bool /*goes_deep*/) {
  const FileSet files{{first_letter(bytes) == '{' ? "a.tiled-project" : "objecttypes.xml", bytes}};
  const FileScope scope(files);
  read_as(
      "tmx",
      {"a.tmx", R"(<map width="6" height="1" tilewidth="8" tileheight="8"><objectgroup><object type="Hero"/>
      <object type="Mob"><properties><property name="a" propertytype="Kinds" value="3"/></properties></object></objectgroup></map>)"},
      false, LEVELWRIGHT_SOURCE_DIR "/tests/fuzz/maps.yaml");
}

void read_history_file(const std::string& bytes, bool /*goes_deep*/) {
  const History history = read_history(bytes, "list");
  read_history(write_history(history), "list");
  for (const char* map : {"/examples/tutorial/cave.tmx", "/tests/cases/writing/ldtk-link/game.ldtk"}) {
    const Source source = open_source(std::string(LEVELWRIGHT_SOURCE_DIR) + map);
    for (const RecordedRun& run : history)
      unless_refused([&] { detect_format(source).open_map(reversal_of(*map_file_of(source), run).file); });
  }
}

/// The submap's number, and then the tables end to end. Their checksums are mended, or no change would get
/// past.
void read_tables(const std::string& bytes, bool goes_deep) {
  constexpr std::size_t kChecksum = 4;
  Origin origin{.file = "tables", .slot = bytes.empty() ? 0 : bytes[0] & 63};
  for (std::size_t first = 1, end = 0; first + kChecksum <= bytes.size(); first = end) {
    end = std::min(bytes.find("RICK", first + kChecksum), bytes.size());
    const std::string table = bytes.substr(first, end - first - kChecksum);
    origin.record +=
        table +
        to_little_endian(crc32_z(0, reinterpret_cast<const Bytef*>(table.data()), table.size()), kChecksum);
  }
  const Format& format = format_named("xrick-zip");
  const Level level = format.read_record(origin, game_called("rick"));
  if (goes_deep) use(level, format, game_called("rick"));
}

void read_graph(const std::string& bytes, bool /*goes_deep*/) {
  const Scene scene("graph", format_named("graphml").read_graph({"graph", bytes}));
  describe(scene);
  for (const char* name : {"graphml", "dot"}) format_named(name).write_graph(classed_graph(scene, true));
}

void read_game(const std::string& bytes, bool goes_deep) {
  const Game game = load_game(FileInMemory(bytes).path());
  // Flying arcs is slow, so most games that have them are only read.
  if (!game.motion || (goes_deep && bytes.size() % 4 == 0)) run_rule_examples(game);
}

void read_options(const std::string& bytes, bool /*goes_deep*/) {
  const FileInMemory file(bytes);
  unless_refused([&] { load_profile(file.path()); });
  unless_refused([&] { load_curve(file.path()); });
  if (bytes.find_first_not_of("0123456789.,- ") == std::string::npos)
    unless_refused([&] { load_curve(bytes); });
  parse_area(bytes);
  Target::parse(bytes).resolve(kAmountUnit);
}

void read_lab_file(const std::string& bytes, bool /*goes_deep*/) {
  static const Generator kCave = load_generator("cave");
  unless_refused([&] { Settings(kCave.parameters).set(bytes); });
  const FileInMemory file(bytes);
  // Whatever could name a program is only read.
  const bool is_safe_to_run = bytes.find("command") == std::string::npos &&
                              bytes.find('\\') == std::string::npos && bytes.find('\0') == std::string::npos;
  if (bytes.find("kind") == std::string::npos) {
    const Metrics metrics = all_metrics({file.path()});
    if (is_safe_to_run)
      measure(kCave.make(values_for(Settings(kCave.parameters), 1), 1).level, *kCave.game, metrics);
    return;
  }
  const Generator generator = load_generator(file.path());
  if (is_safe_to_run)
    measure(generator.make(values_for(Settings(generator.parameters), 1), 1).level, *generator.game,
            all_metrics());
}

/// With its checksum put right, or no change would get past that.
std::string resealed(const std::string& bytes) {
  if (std::count(bytes.begin(), bytes.end(), '[') + std::count(bytes.begin(), bytes.end(), '{') > 500)
    return bytes;
  nlohmann::ordered_json root = nlohmann::ordered_json::parse(bytes, nullptr, false);
  if (!root.contains("content")) return bytes;
  root["checksum"] = checksum_of(root["content"].dump());
  return root.dump();
}

void read_saved_model(const std::string& bytes, bool /*goes_deep*/) {
  const Generator generator =
      learned_generator(read_model(resealed(bytes), "fuzz.model", "mario"), {}, Tier::normal);
  Settings settings(generator.parameters);
  settings.set("width=12");
  if (generator.name == "constraint") settings.set("timeout=0.05");
  unless_refused([&] { generator.make(values_for(settings, 1), 1); });
}

void read_exploration(const std::string& bytes, bool /*goes_deep*/) {
  static const ConstraintMaker kMaker(
      {read_model(read_file(LEVELWRIGHT_SOURCE_DIR "/tests/fuzz/cases/model/seed-constraint.model"), "seed"),
       {},
       Tier::normal});
  Exploration exploration(kMaker, {.values = values_for(Settings(kMaker.parameters()), 1)});
  exploration.resume(resealed(bytes), "exploration.json");
  plot_coverage(exploration);
  plot_interestingness(exploration);
  plot_tile_frequencies(exploration);
  report_exploration(exploration, Style::words);
}

void read_request(const std::string& bytes, bool /*goes_deep*/) {
  static studio::Routes routes({});
  for (const char* path : {"/api/view", "/api/moves", "/api/export", "/api/export-plays"}) {
    const studio::Reply reply = routes.post(path, bytes);
    if (reply.status >= 500) throw std::logic_error(reply.body);
  }
}

constexpr std::array kTargets{
    FuzzTarget{"text",
               [](const std::string& bytes, bool deep) {
                 read_as(bytes.size() % 2 == 0 ? "text" : "vglc", {"level", bytes}, deep);
               }},
    FuzzTarget{"sketch",
               [](const std::string& bytes, bool deep) {
                 read_as("sketch", {"level", bytes}, deep);
               }},
    FuzzTarget{"lvl",
               [](const std::string& bytes, bool deep) {
                 read_as("infinite-mario", {"level", bytes}, deep);
               }},
    FuzzTarget{"bin",
               [](const std::string& bytes, bool deep) {
                 read_as("prince-bin", {"level", bytes}, deep);
               }},
    FuzzTarget{"plv",
               [](const std::string& bytes, bool deep) {
                 read_as("prince-plv", {"level", bytes}, deep);
               }},
    FuzzTarget{"dat",
               [](const std::string& bytes, bool deep) {
                 read_as("prince-dat", {"level", bytes}, deep);
               }},
    FuzzTarget{"xml",
               [](const std::string& bytes, bool deep) {
                 read_as("prince-xml", {"level", bytes}, deep);
               }},
    FuzzTarget{"tables", read_tables},
    FuzzTarget{"zip",
               [](const std::string& bytes, bool /*deep*/) {
                 read_as("xrick-zip", {"data.zip", bytes}, false);
               }},
    FuzzTarget{"tmx", [](const std::string& bytes, bool deep) { read_editors_map("tmx", bytes, deep); }},
    FuzzTarget{"tmj", [](const std::string& bytes, bool deep) { read_editors_map("tmj", bytes, deep); }},
    FuzzTarget{"ldtk", [](const std::string& bytes, bool deep) { read_editors_map("ldtk", bytes, deep); }},
    FuzzTarget{"world", read_world_file},
    FuzzTarget{"types", read_custom_types},
    FuzzTarget{"history", read_history_file},
    FuzzTarget{"graphml", read_graph},
    FuzzTarget{"game", read_game},
    FuzzTarget{"csv", [](const std::string& bytes, bool /*deep*/) { read_playtests(bytes, "results.csv"); }},
    FuzzTarget{"options", read_options},
    FuzzTarget{"request", read_request},
    FuzzTarget{"lab", read_lab_file},
    FuzzTarget{"model", read_saved_model},
    FuzzTarget{"exploration", read_exploration},
};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  return kTargets;
}

}  // namespace levelwright::test
