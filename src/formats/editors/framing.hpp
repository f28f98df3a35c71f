#pragma once

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"

namespace levelwright {

/// The cells that a map is read into.
struct Framing {
  Frame frame;
  Size size;

  /// Grown so that it holds an area of its cells.
  Framing with(const Area& area, const std::string& file) const;
};

/// Over the map's own extent, and in an infinite map over all objects that mean something. Throws if that is
/// too large.
Framing framing_of(const Drawing& drawing, const Game& game);

}  // namespace levelwright
