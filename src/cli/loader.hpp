#pragma once

#include <map>
#include <mutex>

#include "cli/arguments.hpp"
#include "formats/format.hpp"
#include "render/scene.hpp"

namespace levelwright::cli {

/// A file that has been read: a level with its game, or a graph.
struct Loaded {
  std::string path;
  const Format* format = nullptr;
  const Game* game = nullptr;  // null for a graph
  Level level;
  MovementGraph graph;
};

/// Reads levels as the options that all commands share ask. Safe to use from several threads.
class Loader {
 public:
  /// `own`, followed by --game, --level, --moves and --jobs.
  static std::vector<Option> with_shared_options(std::vector<Option> own);

  explicit Loader(const Arguments& arguments);

  Tier tier() const { return tier_; }
  unsigned jobs() const { return jobs_; }

  Loaded load(const std::string& path, Warnings& warnings, bool any_level_will_do = false);
  Scene scene_of(Loaded loaded) const;

 private:
  const Game& game_named(const std::string& name);

  std::optional<std::string> chosen_game_;
  std::optional<std::string> pick_;
  Tier tier_;
  unsigned jobs_;
  std::mutex mutex_;
  std::map<std::string, Game> games_;
};

}  // namespace levelwright::cli
