#pragma once

#include "graph/setting.hpp"

namespace levelwright {

/// The ways to, from and through ground that is there only at times: movers, shut doors, enemies that can be
/// stood on, loose floors and breakable tiles. They are found by matching the moves again on the level as it
/// would be with all of that as floors, and with all of it gone.
std::vector<Way> find_ways_on_changing_ground(const Setting& setting, const MovementGraph& plain);

/// An edge of a pattern or arc, with its path written out.
Way way_of(const Edge& edge, const MovementGraph& movement, const Game& game, const MovePricer& pricer);

}  // namespace levelwright
