#pragma once

#include <map>

#include "formats/editors/drawing.hpp"
#include "formats/editors/splices.hpp"

// A tile layer's gids, in any of Tiled's encodings.

namespace levelwright::tiled {

/// The gids under the "data" of `holder`, which must fill the chunk. `layer` is its name, for messages.
std::vector<std::uint32_t> read_gids(const Node& holder, const Chunk& chunk, const std::string& layer);

/// Sets some of a layer's tiles, in the encoding that it has. An infinite map gets the chunks that it lacks.
void set_gids(const MapLayer& layer, const std::map<Cell, std::uint32_t>& gids, bool is_infinite,
              Splices& splices);

/// What has the layer's chunks, its encoding and, unless it is infinite, its gids.
inline Node data_of(const Node& layer) {
  return layer.child("data").value_or(layer);
}

}  // namespace levelwright::tiled
