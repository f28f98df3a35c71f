#pragma once

#include "formats/format.hpp"
#include "formats/worlds/plan.hpp"

namespace levelwright {

/// The name or file of the game that a level is for. A map that names no game of ours is for the nearest
/// levelwright.yaml in its folder or above, if there is one.
std::string game_for(const Source& source, const Format& format);

/// Reads a level that a user gave, and warns of what they are unlikely to have meant.
Level read_checked_level(const Source& source, const Format& format, const Game& game, Warnings& warnings,
                         bool tiles_only = false);

/// The same for the maps of a world, as one level.
Level read_checked_world(WorldPlan plan, const Game& game, Warnings& warnings, bool tiles_only = false,
                         bool may_lack_endpoints = false);

}  // namespace levelwright
