#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"
#include "formats/ldtk/records.hpp"

namespace levelwright::ldtk {

/// The definitions that additions need: the project's own where it has them, and new ones for the rest.
class Definitions {
 public:
  /// `splices` are the project file's.
  Definitions(const Project& project, Splices& splices);

  /// Of our own layer.
  const OrderedJson& layer(int grid);
  bool is_layer_new() const { return is_layer_new_; }
  /// With a field for each of the addition's properties, and one for its references.
  const OrderedJson& entity(const Addition& addition, const Box& box);

  /// Splices the new ones in.
  void write();

 private:
  struct Entity {  // NOLINT(bugprone-exception-escape): a null JSON value never throws
    OrderedJson definition;
    std::optional<Node> old;
    std::size_t old_fields = 0;
  };

  OrderedJson copy_of(const Node& node) const;

  const Project& project_;
  Splices& splices_;
  int first_uid_;
  int next_uid_;
  OrderedJson layer_;
  bool is_layer_new_ = false;
  std::map<std::string, Entity> entities_;  // by identifier, in lower case
};

/// Whether a field can hold the addition's references.
bool holds_references(const OrderedJson& field, const Addition& addition);

/// Indented by tabs, as LDtk does.
std::string written(const OrderedJson& value);

/// Where the list under `key` starts. Throws if there is none.
std::size_t list_of(const Node& node, const char* key, const Splices& splices);

}  // namespace levelwright::ldtk
