#pragma once

#include <string>
#include <vector>

#include "game/game.hpp"

namespace levelwright {

struct ExampleResults {
  std::size_t run = 0;
  std::vector<std::string> failures;  // each with its file and place
};

/// Compiles every tier of the game's moves and runs the example grids that its rules carry.
ExampleResults run_rule_examples(const Game& game);

}  // namespace levelwright
