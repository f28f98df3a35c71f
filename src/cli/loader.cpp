#include "cli/loader.hpp"

#include <thread>

#include "formats/editors/map_level.hpp"
#include "graph/bands.hpp"
#include "support/files.hpp"

namespace levelwright::cli {

namespace {

/// A map that names no game of ours is for the nearest levelwright.yaml in its folder or above, if there is
/// one.
std::string game_for(const Source& source, const Format& format) {
  std::string name =
      format.named_game != nullptr ? format.named_game(source) : std::string(format.usual_game);
  if (format.read_drawing == nullptr || name != kGeneralGame) return name;
  std::error_code ignored;
  for (std::filesystem::path folder = std::filesystem::absolute(source.file).lexically_normal();
       folder.has_relative_path();) {
    folder = folder.parent_path();
    if (std::filesystem::is_regular_file(folder / "levelwright.yaml", ignored))
      return std::filesystem::proximate(folder / "levelwright.yaml", ignored);
  }
  return name;
}

}  // namespace

std::vector<Option> Loader::with_shared_options(std::vector<Option> own) {
  own.insert(own.end(), {{"game", "NAME|FILE", "the game's rules (default: told from the level's format)"},
                         {"level", "N|NAME",
                          "the level to take from a file of several, or the slot that a single one is for"},
                         {"moves", "normal|expert", "the moves that the player can make (default: normal)"},
                         {"jobs", "N", "levels to work on at once (default: one for each core)"}});
  return own;
}

Loader::Loader(const Arguments& arguments)
    : chosen_game_(arguments.text("game")),
      pick_(arguments.text("level")),
      tiles_only_(arguments.has("tiles-only")),
      may_lack_endpoints_(arguments.has("repair")),
      profile_(load_profile(arguments.text("profile").value_or("average"))),
      tier_(static_cast<Tier>(arguments.choice("moves", {"normal", "expert"}))),
      jobs_(static_cast<unsigned>(
          arguments.whole_number("jobs", std::max(1U, std::thread::hardware_concurrency()), 1, 1024))) {
  // A broken game is one fault, not one for each level.
  if (chosen_game_) game_named(*chosen_game_).moves(tier_);
}

const Game& Loader::game_named(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  const auto known = games_.find(name);
  return known != games_.end() ? known->second : games_.emplace(name, load_game(name)).first->second;
}

std::vector<Input> Loader::list_levels(const std::vector<std::string>& operands) const {
  return pick_ ? list_inputs(operands) : split_into_levels(list_inputs(operands));
}

Source Loader::open(const Input& input) const {
  Source source = open_source(input.path);
  source.pick = input.pick ? input.pick : pick_;
  source.may_lack_endpoints = may_lack_endpoints_;
  return source;
}

Loaded Loader::load(const std::string& path, Warnings& warnings, bool any_level_will_do) {
  Source source = open({path, {}});
  source.any_level_will_do = any_level_will_do;
  return read(source, warnings);
}

Loaded Loader::load(const Input& input, Report& report) {
  Loaded loaded = read(open(input), report.warnings);
  report.frame = loaded.level.origin.frame;
  return loaded;
}

Loaded Loader::read(const Source& source, Warnings& warnings) {
  const std::string& path = source.file;
  Loaded loaded;
  loaded.path = path;
  loaded.format = &detect_format(source);
  if (loaded.format->read_graph != nullptr) {
    loaded.graph = loaded.format->read_graph(source);
    return loaded;
  }
  const Format& format = *loaded.format;
  const Game& game = game_named(chosen_game_ ? *chosen_game_ : game_for(source, format));
  require_holds(format, game, path);
  loaded.game = &game;
  loaded.level = read_level(source, *loaded.format, game, warnings);
  warn_of_odd_endpoints(loaded.level, game, warnings);
  if (tiles_only_) keep_only_endpoints(loaded.level, game);
  // The game's own levels exceed its limits here and there, and are made for it.
  if (loaded.level.origin.record.empty()) warn_of_band_faults(loaded.level, game, warnings);
  return loaded;
}

Scene Loader::scene_of(Loaded loaded) const {
  Scene scene = loaded.game != nullptr ? Scene(std::move(loaded.level), *loaded.game, tier_)
                                       : Scene(loaded.path, std::move(loaded.graph));
  scene.viewing.profile = profile_;
  return scene;
}

}  // namespace levelwright::cli
