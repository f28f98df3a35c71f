#pragma once

#include "formats/editors/document.hpp"
#include "formats/editors/drawing.hpp"

namespace levelwright::tiled {

/// An object, which may leave what it does not override to its template's.
struct Instance {
  Node own;
  std::optional<Node> model = {};

  const Node& source_of(const char* key) const { return model && !own.has(key) ? *model : own; }
  double number(const char* key, double fallback = 0) const { return source_of(key).number(key, fallback); }
  /// Turns an outline that is measured from the object's position, and moves it there.
  Outline placed(Outline outline) const;
  /// Whether it is a "point", an "ellipse", a "capsule" or a "text".
  bool is(const char* shape) const;
  /// Of an object that is no tile.
  Outline outline() const;
};

}  // namespace levelwright::tiled
