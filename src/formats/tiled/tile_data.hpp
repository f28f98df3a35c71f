#pragma once

#include "formats/editors/drawing.hpp"
#include "formats/editors/splices.hpp"

// A tile layer's gids, in any of Tiled's encodings.

namespace levelwright::tiled {

/// The gids under the "data" of `holder`, which must fill the chunk. `layer` is its name, for messages.
std::vector<std::uint32_t> read_gids(const Node& holder, const Chunk& chunk, const std::string& layer);

/// Sets some of a chunk's tiles to none, in the encoding that it has.
void erase_tiles(const Chunk& chunk, const std::vector<Cell>& cells, const Document& document,
                 Splices& splices);

}  // namespace levelwright::tiled
