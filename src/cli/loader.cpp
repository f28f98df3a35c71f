#include "cli/loader.hpp"

#include <sched.h>
#include <sys/resource.h>

#include <thread>

#include "formats/opening.hpp"
#include "support/files.hpp"

namespace levelwright::cli {

namespace {

/// A cluster's job may have fewer than the machine has.
unsigned usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<unsigned>(CPU_COUNT(&cores))
                                                         : std::max(1U, std::thread::hardware_concurrency());
}

/// oneTBB ends the process if it cannot start a thread, and each reserves address space for its stack and
/// heap.
unsigned jobs_within_limits(std::uint64_t asked) {
  constexpr rlim_t kSpaceOfAThread = rlim_t{200} << 20U;
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0)
    asked = std::min<std::uint64_t>(asked, std::max<rlim_t>(space.rlim_cur / kSpaceOfAThread, 1));
  return static_cast<unsigned>(asked);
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

Loader::Loader(const Arguments& arguments, bool may_lack_endpoints)
    : chosen_game_(arguments.text("game")),
      pick_(arguments.text("level")),
      tiles_only_(arguments.has("tiles-only")),
      as_world_(arguments.has("world")),
      may_lack_endpoints_(may_lack_endpoints || arguments.has("repair")),
      profile_(load_profile(arguments.text("profile").value_or("average"))),
      tier_(static_cast<Tier>(arguments.choice("moves", {"normal", "expert"}))),
      batch_{.jobs = jobs_within_limits(arguments.whole_number("jobs", usable_cores(), 1, 1024)),
             .shard = Shard::from(arguments),
             .splits_files = !pick_ && !as_world_,
             .json = arguments.has("json")} {
  if (profile_.warning) print_message("warning", *profile_.warning);
  // A broken game is one fault, not one for each level.
  if (!chosen_game_) return;
  Warnings warnings;
  const Game& game = game_named(*chosen_game_, warnings);
  print_warnings(warnings);
  game.moves(tier_);
}

const Game& Loader::game_named(const std::string& name, Warnings& warnings) {
  const std::scoped_lock lock(mutex_);
  const auto known = games_.find(name);
  if (known != games_.end()) return known->second;
  const Game& game = games_.emplace(name, load_game(name)).first->second;
  warnings.insert(warnings.end(), game.warnings.begin(), game.warnings.end());
  return game;
}

Source Loader::open(const Input& input) const {
  Source source = input.parsed ? Source{.file = input.path, .bytes = "", .parsed = input.parsed}
                               : open_source(input.path);
  source.pick = input.pick ? input.pick : pick_;
  source.may_lack_endpoints = may_lack_endpoints_;
  return source;
}

Loaded Loader::load(const std::string& path, Warnings& warnings, bool any_level_will_do) {
  Source source = open({path, {}});
  source.any_level_will_do = any_level_will_do;
  return read(std::move(source), warnings);
}

Loaded Loader::load(const Input& input, Report& report) {
  Loaded loaded = read(open(input), report.warnings);
  report.frame = loaded.level.origin.frame;
  report.maps = loaded.level.maps;
  return loaded;
}

Loaded Loader::read_as_world(Source source, Warnings& warnings) {
  Loaded loaded;
  loaded.path = source.file;
  WorldPlan plan = plan_world(std::move(source), warnings);
  if (keeps_first_start_) plan.starts_in_picked = false;
  loaded.format = &detect_format(plan.maps[plan.picked.value_or(0)].source);
  const Source& first = plan.maps[0].source;
  loaded.game = &game_named(chosen_game_ ? *chosen_game_ : game_for(first, detect_format(first)), warnings);
  loaded.level =
      read_checked_world(std::move(plan), *loaded.game, warnings, tiles_only_, may_lack_endpoints_);
  return loaded;
}

Loaded Loader::read(Source source, Warnings& warnings) {
  if (as_world_ || is_world_file(source.file)) return read_as_world(std::move(source), warnings);
  Loaded loaded;
  loaded.path = source.file;
  loaded.format = &detect_format(source);
  if (loaded.format->read_graph != nullptr) {
    loaded.graph = loaded.format->read_graph(source);
    return loaded;
  }
  const Format& format = *loaded.format;
  parse_once(source, format);
  if (source.parsed) std::string().swap(source.bytes);  // a large map needs the room
  const Game& game = game_named(chosen_game_ ? *chosen_game_ : game_for(source, format), warnings);
  loaded.game = &game;
  loaded.level = read_checked_level(source, format, game, warnings, tiles_only_);
  return loaded;
}

Scene Loader::scene_of(Loaded loaded) const {
  Scene scene = loaded.game != nullptr ? Scene(std::move(loaded.level), *loaded.game, tier_)
                                       : Scene(loaded.path, std::move(loaded.graph));
  scene.viewing.profile = profile_;
  return scene;
}

}  // namespace levelwright::cli
