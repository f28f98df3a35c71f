#pragma once

#include "formats/editors/changes.hpp"
#include "formats/tiled/xml.hpp"

namespace levelwright::tiled {

/// How one version of Tiled writes things.
struct Dialect {
  const char* class_key = "type";
  bool properties_by_name = false;  // JSON before 1.2
  bool is_xml = true;
};

/// Sets an object's or a map's "properties". Values that look like whole numbers or truth values get those
/// types.
void set_properties(OrderedJson& owner, const Notes& properties, const std::vector<int>& opens,
                    const Dialect& dialect);

/// The additions as objects, with ids from `first_id` on. `shift` is their layer's offset.
std::vector<OrderedJson> objects_for(const MapChanges& changes, int first_id, Point shift,
                                     const Dialect& dialect);

/// `id` is 0 in a map whose layers have none.
OrderedJson object_layer(const std::string& name, int id, const std::vector<OrderedJson>& objects,
                         const Dialect& dialect);

}  // namespace levelwright::tiled
