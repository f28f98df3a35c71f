#pragma once

#include "formats/editors/reading.hpp"

namespace levelwright {

/// Makes wires of the references between switches and gates, or keys and doors, which can run either way,
/// and of the names that they share if the game file says so.
void read_wires(Reading& reading, const Drawing& drawing, const Game& game);

}  // namespace levelwright
