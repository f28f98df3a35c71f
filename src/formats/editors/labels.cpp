#include "formats/editors/labels.hpp"

#include "support/text.hpp"

namespace levelwright {

std::optional<Node> free_field_of(const MapObject& object, const std::string& key) {
  if (!object.node) return std::nullopt;
  const auto is_free = [](const std::string& type) {
    return type.empty() || type == "string" || type == "int";
  };
  for (const Node& property : object.node->children("properties")) {
    if (fold_case(property.text("name")) == fold_case(key) && is_free(property.text("type")) &&
        !property.has("propertytype") && property.has("value"))
      return property;
  }
  for (const Node& field : object.node->children("fieldInstances")) {
    if (fold_case(field.text("__identifier")) == fold_case(key) && is_free(lower_case(field.text("__type"))))
      return field;
  }
  return std::nullopt;
}

bool can_be_labelled(const MapObject& object, const std::string& key, const Drawing& drawing) {
  return (key == "name" && !drawing.has_identifiers) || free_field_of(object, key);
}

std::string fresh_label(const std::string& like, std::set<std::string>& taken) {
  const std::string stem = parse_integer(like) ? "" : "wire";
  for (int number = 1;; ++number) {
    if (const auto [label, is_new] = taken.insert(stem + std::to_string(number)); is_new) return *label;
  }
}

}  // namespace levelwright
