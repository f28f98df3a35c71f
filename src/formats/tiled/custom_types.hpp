#pragma once

#include <deque>
#include <map>

#include "formats/editors/document.hpp"

namespace levelwright::tiled {

/// The classes and enums of the project that a map is part of. A map holds only what differs from them.
class CustomTypes {
 public:
  /// From the nearest .tiled-project in the map's folder or above, and from an older project's object types.
  explicit CustomTypes(const std::string& map);

  /// They have "name", "type", and a default under "value" or "default".
  std::vector<Node> members_of(const std::string& type) const;
  /// The names that a number stands for in an enum.
  std::vector<std::string> names_of(const std::string& type, const std::string& value) const;
  std::vector<std::string> object_classes() const;

  const std::vector<std::string>& folders() const { return folders_; }
  /// Why one of those files could not be read.
  const std::optional<InputError>& fault() const { return fault_; }

 private:
  void read_project(const std::string& path);
  void read_object_types(const std::string& path);

  std::deque<Document> documents_;
  std::map<std::string, Node> types_;
  bool has_project_ = false;
  std::vector<std::string> folders_;
  std::optional<InputError> fault_;
};

}  // namespace levelwright::tiled
