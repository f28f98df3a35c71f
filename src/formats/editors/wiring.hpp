#pragma once

#include "formats/editors/reading.hpp"

namespace levelwright {

/// Makes wires of the references between switches and gates, which can run either way.
void read_wires(Reading& reading, const Drawing& drawing, const Game& game);

}  // namespace levelwright
