#pragma once

#include "finish/enhance_file.hpp"

namespace levelwright {

/// The picked map of a world as it reads by itself, to be written as the world's `Origin::run` asks. Throws
/// if none is picked.
Level map_to_enhance(const Level& world);

/// Edits that map alone, judges the whole world, and writes that map. Targets, difficulties and lengths are
/// of the map's share of the world's easiest route; cells are the world's.
EnhancedFile enhance_in_world(const Level& world, const Game& game, const Format& format,
                              EnhanceOptions options, Warnings& warnings, const std::string& path);

}  // namespace levelwright
