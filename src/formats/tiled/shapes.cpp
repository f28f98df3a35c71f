#include "formats/tiled/shapes.hpp"

#include <cmath>
#include <numbers>

namespace levelwright::tiled {

void read_properties(const Node& node, Notes& properties) {
  const auto set = [&](const std::string& name, const std::string& value) {
    std::erase_if(properties, [&](const auto& old) { return old.first == name; });
    properties.emplace_back(name, value);
  };
  for (const Node& property : node.children("properties")) set(property.text("name"), property.text("value"));
  if (const std::optional<Node> by_name = node.child("properties")) {  // as in JSON before Tiled 1.2
    for (const std::string& name : by_name->keys()) set(name, by_name->text(name.c_str()));
  }
}

std::vector<std::string> object_references(const Node& node) {
  std::vector<std::string> ids;
  for (const Node& property : node.children("properties")) {
    for (const Node& inner : property.descendants()) {
      if (inner.text("type") == "object") ids.push_back(inner.text("value"));
    }
  }
  const std::optional<Node> types = node.child("propertytypes");
  const std::optional<Node> values = node.child("properties");
  for (const std::string& name : types&& values ? types->keys() : std::vector<std::string>{}) {
    if (types->text(name.c_str()) == "object") ids.push_back(values->text(name.c_str()));
  }
  std::erase_if(ids, [](const std::string& id) { return id.empty() || id == "0"; });
  return ids;
}

std::string class_of(const Node& node, const std::string& fallback) {
  const std::string type = node.text(node.text("type").empty() ? "class" : "type");
  return type.empty() ? fallback : type;
}

Outline Instance::placed(Outline outline) const {
  const double angle = number("rotation") * std::numbers::pi / 180;
  // Right angles should leave edges exactly on the grid.
  const auto tidy = [](double value) { return std::round(value * 1e9) / 1e9; };
  const double cosine = tidy(std::cos(angle));
  const double sine = tidy(std::sin(angle));
  const Point origin{own.number("x", 0), own.number("y", 0)};
  for (Point& point : outline.points)
    point = {origin.x + point.x * cosine - point.y * sine, origin.y + point.x * sine + point.y * cosine};
  return outline;
}

Outline Instance::outline() const {
  for (const char* key : {"polygon", "polyline"}) {
    Outline outline{{}, std::string_view(key) == "polyline"};
    for (const Node& point : source_of(key).children(key))
      outline.points.push_back({point.number("x", 0), point.number("y", 0)});
    if (!outline.points.empty()) return placed(outline);
  }
  return placed(outline_of({0, 0, number("width"), number("height")}));
}

}  // namespace levelwright::tiled
