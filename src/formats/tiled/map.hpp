#pragma once

#include "formats/tiled/tilesets.hpp"

namespace levelwright::tiled {

/// A TMX or TMJ file, read and checked, with the tilesets and templates that it needs.
class Map {
 public:
  /// The source must outlive the map.
  Map(const Source& source, Warnings& warnings);

  const Document& document() const { return document_; }
  const Drawing& drawing() const { return drawing_; }
  const Tilesets& tilesets() const { return tilesets_; }
  /// The paths of all the files that it refers to, and that those refer to.
  std::set<std::string> companions() const;

 private:
  void read_layers(const Node& parent, const MapLayer& group);
  void read_chunks(const Node& node, MapLayer& layer);
  MapObject read_object(const Node& node, const MapLayer& layer);
  std::uint32_t kind_of(std::uint32_t gid, const Node& at, const MapLayer& layer);
  void measure();
  void check_references(Warnings& warnings);

  Document document_;
  Library library_;
  Tilesets tilesets_;
  Drawing drawing_;
  std::map<std::uint32_t, std::uint32_t> kinds_{{0, 0}};  // by gid
};

/// The paths that stand in one file.
std::vector<Reference> references_in(const Document& document);

}  // namespace levelwright::tiled
