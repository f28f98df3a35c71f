#include "formats/tiled/patch.hpp"

#include <climits>

#include "formats/tiled/object_writer.hpp"
#include "formats/tiled/tile_data.hpp"

namespace levelwright::tiled {
namespace {

/// The map's counter may be missing, or too low.
int next_id(const Node& root, const char* counter, const char* list) {
  constexpr double kHighest = INT_MAX / 2.0;
  double next = root.number(counter, 1);
  for (std::vector<Node> parents{root}; !parents.empty();) {
    const Node parent = parents.back();
    parents.pop_back();
    for (const Node& node : parent.children(list)) next = std::max(next, node.number("id", 0) + 1);
    for (const Node& layer : parent.children("layers")) parents.push_back(layer);
  }
  if (next > kHighest) root.fail("its ids have run out; renumber them");
  return static_cast<int>(std::max(next, 1.0));
}

class Patcher {
 public:
  Patcher(const Map& map, const Drawing& drawing, const MapChanges& changes)
      : map_(map),
        drawing_(drawing),
        changes_(changes),
        root_(map.document().root()),
        splices_(map.document()),
        first_id_(next_id(root_, "nextobjectid", "objects")),
        writer_(map, first_id_) {
    for (std::size_t at = 0; at < drawing.layers.size(); ++at) {
      if (drawing.layers[at].sort == MapLayer::Sort::objects && drawing.layers[at].name == kOwnLayer)
        own_layer_ = at;
    }
  }

  std::string run() {
    set_tiles();
    for (const auto& [object, box, links] : changes_.alterations)
      writer_.alter(*object, box, {}, links, splices_);
    for (std::size_t layer = 0; layer < drawing_.layers.size(); ++layer) edit_objects(layer);
    if (!own_layer_) add_own_layer();
    const auto has_id = [](const Addition& addition) {
      return !addition.model.node || addition.model.node->has("id");
    };
    const std::vector<Addition>& additions = changes_.additions;
    if (!additions.empty() &&
        (root_.has("nextobjectid") || std::any_of(additions.begin(), additions.end(), has_id)))
      splices_.set(root_.offset(), "nextobjectid", first_id_ + static_cast<int>(additions.size()));
    return splices_.result();
  }

 private:
  void set_tiles() {
    std::map<std::size_t, std::map<Cell, std::uint32_t>> by_layer;
    for (const auto& [layer, cell, tile] : changes_.tiles)
      by_layer[layer][cell] = tile ? map_.tilesets().gid_of(*tile) : 0;
    for (const auto& [layer, gids] : by_layer)
      set_gids(drawing_.layers[layer], gids, drawing_.is_infinite, splices_);
  }

  void edit_objects(std::size_t index) {
    const MapLayer& layer = drawing_.layers[index];
    std::vector<NewItem> added;
    for (std::size_t at = 0; at < changes_.additions.size(); ++at) {
      const Addition& addition = changes_.additions[at];
      if ((addition.layer ? addition.layer : own_layer_) == index)
        added.push_back(writer_.text_of(addition, at, layer.shift));
    }
    const std::set<std::size_t> removed = changes_.removed_from(layer);
    const auto is_here = [&](const Restoration& one) { return one.layer == index; };
    if (added.empty() && removed.empty() &&
        std::none_of(changes_.restorations.begin(), changes_.restorations.end(), is_here))
      return;
    const std::size_t list = splices_.list_of(layer.node.value(), "objects");
    for (const Restoration& one : changes_.restorations) {
      // In XML the layer's properties come before its objects.
      if (is_here(one))
        added.push_back({one.text, one.before + splices_.items_of(list).size() - layer.objects.size(), true});
    }
    splices_.edit_list(list, removed, added);
  }

  void add_own_layer() {
    std::vector<OrderedJson> objects;
    for (std::size_t at = 0; at < changes_.additions.size(); ++at) {
      if (!changes_.additions[at].layer) objects.push_back(writer_.made_anew(changes_.additions[at], at, {}));
    }
    if (objects.empty()) return;
    const int id = root_.has("nextlayerid") ? next_id(root_, "nextlayerid", "layers") : 0;
    if (id != 0) splices_.set(root_.offset(), "nextlayerid", id + 1);
    splices_.edit_list(
        splices_.list_of(root_, "layers"), {},
        {{writer_.written("objectgroup", object_layer(kOwnLayer, id, objects, writer_.dialect()))}});
  }

  const Map& map_;
  const Drawing& drawing_;
  const MapChanges& changes_;
  Node root_;
  Splices splices_;
  int first_id_;
  ObjectWriter writer_;
  std::optional<std::size_t> own_layer_;
};

}  // namespace

std::string patched_text(const Map& map, const Drawing& drawing, const MapChanges& changes) {
  return Patcher(map, drawing, changes).run();
}

}  // namespace levelwright::tiled
