#pragma once

#include "formats/editors/changes.hpp"
#include "formats/tiled/xml.hpp"

// New objects and layers, in the shape of Tiled's JSON.

namespace levelwright::tiled {

/// How one version of Tiled writes things.
struct Dialect {
  const char* class_key = "type";
  bool properties_by_name = false;  // JSON before 1.2
  bool is_xml = true;
};

/// Without a fraction if it has none.
OrderedJson pixels(double value);

/// Adds to an object's or a map's "properties". Values that look like numbers or truth values get those
/// types.
void add_properties(OrderedJson& owner, const Notes& properties, const Dialect& dialect);
/// The first is called `field`, and any more are numbered. `skipped` of them are there already.
void add_links(OrderedJson& owner, const std::string& field, const std::vector<int>& ids, std::size_t skipped,
               const Dialect& dialect);

/// Additions have the ids from `first_id` on.
std::vector<int> ids_of(const std::vector<LinkEnd>& ends, int first_id);

/// With the traits' class, name and properties. It lies at `position`; `gid` is 0 for a rectangle.
OrderedJson plain_object(int id, const Traits& traits, std::uint32_t gid, Point position, Point size,
                         const Dialect& dialect);

/// `id` is 0 in a map whose layers have none.
OrderedJson object_layer(const std::string& name, int id, const std::vector<OrderedJson>& objects,
                         const Dialect& dialect);

}  // namespace levelwright::tiled
