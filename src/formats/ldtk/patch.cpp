#include "formats/ldtk/patch.hpp"

#include <fmt/format.h>

#include <cmath>
#include <filesystem>
#include <utility>

#include "formats/editors/raster.hpp"
#include "formats/ldtk/definitions.hpp"
#include "support/random.hpp"

namespace levelwright::ldtk {
namespace {

namespace fs = std::filesystem;

/// Draws iids from all that the level holds, so that the same input gives the same ones, and another run
/// others.
class Iids {
 public:
  explicit Iids(const ProjectLevel& level) : random_(hash_of(level.content.document().text() + level.name)) {}

  std::string next() {
    const std::uint64_t high = random_.next();
    const std::uint64_t low = random_.next();
    return fmt::format("{:08x}-{:04x}-4{:03x}-8{:03x}-{:012x}", high >> 32U, high >> 16U & 0xFFFFU,
                       high & 0xFFFU, low >> 52U, low & 0xFFFFFFFFFFFFU);
  }

 private:
  /// FNV-1a.
  static std::uint64_t hash_of(std::string_view text) {
    std::uint64_t hash = 0xCBF29CE484222325U;
    for (const char letter : text) {
      if (letter != '\r') hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3U;
    }
    return hash;
  }

  Random random_;
};

std::optional<Node> own_layer_of(const ProjectLevel& level) {
  for (const Node& layer : level.content.children("layerInstances")) {
    if (layer.text("__identifier") == kOwnLayer) return layer;
  }
  return std::nullopt;
}

class Patcher {
 public:
  Patcher(const Project& project, const ProjectLevel& level, const MapChanges& changes)
      : project_(project),
        level_(level),
        changes_(changes),
        iids_(level),
        own_layer_(own_layer_of(level)),
        definitions_(project, splices_of(project.document())) {}

  Package run(const std::string& path) {
    std::vector<OrderedJson> entities;
    if (!changes_.additions.empty()) {
      layer_definition_ =
          definitions_.layer(static_cast<int>(std::max(1L, std::lround(changes_.frame.cell_width))));
      layer_iid_ = own_layer_ ? own_layer_->text("iid") : iids_.next();
      entities = new_entities();
      add_layers(entities);
      definitions_.write();
      list_in_contents(entities);
    }
    for (const Node& layer : level_.content.children("layerInstances"))
      edit_entities(layer, own_layer_ && own_layer_->offset() == layer.offset() ? entities
                                                                                : std::vector<OrderedJson>{});
    return package(path);
  }

 private:
  Splices& splices_of(const Document& document) {
    return splices_.try_emplace(document.file(), document).first->second;
  }

  OrderedJson address_of(const std::string& entity, const std::string& layer) const {
    return {{"entityIid", entity},
            {"layerIid", layer},
            {"levelIid", level_.content.text("iid")},
            {"worldIid", level_.world_iid}};
  }

  OrderedJson address_of_old(const std::string& iid) const {
    for (const Node& layer : level_.content.children("layerInstances")) {
      for (const Node& entity : layer.children("entityInstances")) {
        if (entity.text("iid") == iid) return address_of(iid, layer.text("iid"));
      }
    }
    throw std::logic_error("a wire ends at an entity that is not in the level");
  }

  /// The definition's own size, standing on the addition's cells, if that reads back as the same cells.
  Box box_for(const Addition& addition, const OrderedJson& definition) const {
    const Box cells = box_of(addition.area, changes_.frame);
    const double middle = (cells.left + cells.right) / 2;
    const double half = definition.value("width", 0.0) / 2;
    const Box usual{middle - half, cells.bottom - definition.value("height", 0.0), middle + half,
                    cells.bottom};
    const Area anywhere{{}, {kLongestSide, kLongestSide}};
    const bool reads_alike = cells_under(outline_of(usual), changes_.frame, anywhere) ==
                             cells_under(outline_of(cells), changes_.frame, anywhere);
    return addition.is_entity || reads_alike ? usual : cells;
  }

  OrderedJson entity_for(const Addition& addition, const std::string& iid,
                         const std::vector<OrderedJson>& targets) {
    const OrderedJson& definition = definitions_.entity(addition, box_of(addition.area, changes_.frame));
    const Box box = box_for(addition, definition);
    const Point pivot{definition.value("pivotX", 0.0), definition.value("pivotY", 0.0)};
    const Point shift = own_layer_ ? Point{own_layer_->number("__pxTotalOffsetX", 0),
                                           own_layer_->number("__pxTotalOffsetY", 0)}
                                   : Point{};
    const long x = std::lround(box.left + pivot.x * box.width() - shift.x);
    const long y = std::lround(box.top + pivot.y * box.height() - shift.y);
    const double grid = std::max(1.0, layer_definition_.value("gridSize", 1.0));
    const auto cell_of = [&](long pixels, double share) {
      return std::lround(std::floor((static_cast<double>(pixels) - (share == 1 ? 1 : 0)) / grid));
    };
    OrderedJson entity{
        {"__identifier", definition.at("identifier")},
        {"__grid", {cell_of(x, pivot.x), cell_of(y, pivot.y)}},
        {"__pivot", {definition.value("pivotX", OrderedJson(0)), definition.value("pivotY", OrderedJson(0))}},
        {"__tags", definition.value("tags", OrderedJson::array())},
        {"__tile", definition.value("tileRect", OrderedJson())},
        {"__smartColor", definition.value("color", "#808080")},
        {"iid", iid},
        {"width", std::lround(box.width())},
        {"height", std::lround(box.height())},
        {"defUid", definition.at("uid")},
        {"px", {x, y}},
        {"fieldInstances", OrderedJson::array()}};
    bool has_referred = targets.empty();
    for (const OrderedJson& field : definition.at("fieldDefs")) {
      const bool refers = holds_references(field, addition) && !std::exchange(has_referred, true);
      entity["fieldInstances"].push_back(
          refers
              ? reference_instance(field, targets)
              : field_instance(field, find_note(addition.traits.properties, field.value("identifier", ""))));
    }
    if (level_.has_world_position)
      entity.update({{"__worldX", x + std::lround(level_.content.number("worldX", 0))},
                     {"__worldY", y + std::lround(level_.content.number("worldY", 0))}});
    return entity;
  }

  std::vector<OrderedJson> new_entities() {
    std::vector<std::string> iids(changes_.additions.size());
    for (std::string& iid : iids) iid = iids_.next();
    std::vector<OrderedJson> entities;
    for (const Addition& addition : changes_.additions) {
      std::vector<OrderedJson> targets;
      for (const std::size_t other : addition.opens) targets.push_back(address_of(iids[other], layer_iid_));
      for (const std::string& iid : addition.opens_ids) targets.push_back(address_of_old(iid));
      entities.push_back(entity_for(addition, iids[entities.size()], targets));
    }
    return entities;
  }

  /// Every level has an instance of every layer.
  void add_layers(const std::vector<OrderedJson>& entities) {
    for (const ProjectLevel& level : project_.levels()) {
      if (own_layer_of(level)) continue;
      const bool is_edited = &level == &level_;
      OrderedJson layer =
          layer_instance(layer_definition_, level.content, is_edited ? layer_iid_ : iids_.next());
      if (is_edited) layer["entityInstances"] = entities;
      Splices& splices = splices_of(level.content.document());
      splices.edit_list(list_of(level.content, "layerInstances", splices), {}, {written(layer)},
                        /*at_front=*/true);
    }
  }

  /// The table of contents lists the instances of the entities that are flagged for it.
  void list_in_contents(const std::vector<OrderedJson>& entities) {
    Splices& splices = splices_of(project_.document());
    for (const Node& entry : project_.document().root().children("toc")) {
      std::vector<std::string> added;
      for (const OrderedJson& entity : entities) {
        if (entity.at("__identifier") != entry.text("identifier")) continue;
        added.push_back(written({{"iids", address_of(entity.at("iid"), layer_iid_)},
                                 {"worldX", entity.value("__worldX", entity.at("px").at(0))},
                                 {"worldY", entity.value("__worldY", entity.at("px").at(1))},
                                 {"widPx", entity.at("width")},
                                 {"heiPx", entity.at("height")},
                                 {"fields", OrderedJson::object()}}));
      }
      if (entry.has("instancesData")) splices.edit_list(list_of(entry, "instancesData", splices), {}, added);
    }
  }

  void edit_entities(const Node& layer, const std::vector<OrderedJson>& entities) {
    const std::set<std::size_t> removed = changes_.removed_among(layer.children("entityInstances"));
    std::vector<std::string> added(entities.size());
    std::transform(entities.begin(), entities.end(), added.begin(), written);
    Splices& splices = splices_of(layer.document());
    if (!removed.empty() || !added.empty())
      splices.edit_list(list_of(layer, "entityInstances", splices), removed, added);
  }

  Package package(const std::string& path) {
    const Document& main = project_.document();
    Package package{{{path, ""}}};
    Source written{path == "-" ? main.file() : path, "", level_.name};
    for (const ProjectLevel& level : project_.levels()) {
      if (!level.is_external()) continue;
      if (path == "-")
        throw InputError({main.file()}, "its levels are in files of their own; name a file to write");
      const Document& document = level.content.document();
      const std::string relative = fs::path(path).stem() / fs::path(document.file()).filename();
      if (relative != level.entry.text("externalRelPath"))
        splices_of(main).set(level.entry.offset(), "externalRelPath", relative);
      rebase(references_in(document), main.file(), path, splices_of(document));
      written.unsaved.insert(
          package.files.emplace_back(resolve(path, relative), splices_of(document).result()));
    }
    rebase(references_in(main), main.file(), path, splices_of(main));
    written.bytes = package.files[0].second = splices_of(main).result();
    package.written = std::move(written);
    return package;
  }

  const Project& project_;
  const ProjectLevel& level_;
  const MapChanges& changes_;
  Iids iids_;
  std::optional<Node> own_layer_;
  std::map<std::string, Splices> splices_;  // by file
  Definitions definitions_;
  OrderedJson layer_definition_;
  std::string layer_iid_;
};

}  // namespace

Package patched(const Project& project, const ProjectLevel& level, const MapChanges& changes,
                const std::string& path) {
  return Patcher(project, level, changes).run(path);
}

}  // namespace levelwright::ldtk
