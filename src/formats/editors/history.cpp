#include "formats/editors/history.hpp"

#include <cmath>

#include "formats/editors/raster.hpp"
#include "formats/editors/removal.hpp"

namespace levelwright {
namespace {

RecordedObject record_of(const MapLayer& layer, std::size_t index) {
  const MapObject& object = layer.objects[index];
  const Box box = box_of(object.outline);
  return {layer.name,
          index,
          object.id,
          object.traits.type.empty() ? object.traits.name : object.traits.type,
          {box.left, box.top}};
}

/// The objects of one drawing that the other has no twin of.
std::vector<RecordedObject> objects_only_in(const Drawing& drawing, const Drawing& other, bool with_text) {
  std::multiset<std::pair<std::string_view, std::string_view>> twins;
  for (const MapLayer& layer : other.layers) {
    for (const MapObject& object : layer.objects) twins.emplace(layer.name, object.node.value().written());
  }
  std::vector<RecordedObject> objects;
  for (const MapLayer& layer : drawing.layers) {
    for (std::size_t at = 0; at < layer.objects.size(); ++at) {
      const std::string_view text = layer.objects[at].node.value().written();
      if (const auto twin = twins.find({layer.name, text}); twin != twins.end()) {
        twins.erase(twin);
      } else {
        objects.emplace_back(record_of(layer, at)).text = with_text ? text : "";
      }
    }
  }
  return objects;
}

std::optional<TileRef> tile_at(const MapLayer& layer, Cell cell, const Drawing& drawing) {
  std::optional<TileRef> top;
  for (const Chunk& chunk : layer.chunks) {
    const std::uint32_t kind = chunk.kinds.value_or(Cell{} + (cell - chunk.first), 0);
    if (kind != 0) top = drawing.kinds[kind].tile;
  }
  return top;
}

std::vector<const MapLayer*> painted_layers(const Drawing& drawing) {
  std::vector<const MapLayer*> layers;
  for (const MapLayer& layer : drawing.layers) {
    if (layer.can_be_painted()) layers.push_back(&layer);
  }
  return layers;
}

Point fixed_size_of(const Drawing& drawing) {
  return drawing.is_infinite ? Point{} : Point{drawing.bounds.width(), drawing.bounds.height()};
}

/// Editors round when they save.
bool are_close(Point first, Point second) {
  return std::abs(first.x - second.x) < 0.5 && std::abs(first.y - second.y) < 0.5;
}

class Reverter {
 public:
  Reverter(const MapFile& file, const RecordedRun& run)
      : file_(file),
        run_(run),
        level_(file.find_level(run.level.empty() ? std::nullopt : std::optional(run.level))) {
    Warnings not_our_concern;
    drawing_ = file.draw(level_, not_our_concern);
  }

  Reversal run() {
    Reversal reversal{{}, {run_.level}, {run_.level}};
    const auto list_for = [&](bool is_done) -> RecordedRun& {
      return is_done ? reversal.taken_back : reversal.left;
    };
    for (const RecordedObject& object : run_.added) list_for(take_out(object)).added.push_back(object);
    std::map<std::string, std::size_t> put_back;  // by layer
    for (const RecordedObject& object : run_.removed)
      list_for(has_its_size() && restore(object, put_back[object.layer]++)).removed.push_back(object);
    for (const RecordedTile& tile : run_.tiles)
      list_for(has_its_size() && restore(tile)).tiles.push_back(tile);
    unlink();
    reversal.file = file_.patched(level_, *drawing_, changes_);
    return reversal;
  }

 private:
  bool has_its_size() const { return are_close(fixed_size_of(*drawing_), run_.size); }

  bool is_replaced(const std::string& id) const {
    return !id.empty() && std::any_of(run_.removed.begin(), run_.removed.end(),
                                      [&](const RecordedObject& old) { return old.id == id; });
  }

  bool take_out(const RecordedObject& wanted) {
    // An object that the run changed only goes if its old self can come back.
    const bool may_go = !is_replaced(wanted.id) || has_its_size();
    for (const MapLayer& layer : drawing_->layers) {
      for (std::size_t at = 0; may_go && at < layer.objects.size(); ++at) {
        const RecordedObject own = record_of(layer, at);
        if (own.id == wanted.id && own.title == wanted.title && own.layer == wanted.layer &&
            are_close(own.place, wanted.place) && changes_.removed.insert(&layer.objects[at]).second)
          return true;
      }
    }
    not_found_.insert(wanted.id);
    return false;
  }

  bool restore(const RecordedObject& wanted, std::size_t earlier) {
    std::optional<std::size_t> found;
    bool is_there = !wanted.id.empty() && not_found_.contains(wanted.id);
    for (std::size_t at = 0; at < drawing_->layers.size(); ++at) {
      const MapLayer& layer = drawing_->layers[at];
      if (!found && layer.sort == MapLayer::Sort::objects && layer.name == wanted.layer) found = at;
      for (const MapObject& object : layer.objects)
        is_there =
            is_there || (!wanted.id.empty() && object.id == wanted.id && !changes_.removed.contains(&object));
    }
    if (!found || is_there) return false;
    // It goes behind as many of the objects that stay as it was behind.
    const std::vector<MapObject>& objects = drawing_->layers[*found].objects;
    std::size_t before = 0;
    for (std::size_t kept = earlier; kept < wanted.index && before < objects.size(); ++before)
      kept += changes_.removed.contains(&objects[before]) ? 0U : 1U;
    changes_.restorations.push_back({*found, before, wanted.text});
    return true;
  }

  bool restore(const RecordedTile& tile) {
    const std::vector<const MapLayer*> layers = painted_layers(*drawing_);
    const auto has_its_name = [&](const MapLayer* layer) { return layer->name == tile.layer; };
    const auto layer = tile.layer_index < layers.size() && has_its_name(layers[tile.layer_index])
                           ? layers.begin() + static_cast<std::ptrdiff_t>(tile.layer_index)
                           : std::find_if(layers.begin(), layers.end(), has_its_name);
    const auto holds_it = [&](const Chunk& chunk) { return chunk.area().contains(tile.cell); };
    if (layer == layers.end() || std::none_of((*layer)->chunks.begin(), (*layer)->chunks.end(), holds_it) ||
        tile_at(**layer, tile.cell, *drawing_) != tile.after ||
        (tile.before && !file_.tile_on(**layer, *tile.before)))
      return false;
    changes_.tiles.push_back(
        {static_cast<std::size_t>(*layer - drawing_->layers.data()), tile.cell, tile.before});
    return true;
  }

  /// The designer may have linked something of their own to an addition.
  void unlink() {
    MapChanges for_good{{}, {}, {}, changes_.removed};
    std::erase_if(for_good.removed, [&](const MapObject* object) { return is_replaced(object->id); });
    const Reading none;
    Removal(none, *drawing_, for_good).finish();
    changes_.alterations = std::move(for_good.alterations);
  }

  const MapFile& file_;
  const RecordedRun& run_;
  std::size_t level_;
  std::shared_ptr<const Drawing> drawing_;
  MapChanges changes_;
  std::set<std::string> not_found_;  // the ids of additions
};

}  // namespace

RecordedRun run_between(const MapFile& before, const MapFile& after, std::size_t level) {
  Warnings given_before;
  const std::shared_ptr<const Drawing> old = before.draw(level, given_before);
  const std::shared_ptr<const Drawing> now = after.draw(level, given_before);
  RecordedRun run{after.level_names().at(level),
                  objects_only_in(*now, *old, false),
                  objects_only_in(*old, *now, true),
                  {},
                  fixed_size_of(*now)};
  const std::vector<const MapLayer*> old_layers = painted_layers(*old);
  const std::vector<const MapLayer*> layers = painted_layers(*now);
  for (std::size_t at = 0; at < layers.size(); ++at) {
    std::map<Cell, std::array<const TileRef*, 2>> tiles;
    old_layers.at(at)->for_each_tile(
        [&](Cell cell, std::uint32_t kind) { tiles[cell][0] = &old->kinds[kind].tile.value(); });
    layers[at]->for_each_tile(
        [&](Cell cell, std::uint32_t kind) { tiles[cell][1] = &now->kinds[kind].tile.value(); });
    const auto given = [](const TileRef* tile) {
      return tile != nullptr ? std::optional(*tile) : std::nullopt;
    };
    for (const auto& [cell, pair] : tiles) {
      if (given(pair[0]) != given(pair[1]))
        run.tiles.push_back({layers[at]->name, at, cell, given(pair[0]), given(pair[1])});
    }
  }
  return run;
}

Reversal reversal_of(const MapFile& file, const RecordedRun& run) {
  return Reverter(file, run).run();
}

}  // namespace levelwright
