#pragma once

#include <set>

#include "formats/editors/drawing.hpp"

// In a game that wires by a shared name or property, a copy of a switch or gate needs a value of its own.

namespace levelwright {

/// The object's own property or field of that name, if it takes any text or any whole number.
std::optional<Node> free_field_of(const MapObject& object, const std::string& key);

/// Whether a copy of it can be given a new name, or a new value of that property.
bool can_be_labelled(const MapObject& object, const std::string& key, const Drawing& drawing);

/// One that no object has. It is a number if `like` is.
std::string fresh_label(const std::string& like, std::set<std::string>& taken);

}  // namespace levelwright
