#pragma once

#include "formats/tiled/tilesets.hpp"

namespace levelwright::tiled {

/// What a map's tiles and objects take their meaning from.
struct Context {
  const Tilesets& tilesets;
  const CustomTypes& types;
  Library& library;
};

Drawing read_layers(const Document& map, const Context& context, Warnings& warnings);

/// Without its layer's offset. `template_file` is the root of its template, and `layer` a name for messages.
MapObject read_object(const Node& node, const std::optional<Node>& template_file, const Context& context,
                      const std::string& layer);

}  // namespace levelwright::tiled
