#pragma once

#include <string>

namespace levelwright {

/// The thing of the general platformer that the name of a layer or class suggests; empty if none.
std::string_view guess_from_name(const std::string& name);

/// Whether a layer of this name is likely to hold shapes for the engine, and no art.
bool is_called_collision(const std::string& name);

}  // namespace levelwright
