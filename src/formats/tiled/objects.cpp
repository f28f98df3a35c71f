#include "formats/tiled/objects.hpp"

#include <cmath>

#include "formats/editors/raster.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

OrderedJson pixels(double value) {
  return value == std::round(value) ? OrderedJson(std::llround(value)) : OrderedJson(value);
}

}  // namespace

void set_properties(OrderedJson& owner, const Notes& properties, const std::vector<int>& opens,
                    const Dialect& dialect) {
  const auto add = [&](const std::string& name, const char* type, const OrderedJson& value) {
    if (dialect.properties_by_name) {
      owner["properties"][name] = value;
      owner["propertytypes"][name] = type;
    } else {
      owner["properties"].push_back({{"name", name}, {"type", type}, {"value", value}});
    }
  };
  for (const auto& [name, value] : properties) {
    const std::optional<int> number = parse_integer(value);
    if (value == "true" || value == "false") {
      add(name, "bool", value == "true");
    } else if (number && std::to_string(*number) == value && name != "symbol") {
      add(name, "int", *number);
    } else {
      add(name, "string", value);
    }
  }
  // Tiled sorts properties by name, and the order of a switch's wires is part of some levels.
  for (std::size_t at = 0; at < opens.size(); ++at) {
    const std::string number = std::to_string(at + 1);
    add(at == 0 ? "opens"
                : "opens " + std::string(std::to_string(opens.size()).size() - number.size(), '0') + number,
        "object", opens[at]);
  }
}

std::vector<OrderedJson> objects_for(const MapChanges& changes, int first_id, Point shift,
                                     const Dialect& dialect) {
  std::vector<OrderedJson> objects;
  for (const Addition& addition : changes.additions) {
    const Traits& traits = addition.traits;
    const Box box = box_of(addition.area, changes.frame);
    OrderedJson object{{"id", first_id + static_cast<int>(objects.size())}};
    if (!traits.name.empty() || !dialect.is_xml) object["name"] = traits.name;
    if (!traits.type.empty() || !dialect.is_xml) object[dialect.class_key] = traits.type;
    if (traits.gid != 0) object["gid"] = traits.gid;
    object.update({{"x", pixels(box.left - shift.x)},
                   {"y", pixels((traits.gid != 0 ? box.bottom : box.top) - shift.y)},
                   {"width", pixels(box.width())},
                   {"height", pixels(box.height())}});
    if (!dialect.is_xml) object.update({{"rotation", 0}, {"visible", true}});
    std::vector<int> opens;
    for (const std::size_t other : addition.opens) opens.push_back(first_id + static_cast<int>(other));
    for (const std::string& id : addition.opens_ids) opens.push_back(parse_integer(id).value_or(0));
    set_properties(object, traits.properties, opens, dialect);
    objects.push_back(std::move(object));
  }
  return objects;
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
