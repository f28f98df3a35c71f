#pragma once

#include "formats/worlds/plan.hpp"

namespace levelwright::tiled {

/// The `maps` of a .world file, and the files beside it that its `patterns` match. None is opened yet.
WorldPlan list_world(const Source& source, Warnings& warnings);

/// Parses each map. Throws if there is none, or one is missing or no Tiled map.
void open_maps(WorldPlan& plan);

}  // namespace levelwright::tiled
