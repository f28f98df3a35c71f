#pragma once

#include "formats/editors/companions.hpp"
#include "formats/tiled/custom_types.hpp"

namespace levelwright::tiled {

/// The custom properties of a map, a layer, a tile or an object.
struct Properties {
  Notes values = {};
  std::vector<ObjectLink> links = {};
  std::vector<Reference> files = {};
};

Properties properties_of(const Node& node, const CustomTypes& types);
/// The defaults of a class. Its links are empty, and stand nowhere.
Properties defaults_of(const std::string& type, const CustomTypes& types);

/// Adds the properties that `own` lacks.
void inherit(Notes& own, const Notes& inherited);

/// "type" or "class", as versions differ; `fallback` if it has neither.
std::string class_of(const Node& node, const std::string& fallback = "");

}  // namespace levelwright::tiled
