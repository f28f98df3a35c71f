#pragma once

#include <vector>

#include "game/key.hpp"
#include "pattern/pattern.hpp"

namespace levelwright {

struct PictureOptions {
  bool needs_target = false;  // whether it must have a B as well as an A
  bool mirror = false;        // unless the rule says otherwise
  int body_columns = 1;       // A and B mark the left cell of a body this wide, in a mirror image too
};

/// Every pattern that a rule's `pattern`, `repeat` and `mirror` stand for, anchored at its A.
std::vector<Pattern> read_picture(const Yaml& rule, const PictureKey& key, PictureOptions options,
                                  Game& game);

/// The same for a rule that has either a `pattern`, or `at` for a pattern of one cell.
std::vector<Pattern> read_site(const Yaml& rule, const PictureKey& key, Game& game);

/// Where B is, in a match whose stretch stands `repeats` times.
Offset target_of(const Pattern& pattern, int repeats);

}  // namespace levelwright
