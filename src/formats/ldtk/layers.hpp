#pragma once

#include "formats/ldtk/project.hpp"

namespace levelwright::ldtk {

/// Warns of references to entities that are not in the project.
Drawing read_layers(const Project& project, const ProjectLevel& level, Warnings& warnings);

/// What an IntGrid's definition says of each value.
std::map<int, Node> values_of(const Node& definition);
/// Of an IntGrid's instance. Throws if they do not fill it.
Grid<int> read_values(const Node& layer);
Traits traits_of_value(const Project& project, const Node& layer, int value);
Traits traits_of_tile(const Node& tileset, int id, unsigned flips);

/// Throws unless it is two numbers.
Point pair_of(const Node& node, const char* key);
/// The cell of its layer that a tile is drawn nearest to.
Cell cell_of_tile(const Node& tile, double grid);

}  // namespace levelwright::ldtk
