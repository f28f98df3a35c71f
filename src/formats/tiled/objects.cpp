#include "formats/tiled/objects.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

void add_property(OrderedJson& owner, const std::string& name, const char* type, const OrderedJson& value,
                  const Dialect& dialect) {
  if (dialect.properties_by_name) {
    owner["properties"][name] = value;
    owner["propertytypes"][name] = type;
  } else {
    owner["properties"].push_back({{"name", name}, {"type", type}, {"value", value}});
  }
}

}  // namespace

OrderedJson pixels(double value) {
  constexpr double kFinest = 1e6;  // parts of a pixel; sums leave noise below that
  const double tidy = std::round(value * kFinest) / kFinest;
  return tidy == std::round(tidy) ? OrderedJson(std::llround(tidy)) : OrderedJson(tidy);
}

void add_properties(OrderedJson& owner, const Notes& properties, const Dialect& dialect) {
  for (const auto& [name, value] : properties) {
    const std::optional<int> whole = parse_integer(value);
    const std::optional<double> number = parse_number(value);
    if (value == "true" || value == "false") {
      add_property(owner, name, "bool", value == "true", dialect);
    } else if (whole && std::to_string(*whole) == value && name != "symbol") {
      add_property(owner, name, "int", *whole, dialect);
    } else if (number && value.find('.') != std::string::npos) {
      add_property(owner, name, "float", *number, dialect);
    } else {
      add_property(owner, name, "string", value, dialect);
    }
  }
}

void add_links(OrderedJson& owner, const std::string& field, const std::vector<int>& ids, std::size_t skipped,
               const Dialect& dialect) {
  // Tiled sorts properties by name, and the order of a switch's wires is part of some levels.
  for (std::size_t at = skipped; at < ids.size(); ++at) {
    const std::string name =
        at == 0 ? field : fmt::format("{} {:0{}}", field, at + 1, std::to_string(ids.size()).size());
    add_property(owner, name, "object", ids[at], dialect);
  }
}

std::vector<int> ids_of(const std::vector<LinkEnd>& ends, int first_id) {
  std::vector<int> ids;
  ids.reserve(ends.size());
  for (const LinkEnd& end : ends)
    ids.push_back(end.addition ? first_id + static_cast<int>(*end.addition)
                               : parse_integer(end.id).value_or(0));
  return ids;
}

OrderedJson plain_object(int id, const Traits& traits, std::uint32_t gid, Point position, Point size,
                         const Dialect& dialect) {
  OrderedJson object{{"id", id}};
  if (!traits.name.empty() || !dialect.is_xml) object["name"] = traits.name;
  if (!traits.type.empty() || !dialect.is_xml) object[dialect.class_key] = traits.type;
  if (gid != 0) object["gid"] = gid;
  object.update({{"x", pixels(position.x)},
                 {"y", pixels(position.y)},
                 {"width", pixels(size.x)},
                 {"height", pixels(size.y)}});
  if (!dialect.is_xml) object.update({{"rotation", 0}, {"visible", true}});
  add_properties(object, traits.properties, dialect);
  return object;
}

OrderedJson object_layer(const std::string& name, int id, const std::vector<OrderedJson>& objects,
                         const Dialect& dialect) {
  OrderedJson layer{{"type", "objectgroup"}};
  if (id != 0) layer["id"] = id;
  layer["name"] = name;
  if (name == kOwnLayer) layer["color"] = "#e8590c";
  if (!dialect.is_xml)
    layer.update({{"draworder", "topdown"}, {"opacity", 1}, {"visible", true}, {"x", 0}, {"y", 0}});
  layer["objects"] = objects;
  return layer;
}

}  // namespace levelwright::tiled
