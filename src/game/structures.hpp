#pragma once

#include <array>
#include <string>
#include <vector>

#include "game/legend.hpp"

namespace levelwright {

/// A piece of something that is drawn with several tiles. It goes by symbols, since the pieces of one thing
/// are often one tile to the rules.
struct StructurePart {
  std::string structure;  // its name
  std::string symbols;
  std::array<std::string, 4> beside = {};  // by `Side`: what must be there; empty for anything
  ContentSet on = {};                      // what else may be below it
  int wide = 1;                            // its runs in a row are multiples of this
};

std::vector<StructurePart> read_structures(const Yaml& root, const Legend& legend);

struct Malformation {
  const StructurePart* part;
  Cell cell;
  Area area;  // all the cells that it depends on
};

/// A structure may run out of the top or the bottom of the level, and not out of its sides.
std::vector<Malformation> find_malformed(const Grid<Symbol>& symbols, const std::vector<StructurePart>& parts,
                                         const Legend& legend);

}  // namespace levelwright
