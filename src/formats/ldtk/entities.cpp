#include "formats/ldtk/entities.hpp"

#include <cmath>

#include "formats/ldtk/fields.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

double number_at(const OrderedJson& entity, const char* key, std::size_t index) {
  const OrderedJson pair = entity.value(key, OrderedJson());
  return pair.is_array() && pair.size() == 2 && pair[index].is_number()
             ? std::clamp(pair[index].get<double>(), -1e9, 1e9)
             : 0;
}

int cell_at(double pixels, double pivot, double grid) {
  return static_cast<int>(
      std::clamp<double>(std::floor((pixels - (pivot == 1 ? 1 : 0)) / grid), -kLongestSide, kLongestSide));
}

OrderedJson line_of_contents(const OrderedJson& entity, const OrderedJson& address, const Project& project) {
  OrderedJson fields = OrderedJson::object();
  const std::optional<Node> definition = project.entity_called(entity.value("__identifier", ""));
  for (const Node& field : definition ? definition->children("fieldDefs") : std::vector<Node>{}) {
    for (const OrderedJson& own : entity.value("fieldInstances", OrderedJson::array())) {
      if (field.flag("exportToToc") && own.value("__identifier", "") == field.text("identifier"))
        fields[field.text("identifier")] = own.value("__value", OrderedJson());
    }
  }
  return {{"iids", address},
          {"worldX", entity.value("__worldX", entity.at("px").at(0))},
          {"worldY", entity.value("__worldY", entity.at("px").at(1))},
          {"widPx", entity.value("width", OrderedJson())},
          {"heiPx", entity.value("height", OrderedJson())},
          {"fields", std::move(fields)}};
}

}  // namespace

OrderedJson entity_instance(const OrderedJson& definition, const Traits& traits, Cell cell,
                            const Project& project, const ProjectLevel& level) {
  OrderedJson entity{
      {"__identifier", definition.at("identifier")},
      {"__grid", {0, 0}},
      {"__pivot", {definition.value("pivotX", OrderedJson(0)), definition.value("pivotY", OrderedJson(0))}},
      {"__tags", definition.value("tags", OrderedJson::array())},
      {"__tile", definition.value("tileRect", OrderedJson())},
      {"__smartColor", definition.value("color", "#808080")},
      {"iid", ""},
      {"width", 0},
      {"height", 0},
      {"defUid", definition.at("uid")},
      {"px", {0, 0}},
      {"fieldInstances", OrderedJson::array()}};
  const FieldContext context{project, definition.value("identifier", ""), cell};
  for (const OrderedJson& field : definition.value("fieldDefs", OrderedJson::array())) {
    const auto is_it = [&](const auto& property) {
      return lower_case(property.first) == lower_case(field.value("identifier", ""));
    };
    const auto given = std::find_if(traits.properties.begin(), traits.properties.end(), is_it);
    const OrderedJson own =
        field_instance(field, given != traits.properties.end() ? &given->second : nullptr, context);
    if (field.value("type", "") == "F_Color" && field.value("useForSmartColor", false) &&
        own.at("__value").is_string())
      entity["__smartColor"] = own.at("__value");
    entity["fieldInstances"].push_back(own);
  }
  if (level.has_world_position) entity.update({{"__worldX", 0}, {"__worldY", 0}});
  return entity;
}

void place_entity(OrderedJson& entity, const Box& box, const EntityLayer& layer, const ProjectLevel& level,
                  bool takes_its_points) {
  const Point pivot{number_at(entity, "__pivot", 0), number_at(entity, "__pivot", 1)};
  const auto cell_of = [&] {
    return Cell{cell_at(number_at(entity, "px", 0), pivot.x, layer.grid),
                cell_at(number_at(entity, "px", 1), pivot.y, layer.grid)};
  };
  const Cell from = cell_of();
  const long x = std::lround(box.left + pivot.x * box.width() - layer.shift.x);
  const long y = std::lround(box.top + pivot.y * box.height() - layer.shift.y);
  entity["px"] = {x, y};
  const Cell to = cell_of();
  entity.update({{"__grid", {to.column, to.row}},
                 {"width", std::lround(box.width())},
                 {"height", std::lround(box.height())}});
  if (entity.contains("__worldX") && level.has_world_position)
    entity.update({{"__worldX", x + std::lround(level.content.number("worldX", 0))},
                   {"__worldY", y + std::lround(level.content.number("worldY", 0))}});
  if (!takes_its_points || !entity.contains("fieldInstances")) return;
  const Area whole{{},
                   {std::max(0, cell_at(level.content.number("pxWid", 0), 1, layer.grid)),
                    std::max(0, cell_at(level.content.number("pxHei", 0), 1, layer.grid))}};
  for (OrderedJson& field : entity["fieldInstances"]) move_points(field, to - from, whole);
}

OrderedJson address_of(const std::string& entity, const std::string& layer, const ProjectLevel& level) {
  return {{"entityIid", entity},
          {"layerIid", layer},
          {"levelIid", level.content.text("iid")},
          {"worldIid", level.world_iid}};
}

void edit_contents(const Project& project, const ProjectLevel& level, const std::set<std::string>& removed,
                   const std::vector<std::pair<OrderedJson, std::string>>& entities, Splices& splices) {
  for (const Node& entry : project.document().root().children("toc")) {
    // LDtk 1.5 has the second, and leaves the first empty.
    const char* key = entry.has("instancesData") ? "instancesData" : "instances";
    std::set<std::size_t> gone;
    for (const Node& line : entry.children(key)) {
      if (removed.contains(line.child("iids").value_or(line).text("entityIid"))) gone.insert(line.offset());
    }
    std::vector<NewItem> added;
    for (const auto& [entity, layer] : entities) {
      if (entity.value("__identifier", "") != entry.text("identifier")) continue;
      const OrderedJson address = address_of(entity.value("iid", ""), layer, level);
      added.push_back(
          {written(entry.has("instancesData") ? line_of_contents(entity, address, project) : address)});
    }
    if (entry.has(key)) splices.edit_list(splices.list_of(entry, key), gone, added);
  }
}

}  // namespace levelwright::ldtk
