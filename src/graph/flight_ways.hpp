#pragma once

#include "graph/flight_search.hpp"
#include "graph/setting.hpp"

namespace levelwright {

/// The ways that flights add to the edges of `plain`, which was extracted from `board`: the level's own, or
/// one with some of its ground changed.
std::vector<Way> find_flight_ways(const Setting& setting, const Board& board, const MovementGraph& plain);

/// For each of `cells`, which are in order, whether the most reckless flight from a reached place touches it.
std::vector<bool> find_touchable(const std::vector<Cell>& cells, const Setting& setting,
                                 const MovementGraph& movement, const PerVertex<bool>& reached);

}  // namespace levelwright
