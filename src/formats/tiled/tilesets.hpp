#pragma once

#include "formats/tiled/properties.hpp"

namespace levelwright::tiled {

/// The files that a map refers to, each read once.
class Library {
 public:
  /// `unsaved` are those that are not on disk yet.
  explicit Library(std::map<std::string, std::string> unsaved = {}) : unsaved_(std::move(unsaved)) {}

  /// The root of the tileset or template at `path`, which `referrer` names.
  Node open(const std::string& path, const Node& referrer, std::string_view what);
  const std::map<std::string, Document>& documents() const { return documents_; }

 private:
  std::map<std::string, std::string> unsaved_;
  std::map<std::string, Document> documents_;
};

struct Tile {
  Traits traits;  // its collision shapes are measured from its bottom left corner
  Point size;
  Point alignment;  // of an object's position within it, as shares of its size from the top left
  Point offset;     // by which it is drawn aside
  bool fills_its_cell = false;
  bool keeps_its_aspect = false;

  /// Where it is drawn when it is scaled into a box.
  Box drawn_in(const Box& box) const;
  /// With its collision shapes scaled to where it is drawn.
  Traits traits_in(const Box& drawn) const;
  /// As a kind of tile, on a layer with cells of that size.
  Traits traits_on_layer(Point cell) const;
};

/// The tilesets of a map, or the one of a template.
class Tilesets {
 public:
  /// The types must outlive it.
  Tilesets(const std::vector<Node>& entries, Library& library, const CustomTypes& types);

  /// Throws if no tileset has it. `at` is what uses it, and `user` says that in words.
  Tile tile(std::uint32_t gid, const Node& at, const std::string& user) const;
  /// 0 if no tileset has it.
  std::uint32_t gid_of(const TileRef& tile) const;
  /// The tiles that have a class, or also those that have properties or one of these ids.
  std::vector<TileRef> classed_tiles() const;
  std::vector<TileRef> described_tiles(const std::vector<int>& ids) const;
  std::vector<TerrainTile> terrain_tiles() const;

 private:
  struct Tileset {
    Node node;
    std::uint32_t first_gid;
    std::string sheet = {};
    std::map<int, Node> tiles = {};  // those of which more is said
    bool has(int id) const;
  };

  void describe(const Tileset& tileset, Tile& tile) const;

  const CustomTypes& types_;
  std::vector<Tileset> tilesets_;  // by first gid
};

}  // namespace levelwright::tiled
