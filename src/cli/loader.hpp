#pragma once

#include <map>
#include <mutex>

#include "cli/arguments.hpp"
#include "cli/batch.hpp"
#include "formats/format.hpp"
#include "render/scene.hpp"

namespace levelwright::cli {

/// A file that has been read: a level with its game, or a graph.
struct Loaded {
  std::string path;
  const Format* format = nullptr;  // for a world, that of its picked map
  const Game* game = nullptr;      // null for a graph
  Level level;
  MovementGraph graph;
};

/// Reads levels as the options that all commands share ask. Safe to use from several threads.
class Loader {
 public:
  /// `own`, followed by --game, --level, --moves and --jobs.
  static std::vector<Option> with_shared_options(std::vector<Option> own);

  static Option profile_option() {
    return {"profile", "PLAYER",
            "whose boredom, flow and frustration to show: novice, average, expert, or a file"};
  }
  /// For commands that write no level.
  static Option tiles_only_option() {
    return {"tiles-only", "", "leave out every entity but the start and the exit"};
  }

  static Option world_option() {
    return {"world", "", "join the levels of an LDtk project, or the maps of a Tiled world, into one place"};
  }

  explicit Loader(const Arguments& arguments, bool may_lack_endpoints = false);

  Tier tier() const { return tier_; }

  /// For "enhance", where --level names the map of a world to edit, and not the one to start in.
  void keep_first_start() { keeps_first_start_ = true; }

  /// With --world, a folder stands for the worlds in it.
  InputList inputs(const std::vector<std::string>& operands) const { return InputList(operands, as_world_); }
  Loaded load(const std::string& path, Warnings& warnings, bool any_level_will_do = false);
  /// For going through every level of a file of several, unless --level picks one.
  BatchOptions batch_options() const { return batch_; }
  Source open(const Input& input) const;
  Loaded load(const Input& input, Report& report);
  /// The game that --game names, which must be given.
  const Game& chosen_game() const { return games_.at(chosen_game_.value()); }
  Scene scene_of(Loaded loaded) const;

 private:
  Loaded read(Source source, Warnings& warnings);
  Loaded read_as_world(Source source, Warnings& warnings);
  const Game& game_named(const std::string& name, Warnings& warnings);

  std::optional<std::string> chosen_game_;
  std::optional<std::string> pick_;
  bool tiles_only_;
  bool as_world_;
  bool keeps_first_start_ = false;
  bool may_lack_endpoints_;
  Profile profile_;
  Tier tier_;
  BatchOptions batch_;
  std::mutex mutex_;
  std::map<std::string, Game> games_;
};

}  // namespace levelwright::cli
