#pragma once

#include "formats/tiled/tilesets.hpp"

namespace levelwright::tiled {

/// A TMX or TMJ file, read and checked, with the tilesets and templates that it needs.
class Map : public MapFile {
 public:
  explicit Map(const Source& source);

  const Document& document() const { return document_; }
  const Tilesets& tilesets() const { return tilesets_; }
  const CustomTypes& types() const { return types_; }
  /// The paths of all the files that it refers to, and that those refer to.
  std::set<std::string> companions() const;
  /// What an instance of a template is at the origin. Throws if the template cannot be read.
  MapObject instance_of(const std::string& template_file) const;

  std::string_view format() const override { return document_.is_xml() ? "tmx" : "tmj"; }
  const std::string& path() const override { return document_.file(); }
  Notes properties() const override { return drawing_->properties; }
  std::vector<std::string> level_names() const override { return {""}; }
  std::size_t find_level(const std::optional<std::string>& /*pick*/) const override { return 0; }
  std::shared_ptr<const Drawing> draw(std::size_t level, Warnings& warnings) const override;
  std::vector<std::string> project_folders() const override { return types_.folders(); }

  std::optional<Traits> tile_on(const MapLayer& layer, const TileRef& tile) const override;
  std::vector<TileRef> defined_tiles(const MapLayer& layer, const std::vector<int>& ids) const override;
  std::vector<MapObject> defined_objects(std::size_t level,
                                         const std::vector<std::string>& templates) const override;
  bool can_take(const MapLayer& layer, const MapObject& object) const override;

  Source patched(std::size_t level, const Drawing& drawing, const MapChanges& changes) const override;
  Package moved_to(const std::string& path, const NewPlace& new_place) const override;

 private:
  Warnings warnings_;
  Document document_;
  CustomTypes types_;
  Library library_;
  Tilesets tilesets_;
  std::shared_ptr<const Drawing> drawing_;
};

/// The paths that stand in a node or within it.
std::vector<Reference> references_in(const Node& root, const CustomTypes& types);

}  // namespace levelwright::tiled
