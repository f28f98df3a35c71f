#pragma once

#include "graph/setting.hpp"

namespace levelwright {

/// For each of `cells`, which are in order, whether the most reckless flight from a reached place touches it.
std::vector<bool> find_touchable(const std::vector<Cell>& cells, const Setting& setting,
                                 const MovementGraph& movement, const PerVertex<bool>& reached);

}  // namespace levelwright
