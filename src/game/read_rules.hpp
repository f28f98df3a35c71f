#pragma once

#include <vector>

#include "game/game.hpp"
#include "game/picture.hpp"
#include "game/yaml.hpp"

namespace levelwright {

/// Adds the costs, moves, merges, hazards and edits of these files to the game, and the abilities
/// of the first, which is the game file.
void read_rules(const std::vector<const Yaml*>& files, const PictureKey& game_key, Game& game);

/// Reads a game file's `motion` or `player`. The game's classes must have been read.
Motion read_motion(const Yaml& root, Game& game);
ArcFamily read_arc(const Yaml& source, const Game& game);

}  // namespace levelwright
