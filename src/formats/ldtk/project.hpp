#pragma once

#include <deque>

#include "formats/editors/companions.hpp"

namespace levelwright::ldtk {

struct ProjectLevel {
  std::string name;  // with that of its world, if another has the same
  Node entry;        // in the project file
  Node content;      // the same, or the root of the level's own file
  std::string world_iid;
  bool has_world_position = false;

  bool is_external() const { return &entry.document() != &content.document(); }
};

/// An .ldtk file and the level files that belong to it.
class Project : public MapFile {
 public:
  explicit Project(const Source& source);

  const Document& document() const { return document_; }
  const std::vector<ProjectLevel>& levels() const { return levels_; }
  /// Those under `key` in the project's definitions.
  std::vector<Node> definitions(const char* key) const { return definitions_.children(key); }
  std::optional<Node> definition(const char* key, const std::string& uid) const;
  /// Whatever its case, and with "_" for what an identifier cannot have.
  std::optional<Node> entity_called(const std::string& name) const;
  const Node& all_definitions() const { return definitions_; }

  bool has_entity(const std::string& iid) const { return entities_.contains(iid); }
  /// The levels that refer to an entity. One that does so by a field of its own counts as another level.
  std::set<const ProjectLevel*> referrers_of(const std::string& iid) const;

  std::string_view format() const override { return "ldtk"; }
  const std::string& path() const override { return document_.file(); }
  Notes properties() const override { return {}; }
  std::vector<std::string> level_names() const override;
  /// By name or by number from 0; the only one if `pick` is nothing.
  std::size_t find_level(const std::optional<std::string>& pick) const override;
  std::shared_ptr<const Drawing> draw(std::size_t level, Warnings& warnings) const override;

  std::optional<Traits> tile_on(const MapLayer& layer, const TileRef& tile) const override;
  std::vector<TileRef> defined_tiles(const MapLayer& layer, const std::vector<int>& ids) const override;
  std::vector<MapObject> defined_objects(std::size_t level,
                                         const std::vector<std::string>& templates) const override;
  bool can_take(const MapLayer& layer, const MapObject& object) const override;

  Source patched(std::size_t level, const Drawing& drawing, const MapChanges& changes) const override;
  /// Elsewhere, level files go in a folder named after the project, so that the original's are left alone.
  Package moved_to(const std::string& path, const NewPlace& new_place) const override;

 private:
  void add_levels(const Node& world, const std::string& iid, const Source& source);
  void tell_levels_apart(const std::vector<std::string>& worlds);
  void note_references();
  std::optional<std::size_t> room_for(const Node& definition, const ProjectLevel& level) const;

  Document document_;
  Node definitions_;
  std::deque<Document> level_files_;
  std::vector<ProjectLevel> levels_;
  std::set<std::string> entities_;                                  // by iid
  std::map<std::string, std::set<const ProjectLevel*>> referrers_;  // likewise
};

/// The paths of images, enum files and file fields within a node. They count from the project's folder.
std::vector<Reference> references_in(const Node& root);

/// LDtk allows letters, digits and underscores, and capitalises unless it is told otherwise.
std::string identifier_for(std::string name);

}  // namespace levelwright::ldtk
