#pragma once

#include "formats/editors/drawing.hpp"

namespace levelwright {

/// The text of a game file for these levels of one map. It lists every layer and class that they have, with a
/// guess at the meaning where a name gives one away, and commented out where not.
std::string starter_game_file(const std::vector<Drawing>& drawings, const std::string& name);

}  // namespace levelwright
