#pragma once

#include "formats/editors/object_index.hpp"

namespace levelwright {

/// Adds the teleporters and vouched ways among the objects to the reading's level, which has its terrain.
/// Each that leads nowhere gets a warning.
void read_passages(const std::vector<FixturePart>& parts, const ObjectIndex& index, const Drawing& drawing,
                   const Game& game, Reading& reading);

}  // namespace levelwright
