#pragma once

#include "formats/editors/companions.hpp"
#include "formats/editors/drawing.hpp"

namespace levelwright::tiled {

/// The files that a map refers to, each read once.
class Library {
 public:
  explicit Library(const Source& map) : map_(map) {}

  /// The root of the tileset or template that `key` of `referrer` names.
  Node open(const Node& referrer, const char* key, std::string_view what);
  const std::map<std::string, Document>& documents() const { return documents_; }

 private:
  const Source& map_;
  std::map<std::string, Document> documents_;
};

struct Tile {
  Traits traits;  // its collision shapes are measured from its bottom left corner
  Point size;
  Point alignment;  // of an object's position within it, as shares of its size from the top left
};

/// The tilesets of a map, or the one of a template.
class Tilesets {
 public:
  Tilesets(const std::vector<Node>& entries, Library& library);

  /// Throws if no tileset has it. `at` is what uses it, and `user` says that in words.
  Tile tile(std::uint32_t gid, const Node& at, const std::string& user) const;
  /// The gids of the tiles that have a class.
  std::vector<std::uint32_t> classed_gids() const;

 private:
  struct Tileset {
    Node node;
    std::uint32_t first_gid;
    std::map<int, Node> tiles;  // those of which more is said
    bool has(int id) const;
  };

  std::vector<Tileset> tilesets_;  // by first gid
};

}  // namespace levelwright::tiled
