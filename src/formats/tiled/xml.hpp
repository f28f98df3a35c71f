#pragma once

#include <nlohmann/json.hpp>

#include "formats/editors/document.hpp"

// Tiled's XML and JSON hold the same things, so XML is read into the shape of the JSON, and written from it.

namespace levelwright::tiled {

using OrderedJson = nlohmann::ordered_json;

/// A map, tileset or template. Where JSON has one object for several elements, the inner ones are kept as
/// objects of their own: "image" and "data".
nlohmann::json read_xml(const Document& document);

/// An element such as a map, a layer or an object, indented by one space a level.
std::string to_xml(std::string_view element, const OrderedJson& value);

}  // namespace levelwright::tiled
