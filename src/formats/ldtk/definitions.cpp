#include "formats/ldtk/definitions.hpp"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

/// LDtk allows letters, digits and underscores, and capitalises unless it is told otherwise.
std::string identifier_for(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

int first_free_uid(const Project& project) {
  const Node root = project.document().root();
  double next = root.number("nextUid", 0);
  for (const Node& node : root.descendants()) next = std::max(next, node.number("uid", 0) + 1);
  if (next > INT_MAX / 2.0) root.fail("its uids have run out; renumber them");
  return static_cast<int>(next);
}

}  // namespace

Definitions::Definitions(const Project& project, Splices& splices)
    : project_(project), splices_(splices), first_uid_(first_free_uid(project)), next_uid_(first_uid_) {}

OrderedJson Definitions::copy_of(const Node& node) const {
  const std::string_view text = project_.document().text();
  return OrderedJson::parse(text.substr(node.offset(), end_of_json(text, node.offset()) - node.offset()));
}

const OrderedJson& Definitions::layer(int grid) {
  for (const Node& old : project_.definitions("layers")) {
    if (old.text("identifier") != kOwnLayer) continue;
    if (old.text("__type") != "Entities")
      old.fail(fmt::format("additions go on an entity layer called {}; rename this one", kOwnLayer));
    layer_ = copy_of(old);
  }
  if (layer_.is_null()) {
    layer_ = layer_definition(kOwnLayer, next_uid_++, grid);
    is_layer_new_ = true;
  }
  return layer_;
}

const OrderedJson& Definitions::entity(const Addition& addition, const Box& box) {
  const std::string name = identifier_for(addition.traits.type);
  Entity& entity = entities_[lower_case(name)];
  for (const Node& old : project_.definitions("entities")) {
    if (entity.definition.is_null() && lower_case(old.text("identifier")) == lower_case(name))
      entity = {copy_of(old), old, old.children("fieldDefs").size()};
  }
  if (entity.definition.is_null()) {
    entity.definition = entity_definition(name, next_uid_++, static_cast<int>(std::lround(box.width())),
                                          static_cast<int>(std::lround(box.height())),
                                          fmt::format("#{:06X}", addition.colour));
  }
  OrderedJson& fields = entity.definition["fieldDefs"];
  const auto lacks = [&](const auto& is_wanted) {
    return std::none_of(fields.begin(), fields.end(), is_wanted);
  };
  for (const auto& property : addition.traits.properties) {
    if (lacks([&](const OrderedJson& field) { return field.value("identifier", "") == property.first; }))
      fields.push_back(text_field(property.first, next_uid_++));
  }
  const bool refers = !addition.opens.empty() || !addition.opens_ids.empty();
  if (refers && lacks([&](const OrderedJson& field) { return holds_references(field, addition); }))
    fields.push_back(reference_field("opens", next_uid_++));
  return entity.definition;
}

void Definitions::write() {
  std::vector<std::string> added;
  for (const auto& [name, entity] : entities_) {
    if (!entity.old) {
      added.push_back(written(entity.definition));
      continue;
    }
    const OrderedJson& fields = entity.definition.at("fieldDefs");
    std::vector<std::string> new_fields;
    for (std::size_t at = entity.old_fields; at < fields.size(); ++at)
      new_fields.push_back(written(fields[at]));
    splices_.edit_list(list_of(*entity.old, "fieldDefs", splices_), {}, new_fields);
  }
  splices_.edit_list(list_of(project_.all_definitions(), "entities", splices_), {}, added);
  if (is_layer_new_)
    splices_.edit_list(list_of(project_.all_definitions(), "layers", splices_), {}, {written(layer_)},
                       /*at_front=*/true);
  if (next_uid_ != first_uid_) splices_.set(project_.document().root().offset(), "nextUid", next_uid_);
}

bool holds_references(const OrderedJson& field, const Addition& addition) {
  // The editor drops a reference to a kind of entity that the field does not allow.
  const bool allows_any = field.value("allowedRefs", "Any") == "Any";
  return field.value("type", "") == "F_EntityRef" && allows_any &&
         (field.value("isArray", false) || addition.opens.size() + addition.opens_ids.size() == 1);
}

std::string written(const OrderedJson& value) {
  return value.dump(1, '\t', false, OrderedJson::error_handler_t::replace);
}

std::size_t list_of(const Node& node, const char* key, const Splices& splices) {
  if (node.raw(key) == nullptr || !node.raw(key)->is_array())
    node.fail(fmt::format("this has no list \"{}\"; save the project again from LDtk", key));
  return splices.value_of(node.offset(), key).value().first;
}

}  // namespace levelwright::ldtk
