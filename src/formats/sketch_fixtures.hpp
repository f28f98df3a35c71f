#pragma once

#include "formats/sketch_statement.hpp"
#include "game/game.hpp"

// A sketch's statements "mover", "teleporter", "slope" and "vouch".

namespace levelwright {

/// Passes over all other statements. The level has its tiles.
void read_fixture_statements(const std::vector<Statement>& statements, const Game& game, Level& level);

std::string fixture_statements(const Level& level, const Game& game);

}  // namespace levelwright
