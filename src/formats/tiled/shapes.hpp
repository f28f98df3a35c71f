#pragma once

#include "formats/editors/document.hpp"
#include "formats/editors/drawing.hpp"

// What maps, tilesets and templates all have: properties, classes and objects' shapes.

namespace levelwright::tiled {

/// Adds the node's properties, in place of any of the same name.
void read_properties(const Node& node, Notes& properties);
/// The ids in the node's properties of the type "object", however deeply they are nested.
std::vector<std::string> object_references(const Node& node);
/// "type" or "class", as versions differ; `fallback` if it has neither.
std::string class_of(const Node& node, const std::string& fallback = "");

/// An object, which may leave what it does not override to its template's.
struct Instance {
  Node own;
  std::optional<Node> model = {};

  const Node& source_of(const char* key) const { return model && !own.has(key) ? *model : own; }
  double number(const char* key, double fallback = 0) const { return source_of(key).number(key, fallback); }
  /// Turns an outline that is measured from the object's position, and moves it there.
  Outline placed(Outline outline) const;
  /// Of an object that is no tile. An ellipse counts as its box.
  Outline outline() const;
};

}  // namespace levelwright::tiled
