#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <vector>

#include "formats/format.hpp"
#include "render/scene.hpp"
#include "support/random.hpp"

namespace levelwright {

/// Lets failures show cells by name.
inline std::ostream& operator<<(std::ostream& out, Cell cell) {
  return out << cell_name(cell);
}

}  // namespace levelwright

namespace levelwright::test {

using Rows = std::vector<std::string>;
using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::UnorderedElementsAre;

const Game& mario();
const Game& prince_game();
const Game& rick_game();
const Game& platformer();

std::filesystem::path source_path(const std::string& relative);
inline std::string example(const std::string& name) {
  return source_path("examples/" + name);
}
/// Reference material that is kept beside the project, and may be missing.
std::filesystem::path shared_path(const std::string& relative);

Level parse(const std::string& bytes, Warnings& warnings, const Game& game = mario());
Level parse(const std::string& bytes, const Game& game = mario());
Level level_of(const Rows& rows, const Game& game = mario());
/// With empty rows added on top, so that the sky is no ceiling.
Level under_sky(Rows rows);
Level load_level(const std::filesystem::path& path, const Game& game = mario());
/// Like the program, with the files that it refers to.
Level open_level(const std::string& path, const Game& game, const std::optional<std::string>& pick = {});
/// The same tiles, items, entities and wires, in any order.
bool are_alike(const Level& first, const Level& second);
/// The text with its one `old` replaced.
std::string with(std::string text, const std::string& old, const std::string& replacement);
/// A game file that extends another, with `more` appended.
Game extension_of(const std::string& game, const std::string& more);
std::string text_of(const Level& level, const Game& game = mario());

bool can_finish(const Level& level, Tier tier = Tier::normal, const Game& game = mario());
Cost difficulty_of(const Level& level, const Game& game = mario());
Role role_at(const Scene& scene, Cell cell);

/// Ground with gaps, steps, pipes, platforms and some enemies. Most can be finished.
Level random_level(Random& random, int width);

/// The message of the InputError that `action` throws.
template <typename Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

/// The value of an optional that the test needs; without one, the test fails.
template <typename Value>
Value must(std::optional<Value> value) {
  if (!value) throw std::logic_error("a value is missing");
  return std::move(*value);
}

/// A folder that is removed with the object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name) const { return folder_ / name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path folder_;
};

/// A small game of solid blocks, ladders and spikes, with `more` appended to its file.
std::string toy_game_text(const std::string& more);
Game toy_game(const std::string& more);
/// Walking and falling, for `toy_game`.
inline constexpr const char* kToyMoves = "rules: [common/walking.yaml]\n";

}  // namespace levelwright::test
