#pragma once

#include "formats/editors/document.hpp"
#include "formats/editors/reading.hpp"

namespace levelwright {

/// An object for our own layer.
struct Addition {
  Traits traits;
  Area area;
  bool is_entity = false;
  std::uint32_t colour = 0;
  std::vector<std::size_t> opens = {};      // other additions
  std::vector<std::string> opens_ids = {};  // and objects that the map has
};

/// What has to be done to a map for it to read as an edited level.
struct MapChanges {
  Frame frame;
  std::vector<Addition> additions;
  std::vector<const MapObject*> removed;
  std::map<const Chunk*, std::vector<Cell>> erased;

  /// The offsets of those of a layer's objects that are removed.
  std::set<std::size_t> removed_among(const std::vector<Node>& objects) const;
};

MapChanges changes_between(const Reading& before, const Level& after, const Drawing& drawing,
                           const Game& game);

}  // namespace levelwright
