#pragma once

#include <nlohmann/json.hpp>

#include "formats/editors/document.hpp"

// New definitions and layers, with every key that LDtk 1.5.3's schema asks for.

namespace levelwright::ldtk {

using OrderedJson = nlohmann::ordered_json;

OrderedJson layer_definition(const std::string& name, int uid, int grid);
OrderedJson entity_definition(const std::string& name, int uid, int width, int height,
                              const std::string& colour);
/// A list of references to other entities.
OrderedJson reference_field(const std::string& name, int uid);
OrderedJson text_field(const std::string& name, int uid);

/// An empty instance of a layer in a level.
OrderedJson layer_instance(const OrderedJson& definition, const Node& level, const std::string& iid);

/// Indented by tabs, with what is short on one line, as LDtk does.
std::string written(const OrderedJson& value);

}  // namespace levelwright::ldtk
