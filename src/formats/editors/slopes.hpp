#pragma once

#include <map>
#include <set>

#include "formats/editors/meaning.hpp"

namespace levelwright {

/// Finds the floors of a map that are walked up.
class SlopeFinder {
 public:
  SlopeFinder(const Game& game, const Frame& frame, Size size);

  /// A tile or object with these outlines, that makes these cells, in reading order.
  void look_at(const MapMeaning& what, const Traits& traits, const std::vector<Outline>& outlines,
               const std::vector<Cell>& cells);
  /// An object of our own class for slopes.
  void mark(const MapObject& object);

  std::map<Cell, int> slopes_of(const Level& level) const;

 private:
  struct Ramp {
    int rise = 0;            // 0 if the cells beside it have to tell
    bool has_a_foot = true;  // else it starts half-way up, and has to go on from another
  };
  using Ramps = std::map<Cell, Ramp>;

  static void trace(const std::vector<Point>& surface, const std::vector<Cell>& cells, const Area& within,
                    Ramps& ramps);
  Ramps ramps_of(const std::vector<Outline>& outlines, const std::vector<Cell>& cells) const;

  const Game& game_;
  Frame frame_;
  Grid<std::uint8_t> is_square_;  // a wall fills it, whatever else is there
  Ramps ramps_;
  std::map<Cell, int> marked_;
};

}  // namespace levelwright
