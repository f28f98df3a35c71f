#pragma once

#include "formats/editors/map_file.hpp"
#include "formats/editors/reading.hpp"

// The levels from which native writing learns what the game has.

namespace levelwright {

struct ExampleMap {
  std::shared_ptr<const MapFile> file;
  std::shared_ptr<const Drawing> drawing;
  Reading reading;
};

struct Neighbourhood {
  std::vector<ExampleMap> maps;  // the level's own first
  std::vector<std::string> templates;
};

/// The level's own map, those that the game file names, and the others of its file, folder and project, as
/// far as they have its format and its size of cell. A neighbour that cannot be read is passed over.
Neighbourhood neighbourhood_of(const Origin& origin, const Game& game);

/// Tiled's "rules.txt" in a folder, and the maps that it lists: they hold rules for automapping, and no
/// levels.
std::set<std::string> automapping_files(const std::string& folder);

}  // namespace levelwright
