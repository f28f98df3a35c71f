#pragma once

#include "game/game.hpp"
#include "game/yaml.hpp"

namespace levelwright {

inline constexpr int kMostTimes = 8;         // that a move can be made between two landings
inline constexpr double kLongestPhase = 32;  // tiles
inline constexpr double kDartingPace = 3;

/// Reads the `flight` of a move. The game must have a motion.
FlightRule read_flight(const Yaml& source, Game& game);

/// A class that moves depend on.
ClassId read_terrain_class(const Yaml& expression, Game& game);

}  // namespace levelwright
