#include "formats/tiled/object_writer.hpp"

#include "formats/editors/labels.hpp"
#include "formats/editors/raster.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

void relabel(const MapObject& model, const WireLabel& label, Splices& copy) {
  const std::optional<Node> property = free_field_of(model, label.key);
  if (label.key == "name" && (!property || !model.traits.name.empty())) {
    copy.set(model.node.value().offset(), "name", label.value);
  } else if (property && property->text("type") == "int") {
    copy.set(property->offset(), "value", parse_integer(label.value).value_or(0));
  } else if (property) {
    copy.set(property->offset(), "value", label.value);
  }
}

}  // namespace

ObjectWriter::ObjectWriter(const Map& map, int first_id) : map_(map), first_id_(first_id) {
  const std::string version = map.document().root().text("version");
  dialect_.is_xml = map.document().is_xml();
  dialect_.class_key = version == "1.9" ? "class" : "type";
  dialect_.properties_by_name =
      !dialect_.is_xml && (version.empty() || version == "1" || version == "1.0" || version == "1.1");
}

std::string ObjectWriter::written(std::string_view element, const OrderedJson& value) const {
  return dialect_.is_xml ? to_xml(element, value)
                         : value.dump(1, ' ', false, OrderedJson::error_handler_t::replace);
}

NewItem ObjectWriter::text_of(const Addition& addition, std::size_t index, Point shift) const {
  const MapObject& model = addition.model;
  if (!model.node) return {written("object", made_anew(addition, index, shift))};
  const Node& node = *model.node;
  Splices copy(node.document());
  if (node.has("id") || map_.document().root().has("nextobjectid"))
    copy.set(node.offset(), "id", first_id_ + static_cast<int>(index));
  if (node.has("gid") && model.traits.tile)
    copy.set(node.offset(), "gid", map_.tilesets().gid_of(*model.traits.tile));
  alter(model, addition.box, {shift.x - addition.model_shift.x, shift.y - addition.model_shift.y},
        addition.links, copy);
  if (addition.label) relabel(model, *addition.label, copy);
  rebase(references_in(node, map_.types()), node.document().file(), map_.path(), copy);
  return {.text = copy.result_for(node), .is_verbatim = true};
}

OrderedJson ObjectWriter::made_anew(const Addition& addition, std::size_t index, Point shift) const {
  const Box box = addition.box.moved({-shift.x, -shift.y});
  const int id = first_id_ + static_cast<int>(index);
  OrderedJson object;
  if (const std::string& file = addition.model.template_file; !file.empty()) {
    const Box own = box_of(map_.instance_of(file).outline);
    object = {{"id", id},
              {"template", reference_to(file, map_.path())},
              {"x", pixels(box.left - own.left)},
              {"y", pixels(box.top - own.top)}};
    if (box.width() != own.width() || box.height() != own.height())
      object.update({{"width", pixels(box.width())}, {"height", pixels(box.height())}});
  } else {
    Traits traits = addition.model.traits;
    const std::uint32_t gid = traits.tile ? map_.tilesets().gid_of(*traits.tile) : 0;
    Notes inherited = defaults_of(traits.type, map_.types()).values;
    Point position{box.left, box.top};
    if (gid != 0) {
      const Tile tile = map_.tilesets().tile(gid, map_.document().root(), "an addition");
      const Point scale{box.width() / std::max(tile.size.x, 1.0), box.height() / std::max(tile.size.y, 1.0)};
      position = {box.left + tile.alignment.x * box.width() - tile.offset.x * scale.x,
                  box.top + tile.alignment.y * box.height() - tile.offset.y * scale.y};
      inherited = tile.traits.properties;
      if (addition.layer && traits.type == tile.traits.type) traits.type.clear();
    }
    // As Tiled does, an object holds only what differs from its tile and its class.
    std::erase_if(traits.properties, [&](const auto& property) {
      return addition.layer && std::find(inherited.begin(), inherited.end(), property) != inherited.end();
    });
    object = plain_object(id, traits, gid, position, {box.width(), box.height()}, dialect_);
  }
  if (addition.label && addition.label->key == "name") object["name"] = addition.label->value;
  for (const auto& [field, ends] : addition.links)
    add_links(object, field, ids_of(ends, first_id_), 0, dialect_);
  return object;
}

void ObjectWriter::alter(const MapObject& object, const std::optional<Box>& box, Point shift,
                         const NewLinks& links, Splices& splices) const {
  const Node& node = object.node.value();
  const Box old = box_of(object.outline);
  const Box now = box.value_or(old);
  const auto set = [&](const char* key, double before, double after) {
    if (pixels(before) != pixels(after)) splices.set(node.offset(), key, pixels(after));
  };
  set("x", node.number("x", 0), node.number("x", 0) + now.left - old.left - shift.x);
  set("y", node.number("y", 0), node.number("y", 0) + now.top - old.top - shift.y);
  set("width", old.width(), now.width());
  set("height", old.height(), now.height());
  relink(object, links, splices);
}

void ObjectWriter::relink(const MapObject& object, const NewLinks& links, Splices& splices) const {
  OrderedJson more;
  for (const auto& [field, ends] : links) {
    std::vector<int> ids = ids_of(ends, first_id_);
    std::size_t filled = 0;
    for (const ObjectLink& link : object.links) {
      if (link.field != field || !link.holder) continue;
      splices.set(link.holder->offset(), link.key, filled < ids.size() ? ids[filled] : 0);
      ++filled;
    }
    // A game reads no numbered properties but ours, and a member cannot be added without its class.
    if (field != "opens")
      ids.resize(std::min<std::size_t>(ids.size(), field.find('.') == std::string::npos ? 1 : 0));
    add_links(more, field, ids, filled, dialect_);
  }
  if (!more.is_null()) append_properties(object.node.value(), more, splices);
}

void ObjectWriter::append_properties(const Node& object, const OrderedJson& more, Splices& splices) const {
  std::optional<std::size_t> list;
  if (dialect_.is_xml) {
    for (const Span child : splices.items_of(object.offset())) {
      if (std::string_view(object.document().text()).substr(child.first).starts_with("<properties"))
        list = child.first;
    }
  } else if (object.has("properties")) {
    if (!object.raw("properties")->is_array() || dialect_.properties_by_name) return;
    list = splices.list_of(object, "properties");
  }
  if (list) {
    std::vector<NewItem> items;
    for (const OrderedJson& property : more.at("properties"))
      items.push_back({written("property", property)});
    splices.edit_list(*list, {}, items);
  } else if (dialect_.is_xml) {
    std::string text = "<properties>";
    for (const OrderedJson& property : more.at("properties")) text += "\n " + written("property", property);
    splices.edit_list(object.offset(), {}, {{text + "\n</properties>", 0}});
  } else {
    for (const auto& [key, value] : more.items()) splices.set(object.offset(), key, value);
  }
}

}  // namespace levelwright::tiled
