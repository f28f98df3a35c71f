#pragma once

#include <functional>
#include <memory>

#include "game/game.hpp"
#include "generate/parameter.hpp"

namespace levelwright {

struct Generated {
  Generated(Level made, std::string missed = "") : level(std::move(made)), miss(std::move(missed)) {}

  Level level;
  std::string miss;  // how it falls short of a target; empty if it does not
};

/// Parameters and a seed in, a level out.
struct Generator {
  std::string name;
  std::string source;  // what names it in a command
  std::string title;
  std::shared_ptr<const Game> game;  // null for one that has yet to be trained
  std::string format;                // of the levels that it has learnt from
  std::vector<std::string> games;    // all that it has levels for, if there are several
  std::vector<std::string> metrics;  // that say most about it
  Parameters parameters;
  /// Safe to call from several threads. Throws `InputError` if it can make no level of these.
  std::function<Generated(const Values&, std::uint64_t seed)> make;
};

inline constexpr std::string_view kThenEnhance = "+enhance";

std::vector<std::string> built_in_generators();

/// By a built-in name or the path of its file, either of which `kThenEnhance` may follow. `game` takes the
/// place of its own.
Generator load_generator(const std::string& name, const std::optional<std::string>& game = {},
                         Tier tier = Tier::normal);

}  // namespace levelwright
