#pragma once

#include "formats/editors/object_index.hpp"

namespace levelwright {

/// Adds a mover to the reading's level for each of the objects, or else a warning.
void read_movers(const std::vector<FixturePart>& parts, const ObjectIndex& index, const Drawing& drawing,
                 Reading& reading);

}  // namespace levelwright
