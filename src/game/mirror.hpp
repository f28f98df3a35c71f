#pragma once

#include "game/move_set.hpp"

namespace levelwright {

/// Adds the leftward twin of each of a family's flights, which are the set's moves and swept cells from
/// these indexes on. Only a flight to the right can reach a goal column.
void add_mirror_images(MoveSet& set, std::size_t first_move, std::size_t first_swept, const ArcFamily& family,
                       int body_columns);

}  // namespace levelwright
