#pragma once

#include "formats/editors/changes.hpp"
#include "formats/editors/kit.hpp"

namespace levelwright {

/// The changes that make a map read as `after`, as far as there are any. The reading was asked about all the
/// cells that differ. Additions are copies from the kit, or without one go on our own layer.
MapChanges changes_between(const Reading& before, const Level& after, const Drawing& drawing,
                           const Game& game, const Kit* kit = nullptr);

}  // namespace levelwright
