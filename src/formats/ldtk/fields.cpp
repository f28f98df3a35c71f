#include "formats/ldtk/fields.hpp"

#include <fmt/format.h>

#include <charconv>
#include <climits>
#include <cmath>

#include "formats/ldtk/layers.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

/// One value, as games and as the editor read it. The editor's is null while the default holds.
struct FieldValue {  // NOLINT(bugprone-exception-escape): a null JSON value never throws
  OrderedJson for_games = {};
  OrderedJson for_editor = {};
};

OrderedJson editor_value(const char* id, const OrderedJson& value) {
  return {{"id", id}, {"params", OrderedJson::array({value})}};
}

/// A missing key, null and another type all give the fallback.
template <typename Value>
Value member(const OrderedJson& object, const char* key, Value fallback) {
  const OrderedJson value = object.value(key, OrderedJson());
  return (value.is_number() && OrderedJson(fallback).is_number()) ||
                 value.type() == OrderedJson(fallback).type()
             ? value.get<Value>()
             : fallback;
}

std::string default_of(const OrderedJson& definition) {
  const OrderedJson chosen = definition.value("defaultOverride", OrderedJson());
  const OrderedJson given = chosen.is_object() ? chosen.value("params", OrderedJson()) : OrderedJson();
  const auto type = member<std::string>(definition, "type", "");
  if (type == "F_Color")
    return fmt::format("#{:06X}", given.is_array() && !given.empty() && given[0].is_number_unsigned()
                                      ? given[0].get<unsigned>()
                                      : 0);
  if (given.is_array() && !given.empty()) return text_of(given[0]);
  if (type == "F_Bool") return "false";
  return (type == "F_Int" || type == "F_Float") && !member(definition, "canBeNull", false) ? "0" : "";
}

/// As the enum spells it; its first value for nothing.
std::string enum_value(const OrderedJson& definition, const std::string& text, const Project& project) {
  const auto type = member<std::string>(definition, "__type", "");
  const std::string name = type.substr(type.find('.') + 1, type.find('>') - type.find('.') - 1);
  for (const char* key : {"enums", "externalEnums"}) {
    for (const Node& known : project.definitions(key)) {
      for (const Node& value :
           known.text("identifier") == name ? known.children("values") : std::vector<Node>{}) {
        if (text.empty() || lower_case(value.text("id")) == lower_case(text)) return value.text("id");
      }
    }
  }
  return text;
}

FieldValue point_value(Cell cell) {
  return {{{"cx", cell.column}, {"cy", cell.row}},
          editor_value("V_String", fmt::format("{},{}", cell.column, cell.row))};
}

FieldValue tile_value(const OrderedJson& definition, const std::string& text, const Project& project) {
  const int tileset = member(definition, "tilesetUid", 0);
  const std::optional<Node> own = project.definition("tilesets", std::to_string(tileset));
  const std::string rectangle =
      text.empty() ? fmt::format("0,0,{0},{0}", own ? own->text("tileGridSize") : "16") : text;
  OrderedJson tile{{"tilesetUid", tileset}};
  const std::vector<std::string_view> numbers = split(rectangle, ',');
  for (std::size_t at = 0; const char* key : {"x", "y", "w", "h"})
    tile[key] = parse_integer(numbers.at(std::min(at++, numbers.size() - 1))).value_or(0);
  return {tile, editor_value("V_String", rectangle)};
}

FieldValue number_value(const OrderedJson& definition, const std::string& text, bool is_whole) {
  const double least = member(definition, "min", -1e9);
  const double number =
      std::clamp(parse_number(text).value_or(0), least, std::max(least, member(definition, "max", 1e9)));
  const OrderedJson value = is_whole || number == std::round(number)
                                ? OrderedJson(std::llround(std::ceil(number)))
                                : OrderedJson(number);
  return {value, editor_value(is_whole ? "V_Int" : "V_Float", value)};
}

FieldValue typed(const OrderedJson& definition, const std::string& text, const FieldContext& context) {
  const auto type = member<std::string>(definition, "type", "");
  if (type == "F_Bool")
    return {lower_case(text) == "true", editor_value("V_Bool", lower_case(text) == "true")};
  if (type == "F_Int" || type == "F_Float") return number_value(definition, text, type == "F_Int");
  if (type == "F_Point") return point_value(parse_cell(text).value_or(context.cell));
  if (type == "F_Tile") return tile_value(definition, text, context.project);
  if (type == "F_Color") {
    unsigned colour = 0;
    std::from_chars(text.data() + (text.starts_with('#') ? 1 : 0), text.data() + text.size(), colour, 16);
    return {fmt::format("#{:06X}", colour), editor_value("V_Int", colour)};
  }
  const std::string value = type.starts_with("F_Enum") ? enum_value(definition, text, context.project)
                            : text.empty()             ? context.entity
                                                       : text;
  return {value, editor_value("V_String", value)};
}

FieldValue value_for(const OrderedJson& definition, const std::string* given, const FieldContext& context) {
  const std::string fallback = default_of(definition);
  const std::string& text = given != nullptr ? *given : fallback;
  const auto type = member<std::string>(definition, "type", "");
  if (type == "F_EntityRef" || (text.empty() && (member(definition, "canBeNull", true) || type == "F_Path")))
    return {};
  FieldValue value = typed(definition, text, context);
  const bool is_clamped = value.for_games.is_number() && parse_number(text) != value.for_games.get<double>();
  if (text == fallback && !text.empty() && !is_clamped) value.for_editor = {};
  return value;
}

}  // namespace

Notes values_of_fields(const Node& owner) {
  Notes values;
  for (const Node& field : owner.children("fieldInstances")) {
    const std::string name = field.text("__identifier");
    const nlohmann::json* value = field.raw("__value");
    if (value != nullptr && value->is_array()) {
      for (const std::string& item : field.texts("__value")) values.emplace_back(name, item);
    } else {
      values.emplace_back(name, field.text("__value"));
    }
  }
  return values;
}

std::vector<ObjectLink> links_of(const Node& owner, const Project& project) {
  std::vector<ObjectLink> links;
  for (const Node& field : owner.children("fieldInstances")) {
    const std::size_t before = links.size();
    const std::optional<Node> single = field.child("__value");
    for (const Node& target : single ? std::vector{*single} : field.children("__value")) {
      if (target.has("entityIid"))
        links.push_back({field.text("__identifier"), target.text("entityIid"), field});
    }
    if (links.size() > before || field.text("__type").find("EntityRef") == std::string::npos) continue;
    ObjectLink& room = links.emplace_back(ObjectLink{field.text("__identifier"), "", field});
    const std::optional<Node> entity = project.definition("entities", owner.text("defUid"));
    for (const Node& definition : entity ? entity->children("fieldDefs") : std::vector<Node>{}) {
      if (definition.text("identifier") == room.field)
        room.allowed_types = types_allowed_by(definition, *entity, project);
    }
  }
  return links;
}

std::vector<ObjectPoint> points_of(const Node& entity, const MapLayer& layer) {
  std::vector<ObjectPoint> points;
  const double grid = layer.tile_size.x;
  for (const Node& field : entity.children("fieldInstances")) {
    const std::optional<Node> single = field.child("__value");
    for (const Node& point : single ? std::vector{*single} : field.children("__value")) {
      if (!point.has("cx") || !point.has("cy")) continue;
      const Point own = entity.has("__grid") ? pair_of(entity, "__grid")
                                             : Point{std::floor(pair_of(entity, "px").x / grid),
                                                     std::floor(pair_of(entity, "px").y / grid)};
      const Point at{point.number("cx", 0) * grid, point.number("cy", 0) * grid};
      points.push_back({field.text("__identifier"),
                        Box{at.x, at.y, at.x + grid, at.y + grid}.moved(layer.shift),
                        {at.x - own.x * grid, at.y - own.y * grid}});
    }
  }
  return points;
}

bool share_any(const std::vector<std::string>& tags, const std::vector<std::string>& others) {
  return std::find_first_of(tags.begin(), tags.end(), others.begin(), others.end()) != tags.end();
}

std::vector<std::string> types_allowed_by(const Node& field, const Node& entity, const Project& project) {
  const std::string limit = field.text("allowedRefs");
  if (limit.empty() || limit == "Any") return {};
  std::vector<std::string> types{""};
  const std::vector<std::string> wanted = field.texts("allowedRefTags");
  for (const Node& other : project.definitions("entities")) {
    if (limit == "OnlyTags" ? share_any(other.texts("tags"), wanted)
                            : other.text("uid") == (limit == "OnlySame" ? entity.text("uid")
                                                                        : field.text("allowedRefsEntityUid")))
      types.push_back(other.text("identifier"));
  }
  return types;
}

std::string default_text(const Node& definition) {
  return default_of(OrderedJson::parse(definition.written()));
}

bool can_be_filled(const Node& definition) {
  const bool is_needed =
      definition.flag("isArray") ? definition.number("arrayMinLength", 0) > 0 : !definition.flag("canBeNull");
  return definition.text("type") != "F_Path" || !is_needed || definition.has("defaultOverride");
}

OrderedJson field_instance(const OrderedJson& definition, const std::string* value,
                           const FieldContext& context) {
  constexpr int kMostItems = 100;
  OrderedJson field{{"__identifier", definition.value("identifier", OrderedJson())},
                    {"__type", definition.value("__type", OrderedJson())},
                    {"__value", OrderedJson::array()},
                    {"__tile", nullptr},
                    {"defUid", definition.value("uid", OrderedJson())},
                    {"realEditorValues", OrderedJson::array()}};
  const FieldValue one = value_for(definition, value, context);
  if (!member(definition, "isArray", false)) {
    field["__value"] = one.for_games;
    if (!one.for_editor.is_null()) field["realEditorValues"].push_back(one.for_editor);
    return field;
  }
  const int least = value != nullptr && *value != default_of(definition) ? 1 : 0;
  const bool refers = member<std::string>(definition, "type", "") == "F_EntityRef";
  for (int item = refers ? 0 : std::clamp(member(definition, "arrayMinLength", 0), least, kMostItems);
       item > 0; --item) {
    field["__value"].push_back(one.for_games);
    field["realEditorValues"].push_back(one.for_editor);
  }
  return field;
}

void set_references(OrderedJson& field, const std::vector<OrderedJson>& targets) {
  const bool is_list = field["__value"].is_array();
  field["__value"] = is_list ? OrderedJson(targets) : targets.empty() ? OrderedJson() : targets[0];
  OrderedJson& editor_values = field["realEditorValues"] = OrderedJson::array();
  for (const OrderedJson& target : targets) {
    if (is_list || editor_values.empty())
      editor_values.push_back(editor_value("V_String", target.at("entityIid")));
  }
}

void set_label(OrderedJson& field, const std::string& label) {
  const bool is_number = member<std::string>(field, "__type", "") == "Int";
  const OrderedJson value = is_number ? OrderedJson(parse_integer(label).value_or(0)) : OrderedJson(label);
  field["__value"] = value;
  field["realEditorValues"] = OrderedJson::array({editor_value(is_number ? "V_Int" : "V_String", value)});
}

void move_points(OrderedJson& field, Offset by, const Area& within) {
  const auto type = member<std::string>(field, "__type", "");
  if ((type != "Point" && type != "Array<Point>") || by == Offset{}) return;
  OrderedJson editor_values = OrderedJson::array();
  const auto move = [&](OrderedJson& point) {
    if (!point.is_object()) return editor_values.push_back(nullptr);
    const auto coordinate = [&](const char* key) {
      return static_cast<int>(std::clamp<double>(member(point, key, 0.0), 0, kLongestSide));
    };
    const FieldValue moved = point_value(within.nearest(Cell{coordinate("cx"), coordinate("cy")} + by));
    point = moved.for_games;
    editor_values.push_back(moved.for_editor);
  };
  OrderedJson& value = field["__value"];
  if (value.is_null()) return;
  if (value.is_array()) std::for_each(value.begin(), value.end(), move);
  if (!value.is_array()) move(value);
  field["realEditorValues"] = std::move(editor_values);
}

}  // namespace levelwright::ldtk
