#pragma once

#include "formats/editors/drawing.hpp"
#include "formats/format.hpp"

// Which maps a world has and where they lie, before a game says what they mean.

namespace levelwright {

struct PlannedMap {
  std::string name;
  Source source;
  Point corner;                       // pixels
  int depth = 0;                      // maps of different depths never touch
  std::array<bool, 4> leads_on = {};  // by `Side`: whether the file names a neighbour there
};

struct WorldPlan {
  std::string file;
  std::vector<PlannedMap> maps = {};       // at least one
  std::optional<std::size_t> picked = {};  // by `Source::pick`, or by being the file that was given
  bool starts_in_picked = false;           // if that has a start
};

inline constexpr std::size_t kMostMapsInAWorld = 10'000;

/// Whether it is a Tiled world, which can be nothing else.
bool is_world_file(const std::string& path);

/// Of a Tiled world, of the one beside a Tiled map that lists it, or of an LDtk project.
WorldPlan plan_world(Source source, Warnings& warnings);

}  // namespace levelwright
