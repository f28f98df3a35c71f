#pragma once

#include "graph/setting.hpp"

namespace levelwright {

/// The ways that flights add to the edges of `plain`, which was extracted from `board`: the level's own, or
/// one with some of its ground changed.
std::vector<Way> find_flight_ways(const Setting& setting, const Board& board, const MovementGraph& plain);

}  // namespace levelwright
