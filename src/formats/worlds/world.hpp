#pragma once

#include "formats/worlds/plan.hpp"

namespace levelwright {

/// A map of a world, as it reads by itself.
struct WorldPart {
  Level level;
  Offset shift;  // from its cells to the world's
};

/// The maps that a world came from, in the order of `Level::maps`.
struct WorldOrigin {
  WorldPlan plan;
  std::vector<WorldPart> parts;

  /// Tiled numbers the objects of each map anew, and cannot refer to those of another.
  bool shares_ids() const { return plan.maps[0].source.parsed == plan.maps.back().source.parsed; }
};

/// Removes what was said of an object when its map was read by itself, if that has these words.
void take_back_warning(const MapObject& object, std::string_view words, Warnings& warnings);

/// Joins the maps into one level. Throws if they do not fit together, or the whole lacks a start or an exit
/// and `may_lack_endpoints` is false.
Level read_world(WorldPlan plan, const Game& game, Warnings& warnings, bool may_lack_endpoints = false);

/// The world as a level that any format can hold: tiles stand in for what lies outside its maps.
Level as_one_level(Level world, const Game& game, Warnings& warnings);

}  // namespace levelwright
