#pragma once

#include "graph/setting.hpp"

namespace levelwright {

/// Adds all that patterns do not give to a graph that has no locks or tolls yet: flights, changing ground,
/// slopes, teleporters, vouched ways and further exits.
void add_passages(MovementGraph& movement, const Setting& setting);

/// Warns of each teleporter, mover and vouched way that gives no move.
void warn_of_idle_fixtures(const MovementGraph& movement, const Level& level, Warnings& warnings);

}  // namespace levelwright
