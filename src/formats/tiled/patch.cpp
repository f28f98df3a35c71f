#include "formats/tiled/patch.hpp"

#include <climits>

#include "formats/tiled/objects.hpp"
#include "formats/tiled/tile_data.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

class Patcher {
 public:
  Patcher(const Map& map, MapChanges changes)
      : map_(map),
        document_(map.document()),
        root_(document_.root()),
        changes_(std::move(changes)),
        splices_(document_) {
    const std::string version = root_.text("version");
    dialect_.is_xml = document_.is_xml();
    dialect_.class_key = version == "1.9" ? "class" : "type";
    dialect_.properties_by_name =
        !dialect_.is_xml && (version.empty() || version == "1" || version == "1.0" || version == "1.1");
    find_layers(root_, {});
  }

  std::string run(const std::string& path) {
    for (const auto& [chunk, cells] : changes_.erased) erase_tiles(*chunk, cells, document_, splices_);
    const std::vector<OrderedJson> objects = new_objects();
    for (const Node& layer : layers_)
      edit_objects(
          layer, own_layer_ && own_layer_->offset() == layer.offset() ? objects : std::vector<OrderedJson>{});
    if (!own_layer_ && !objects.empty()) add_layer(objects);
    rebase(references_in(document_), document_.file(), path, splices_);
    return splices_.result();
  }

 private:
  void find_layers(const Node& parent, Point shift) {
    for (const Node& layer : parent.children("layers")) {
      const Point own_shift{shift.x + layer.number("offsetx", 0), shift.y + layer.number("offsety", 0)};
      layers_.push_back(layer);
      if (layer.text("type") == "objectgroup" && layer.text("name") == kOwnLayer) {
        own_layer_ = layer;
        own_shift_ = own_shift;
      }
      find_layers(layer, own_shift);
    }
  }

  /// The map's counter may be missing, or too low.
  int next_id(const char* counter, const std::vector<Node>& nodes) const {
    constexpr double kHighest = INT_MAX / 2.0;
    double next = root_.number(counter, 1);
    for (const Node& node : nodes) next = std::max(next, node.number("id", 0) + 1);
    if (next > kHighest) root_.fail("its ids have run out; renumber them");
    return static_cast<int>(std::max(next, 1.0));
  }

  std::vector<OrderedJson> new_objects() {
    if (changes_.additions.empty()) return {};
    std::vector<Node> old_objects;
    for (const Node& layer : layers_) {
      for (const Node& object : layer.children("objects")) old_objects.push_back(object);
    }
    for (Addition& addition : changes_.additions) {
      // Tile objects are written by their bottom left corner.
      const std::uint32_t gid = addition.traits.gid;
      const Point alignment = gid != 0 ? map_.tilesets().tile(gid, root_, "an addition").alignment : Point{};
      if (alignment.x != 0 || alignment.y != 1) addition.traits.gid = 0;
    }
    const int first = next_id("nextobjectid", old_objects);
    splices_.set(root_.offset(), "nextobjectid", first + static_cast<int>(changes_.additions.size()));
    return objects_for(changes_, first, own_shift_, dialect_);
  }

  std::string written(std::string_view element, const OrderedJson& value) const {
    return dialect_.is_xml ? to_xml(element, value)
                           : value.dump(1, ' ', false, OrderedJson::error_handler_t::replace);
  }

  std::size_t list_of(const Node& node, const char* key) const {
    if (dialect_.is_xml) return node.offset();
    if (node.raw(key) == nullptr || !node.raw(key)->is_array())
      node.fail(std::string("this has no list of ") + key + "; save the map again from Tiled");
    return splices_.value_of(node.offset(), key).value().first;
  }

  void edit_objects(const Node& layer, const std::vector<OrderedJson>& objects) {
    const std::set<std::size_t> removed = changes_.removed_among(layer.children("objects"));
    std::vector<std::string> added;
    added.reserve(objects.size());
    for (const OrderedJson& object : objects) added.push_back(written("object", object));
    if (!removed.empty() || !added.empty()) splices_.edit_list(list_of(layer, "objects"), removed, added);
  }

  void add_layer(const std::vector<OrderedJson>& objects) {
    const int id = root_.has("nextlayerid") ? next_id("nextlayerid", layers_) : 0;
    if (id != 0) splices_.set(root_.offset(), "nextlayerid", id + 1);
    splices_.edit_list(list_of(root_, "layers"), {},
                       {written("objectgroup", object_layer(kOwnLayer, id, objects, dialect_))});
  }

  const Map& map_;
  const Document& document_;
  Node root_;
  MapChanges changes_;
  Splices splices_;
  Dialect dialect_;
  std::vector<Node> layers_;
  std::optional<Node> own_layer_;
  Point own_shift_;
};

}  // namespace

std::string patched(const Map& map, MapChanges changes, const std::string& path) {
  return Patcher(map, std::move(changes)).run(path);
}

}  // namespace levelwright::tiled
