#pragma once

#include "formats/ldtk/project.hpp"
#include "formats/ldtk/records.hpp"

// The fields of entities and levels. Games read a field's "__value", and the editor its "realEditorValues".

namespace levelwright::ldtk {

Notes values_of_fields(const Node& owner);
std::vector<ObjectLink> links_of(const Node& owner, const Project& project);
std::vector<ObjectPoint> points_of(const Node& entity, const MapLayer& layer);
/// The kinds of entity that a field of `entity` may refer to; none for any. Both are definitions.
std::vector<std::string> types_allowed_by(const Node& field, const Node& entity, const Project& project);

bool share_any(const std::vector<std::string>& tags, const std::vector<std::string>& others);

/// What the field holds until it is set; empty for nothing.
std::string default_text(const Node& definition);
/// False if it needs a value that only a person can give.
bool can_be_filled(const Node& definition);

/// Where a new entity is, for the fields that need a value and have no default.
struct FieldContext {
  const Project& project;
  std::string entity;
  Cell cell;
};

/// With a value that is written as a text, or else with one that the definition allows.
OrderedJson field_instance(const OrderedJson& definition, const std::string* value,
                           const FieldContext& context);
/// Each target is given with its four iids.
void set_references(OrderedJson& field, const std::vector<OrderedJson>& targets);
/// Of a field that holds a text or a whole number.
void set_label(OrderedJson& field, const std::string& label);
/// If it holds points. They stay within the layer.
void move_points(OrderedJson& field, Offset by, const Area& within);

}  // namespace levelwright::ldtk
