#pragma once

#include "formats/editors/reading.hpp"

namespace levelwright {

/// Warns of what suggests that a map is not read as its game plays it.
void warn_of_doubts(const Drawing& drawing, const Reading& reading, const Game& game, Warnings& warnings);

}  // namespace levelwright
