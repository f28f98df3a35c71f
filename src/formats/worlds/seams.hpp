#pragma once

#include "formats/worlds/plan.hpp"

namespace levelwright {

/// Warns of maps that no other touches, and of openings that lead to no map on a side that has a neighbour.
void warn_of_seams(const Level& world, const WorldPlan& plan, const Game& game, Warnings& warnings);

}  // namespace levelwright
