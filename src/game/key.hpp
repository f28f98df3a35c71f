#pragma once

#include <map>
#include <vector>

#include "game/game.hpp"
#include "game/yaml.hpp"

namespace levelwright {

/// What a character of a picture asks of the cell where it is drawn.
struct Meaning {
  /// Whether that cell is a position: the bottom left of the player's body, in a mirror image too.
  bool is_position = false;
  std::vector<CellTest> all;                  // offsets are from that cell
  std::vector<std::vector<CellTest>> one_of;  // of each list, one must hold
};

using PictureKey = std::map<char, Meaning>;

/// `inherited`, with the entries under `owner`'s "key" added. The game's body and stances must be known.
PictureKey read_key(const Yaml& owner, PictureKey inherited, Game& game);

/// Works out a class expression, and gives it a bit plane.
ClassId read_class(const Yaml& expression, Game& game);
/// The plane of the standing positions that `name` names.
ClassId find_stance(const Yaml& name, const Game& game);

}  // namespace levelwright
