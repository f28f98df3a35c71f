#include "formats/ldtk/definitions.hpp"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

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

const OrderedJson& Definitions::layer(int grid) {
  for (const Node& old : project_.definitions("layers")) {
    if (old.text("identifier") != kOwnLayer) continue;
    if (old.text("__type") != "Entities")
      old.fail(fmt::format("additions go on an entity layer called {}; rename this one", kOwnLayer));
    layer_ = OrderedJson::parse(old.written());
  }
  if (layer_.is_null()) {
    layer_ = layer_definition(kOwnLayer, next_uid_++, grid);
    is_layer_new_ = true;
  }
  return layer_;
}

const OrderedJson& Definitions::entity(const Addition& addition) {
  const std::string name = identifier_for(addition.model.traits.type);
  const Box& box = addition.box;
  Entity& entity = entities_[lower_case(name)];
  if (const std::optional<Node> old = project_.entity_called(name); old && entity.definition.is_null())
    entity = {OrderedJson::parse(old->written()), old, old->children("fieldDefs").size()};
  if (entity.definition.is_null()) {
    entity.definition = entity_definition(name, next_uid_++, static_cast<int>(std::lround(box.width())),
                                          static_cast<int>(std::lround(box.height())),
                                          fmt::format("#{:06X}", addition.colour));
  }
  OrderedJson& fields = entity.definition["fieldDefs"];
  const auto lacks = [&](const auto& is_wanted) {
    return std::none_of(fields.begin(), fields.end(), is_wanted);
  };
  for (const auto& property : addition.model.traits.properties) {
    if (lacks([&](const OrderedJson& field) {
          return lower_case(field.value("identifier", "")) == lower_case(property.first);
        }))
      fields.push_back(text_field(property.first, next_uid_++));
  }
  const std::size_t references = addition.links.empty() ? 0 : addition.links.begin()->second.size();
  if (references > 0 && lacks([&](const OrderedJson& field) { return holds_references(field, references); }))
    fields.push_back(reference_field("opens", next_uid_++));
  return entity.definition;
}

void Definitions::write() {
  std::vector<NewItem> added;
  for (const auto& [name, entity] : entities_) {
    if (!entity.old) {
      added.push_back({written(entity.definition)});
      continue;
    }
    const OrderedJson& fields = entity.definition.at("fieldDefs");
    std::vector<NewItem> new_fields;
    for (std::size_t at = entity.old_fields; at < fields.size(); ++at)
      new_fields.push_back({written(fields[at])});
    splices_.edit_list(splices_.list_of(*entity.old, "fieldDefs"), {}, new_fields);
  }
  splices_.edit_list(splices_.list_of(project_.all_definitions(), "entities"), {}, added);
  if (is_layer_new_)
    splices_.edit_list(splices_.list_of(project_.all_definitions(), "layers"), {}, {{written(layer_), 0}});
  if (next_uid_ != first_uid_) splices_.set(project_.document().root().offset(), "nextUid", next_uid_);
}

bool holds_references(const OrderedJson& field, std::size_t count) {
  // The editor drops a reference to a kind of entity that the field does not allow.
  const bool allows_any = field.value("allowedRefs", "Any") == "Any";
  return field.value("type", "") == "F_EntityRef" && allows_any &&
         (field.value("isArray", false) || count == 1);
}

}  // namespace levelwright::ldtk
