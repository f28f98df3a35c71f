#include "formats/ldtk/patch.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/editors/labels.hpp"
#include "formats/editors/raster.hpp"
#include "formats/ldtk/cells.hpp"
#include "formats/ldtk/definitions.hpp"
#include "formats/ldtk/entities.hpp"
#include "formats/ldtk/fields.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

/// Draws iids from all that the level holds, so that the same input gives the same ones, and another run
/// others.
class Iids {
 public:
  explicit Iids(const ProjectLevel& level) : random_(seed_of(level)) {}

  std::string next() {
    const std::uint64_t high = random_.next();
    const std::uint64_t low = random_.next();
    return fmt::format("{:08x}-{:04x}-4{:03x}-8{:03x}-{:012x}", high >> 32U, high >> 16U & 0xFFFFU,
                       high & 0xFFFU, low >> 52U, low & 0xFFFFFFFFFFFFU);
  }

 private:
  static std::uint64_t seed_of(const ProjectLevel& level) {
    std::string text = level.content.document().text() + level.name;
    std::erase(text, '\r');
    return hash_of(text);
  }

  Random random_;
};

bool has_own_layer(const ProjectLevel& level) {
  const std::vector<Node> layers = level.content.children("layerInstances");
  return std::any_of(layers.begin(), layers.end(),
                     [](const Node& layer) { return layer.text("__identifier") == kOwnLayer; });
}

class ProjectPatcher {
 public:
  ProjectPatcher(const Project& project, const ProjectLevel& level, const Drawing& drawing,
                 const MapChanges& changes)
      : project_(project),
        level_(level),
        drawing_(drawing),
        changes_(changes),
        iids_(level),
        definitions_(project, splices_of(project.document())),
        own_layer_(drawing.layers.size()) {
    for (const MapLayer& layer : drawing.layers) {
      if (layer.name == kOwnLayer && layer.sort == MapLayer::Sort::objects) own_layer_ = layers_.size();
      layers_.push_back({layer.node.value().text("iid"), layer.shift, layer.tile_size.x});
    }
  }

  Source run() {
    const auto is_own = [](const Addition& addition) { return !addition.layer; };
    const bool uses_own_layer = std::any_of(changes_.additions.begin(), changes_.additions.end(), is_own);
    if (uses_own_layer) define_own_layer();
    for (std::size_t at = 0; at < changes_.additions.size(); ++at) new_iids_.push_back(iids_.next());
    for (std::size_t at = 0; at < changes_.additions.size(); ++at) add(changes_.additions[at], new_iids_[at]);
    for (std::size_t layer = 0; layer < drawing_.layers.size(); ++layer) edit_entities(layer);
    if (uses_own_layer) {
      add_own_layers();
      definitions_.write();
    }
    edit_contents(project_, level_, gone_, written_, splices_of(project_.document()));
    set_cells(project_, level_, drawing_, changes_.tiles, splices_of(level_.content.document()));
    return source();
  }

 private:
  Splices& splices_of(const Document& document) {
    return splices_.try_emplace(document.file(), document).first->second;
  }

  void define_own_layer() {
    own_definition_ =
        definitions_.layer(static_cast<int>(std::max(1L, std::lround(changes_.frame.cell_width))));
    if (own_layer_ == layers_.size())
      layers_.push_back({iids_.next(), {}, std::max(1.0, own_definition_.value("gridSize", 1.0))});
  }

  /// `field` may refer to it already, and it may be in another level.
  OrderedJson address_for(const LinkEnd& end, const OrderedJson& field) const {
    if (end.addition)
      return address_of(new_iids_[*end.addition],
                        layers_[changes_.additions[*end.addition].layer.value_or(own_layer_)].iid, level_);
    const OrderedJson value = field.value("__value", OrderedJson());
    for (const OrderedJson& old : value.is_array() ? value : OrderedJson::array({value})) {
      if (old.is_object() && old.value("entityIid", "") == end.id) return old;
    }
    for (std::size_t at = 0; at < drawing_.layers.size(); ++at) {
      const std::vector<MapObject>& objects = drawing_.layers[at].objects;
      if (std::any_of(objects.begin(), objects.end(),
                      [&](const MapObject& object) { return object.id == end.id; }))
        return address_of(end.id, layers_[at].iid, level_);
    }
    throw std::logic_error("a wire ends at an entity that is not in the level");
  }

  void relink(OrderedJson& entity, const NewLinks& links) const {
    if (links.empty()) return;
    for (OrderedJson& field : entity["fieldInstances"]) {
      const auto ends = links.find(field.value("__identifier", ""));
      if (ends == links.end()) continue;
      std::vector<OrderedJson> targets;
      for (const LinkEnd& end : ends->second) targets.push_back(address_for(end, field));
      set_references(field, targets);
    }
  }

  /// On our own layer it has the definition's size, standing on the addition's cells, if that reads back the
  /// same.
  Box own_box_for(const Addition& addition, const OrderedJson& definition) const {
    const Box& cells = addition.box;
    const double middle = (cells.left + cells.right) / 2;
    const double half = definition.value("width", 0.0) / 2;
    const Box usual{middle - half, cells.bottom - definition.value("height", 0.0), middle + half,
                    cells.bottom};
    return addition.is_entity || area_under(usual, changes_.frame) == area_under(cells, changes_.frame)
               ? usual
               : cells;
  }

  /// Our own layer links by whichever field can hold the references.
  static NewLinks own_links_for(const Addition& addition, const OrderedJson& definition) {
    for (const auto& [name, ends] : addition.links) {
      for (const OrderedJson& field : definition.at("fieldDefs")) {
        if (holds_references(field, ends.size())) return {{field.value("identifier", ""), ends}};
      }
    }
    return {};
  }

  OrderedJson copy_of(const Node& model) const {
    Splices copy(model.document());
    // Level files count their paths from their project's folder too.
    if (has_extension(model.document().file(), ".ldtk"))
      rebase(references_in(model), model.document().file(), project_.path(), copy);
    return OrderedJson::parse(copy.result_for(model));
  }

  void add(const Addition& addition, const std::string& iid) {
    const std::size_t index = addition.layer.value_or(own_layer_);
    const EntityLayer& layer = layers_[index];
    const MapObject& model = addition.model;
    Box box = addition.box;
    NewLinks links = addition.links;
    OrderedJson entity;
    if (model.node) {
      entity = copy_of(*model.node);
    } else {
      const OrderedJson definition =
          addition.layer ? OrderedJson::parse(project_.entity_called(model.traits.type).value().written())
                         : definitions_.entity(addition);
      if (!addition.layer) box = own_box_for(addition, definition);
      if (!addition.layer) links = own_links_for(addition, definition);
      const Cell cell =
          footing_of(outline_of(box), {}, {layer.shift.x, layer.shift.y, layer.grid, layer.grid});
      entity = entity_instance(definition, model.traits, cell, project_, level_);
    }
    if (entity.contains("iid")) entity["iid"] = iid;
    place_entity(entity, box, layer, level_, model.node.has_value());
    relink(entity, links);
    if (const std::optional<Node> own =
            addition.label ? free_field_of(model, addition.label->key) : std::nullopt) {
      for (OrderedJson& field : entity["fieldInstances"]) {
        if (field.value("__identifier", "") == own->text("__identifier"))
          set_label(field, addition.label.value().value);
      }
    }
    added_[index].push_back(entity);
    written_.emplace_back(std::move(entity), layer.iid);
  }

  void edit_entities(std::size_t index) {
    const MapLayer& layer = drawing_.layers[index];
    std::set<std::size_t> removed = changes_.removed_from(layer);
    std::vector<NewItem> items;
    for (std::size_t at = 0; at < layer.objects.size(); ++at) {
      const MapObject& object = layer.objects[at];
      const auto altered = std::find_if(changes_.alterations.begin(), changes_.alterations.end(),
                                        [&](const Alteration& one) { return one.object == &object; });
      if (changes_.removed.contains(&object) || altered != changes_.alterations.end())
        gone_.insert(object.id);
      if (changes_.removed.contains(&object) || altered == changes_.alterations.end()) continue;
      OrderedJson entity = OrderedJson::parse(object.node.value().written());
      if (altered->box) place_entity(entity, *altered->box, layers_[index], level_, false);
      relink(entity, altered->links);
      removed.insert(object.node.value().offset());
      items.push_back({written(entity), at});
      written_.emplace_back(std::move(entity), layers_[index].iid);
    }
    for (const Restoration& one : changes_.restorations) {
      if (one.layer != index) continue;
      items.push_back({one.text, one.before, true});
      written_.emplace_back(OrderedJson::parse(one.text), layers_[index].iid);
    }
    for (const OrderedJson& entity : added_[index]) items.push_back({written(entity)});
    Splices& splices = splices_of(level_.content.document());
    if (!removed.empty() || !items.empty())
      splices.edit_list(splices.list_of(layer.node.value(), "entityInstances"), removed, items);
  }

  /// Every level has an instance of every layer.
  void add_own_layers() {
    for (const ProjectLevel& level : project_.levels()) {
      if (has_own_layer(level)) continue;
      const bool is_edited = &level == &level_;
      OrderedJson layer =
          layer_instance(own_definition_, level.content, is_edited ? layers_[own_layer_].iid : iids_.next());
      if (is_edited) layer["entityInstances"] = added_[own_layer_];
      Splices& splices = splices_of(level.content.document());
      splices.edit_list(splices.list_of(level.content, "layerInstances"), {}, {{written(layer), 0}});
    }
  }

  Source source() {
    const auto bytes_of = [&](const Document& document) {
      return document.bytes_for(splices_of(document).result());
    };
    Source source{project_.path(), bytes_of(project_.document())};
    for (const ProjectLevel& level : project_.levels()) {
      if (level.is_external())
        source.unsaved[level.content.document().file()] = bytes_of(level.content.document());
    }
    return source;
  }

  const Project& project_;
  const ProjectLevel& level_;
  const Drawing& drawing_;
  const MapChanges& changes_;
  Iids iids_;
  std::map<std::string, Splices> splices_;  // by file
  Definitions definitions_;
  OrderedJson own_definition_;
  std::vector<EntityLayer> layers_;  // those of the drawing, and then our own if that is new
  std::size_t own_layer_;
  std::vector<std::string> new_iids_;
  std::map<std::size_t, std::vector<OrderedJson>> added_;  // by layer
  std::set<std::string> gone_;                             // the iids of what is removed or rewritten
  std::vector<std::pair<OrderedJson, std::string>> written_;
};

}  // namespace

Source patched_project(const Project& project, const ProjectLevel& level, const Drawing& drawing,
                       const MapChanges& changes) {
  try {
    return ProjectPatcher(project, level, drawing, changes).run();
  } catch (const OrderedJson::exception&) {
    throw InputError(
        {project.path()},
        "an entity or its definition lacks something that LDtk writes; save the project again from LDtk");
  }
}

}  // namespace levelwright::ldtk
