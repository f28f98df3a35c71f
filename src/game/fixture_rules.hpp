#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/yaml.hpp"
#include "level/fixtures.hpp"

// What a line of "read" says of movers and teleporters. Properties are given by name, and empty is not said.

namespace levelwright {

/// A number that the game file gives, or that each object has as a property.
struct MapNumber {
  double number = 1;  // with a property: what that is multiplied by, or what is divided by it
  std::string property = {};
  bool divides = false;
};

/// As game files and sketches call them, in the order of `Mover::Course`.
inline const std::vector<std::string> kCourseNames{"to_and_fro", "round", "once"};

struct MoverRule {
  /// A point of the platform, as shares of its width and height.
  struct Anchor {
    double across = 0;
    double down = 0;
  };
  struct Travel {
    std::optional<MapNumber> x;
    std::optional<MapNumber> y;
    bool is_in_tiles = false;
  };

  std::string path = {};  // the property that refers to a line, names one, or holds points
  std::optional<Anchor> anchor = {};
  bool is_curve = false;
  bool is_reversed = false;  // it starts at the far end
  std::optional<Travel> travel = {};
  bool is_track = false;                // the object's rectangle is all that the platform sweeps
  std::optional<MapNumber> width = {};  // cells
  std::optional<MapNumber> height = {};
  std::optional<Mover::Course> course = {};
  std::optional<MapNumber> speed = {};    // pixels a second
  std::optional<MapNumber> seconds = {};  // for one way, or once round
};

struct TeleporterRule {
  std::string to = {};       // the property that refers to the target, names it, or holds a point
  std::string pair_by = {};  // "name", or a property, that the two ends share
  bool by_choice = false;
  bool both_ways = false;
};

MoverRule read_mover_rule(const Yaml& line);
TeleporterRule read_teleporter_rule(const Yaml& line);

}  // namespace levelwright
