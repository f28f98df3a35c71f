#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"
#include "formats/ldtk/records.hpp"

namespace levelwright::ldtk {

/// The definitions that our own layer needs: the project's own where it has them, and new ones for the rest.
class Definitions {
 public:
  /// `splices` are the project file's.
  Definitions(const Project& project, Splices& splices);

  /// Of our own layer.
  const OrderedJson& layer(int grid);
  bool is_layer_new() const { return is_layer_new_; }
  /// With a field for each of the addition's properties, and one for its references.
  const OrderedJson& entity(const Addition& addition);

  /// Splices the new ones in.
  void write();

 private:
  struct Entity {  // NOLINT(bugprone-exception-escape): a null JSON value never throws
    OrderedJson definition;
    std::optional<Node> old;
    std::size_t old_fields = 0;
  };

  const Project& project_;
  Splices& splices_;
  int first_uid_;
  int next_uid_;
  OrderedJson layer_;
  bool is_layer_new_ = false;
  std::map<std::string, Entity> entities_;  // by identifier, in lower case
};

/// Whether a field can hold this many references to any entities.
bool holds_references(const OrderedJson& field, std::size_t count);

}  // namespace levelwright::ldtk
