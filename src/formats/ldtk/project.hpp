#pragma once

#include <deque>

#include "formats/editors/companions.hpp"
#include "formats/editors/drawing.hpp"

namespace levelwright::ldtk {

struct ProjectLevel {
  std::string name;
  Node entry;    // in the project file
  Node content;  // the same, or the root of the level's own file
  std::string world_iid;
  bool has_world_position = false;

  bool is_external() const { return &entry.document() != &content.document(); }
};

/// An .ldtk file and the level files that belong to it.
class Project {
 public:
  /// The source must outlive the project.
  explicit Project(const Source& source);

  const Document& document() const { return document_; }
  const std::vector<ProjectLevel>& levels() const { return levels_; }
  /// Those under `key` in the project's definitions.
  std::vector<Node> definitions(const char* key) const { return definitions_.children(key); }
  const Node& all_definitions() const { return definitions_; }

  /// By name or by number from 0; the only one if `wanted` is nothing. Throws with a list if there is none
  /// such.
  const ProjectLevel& pick(const std::optional<std::string>& wanted) const;
  /// Warns of references to entities that are not in the project.
  Drawing draw(const ProjectLevel& level, Warnings& warnings) const;

 private:
  void add_levels(const Node& world, const std::string& iid, const Source& source);

  Document document_;
  Node definitions_;
  std::deque<Document> level_files_;
  std::vector<ProjectLevel> levels_;
  std::set<std::string> entities_;  // by iid
  std::set<std::string> referred_to_;
};

/// The paths of images and enum files in a project or level file. They count from the project's folder.
std::vector<Reference> references_in(const Document& document);

}  // namespace levelwright::ldtk
