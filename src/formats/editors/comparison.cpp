#include "formats/editors/comparison.hpp"

#include "formats/editors/labels.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/editors/object_index.hpp"
#include "formats/editors/raster.hpp"
#include "formats/editors/removal.hpp"
#include "formats/editors/tiler.hpp"
#include "formats/key_wires.hpp"

namespace levelwright {
namespace {

class Comparer {
 public:
  Comparer(const Reading& before, const Level& after, const Drawing& drawing, const Game& game,
           const Kit* kit)
      : before_(before),
        old_(before.level),
        new_(after),
        drawing_(drawing),
        game_(game),
        kit_(kit),
        changes_{before.frame()},
        removal_(before, drawing, changes_) {}

  MapChanges run() {
    const std::vector<Cell> cells = differing_cells(old_, new_);
    for (const Cell cell : cells) compare_tiles(cell);
    for (const Cell cell : cells) compare_entities(cell);
    move_endpoints();
    for (const Cell cell : removal_.finish()) cover(cell);
    add_all();
    compare_wires();
    if (wires_by_label()) label_the_rest();
    compare_marks();
    if (kit_ != nullptr) retile(changes_, painted_, old_, new_, *kit_);
    return std::move(changes_);
  }

 private:
  /// A thing in a cell.
  using Spot = std::pair<Cell, Symbol>;

  Symbol terrain_of(const Level& level, Cell cell) const {
    return game_.is_item(level.tiles[cell]) ? game_.legend.blank() : level.tiles[cell];
  }

  std::set<Symbol> items_of(const Level& level, Cell cell) const {
    std::set<Symbol> items;
    if (game_.is_item(level.tiles[cell])) items.insert(level.tiles[cell]);
    if (const std::optional<Symbol> item = level.item_at(cell)) items.insert(*item);
    return items;
  }

  void compare_tiles(Cell cell) {
    const Symbol terrain = terrain_of(new_, cell);
    const bool is_changed = terrain != terrain_of(old_, cell);
    const std::set<Symbol> old_items = items_of(old_, cell);
    const std::set<Symbol> items = items_of(new_, cell);
    for (const MapPart* part : removal_.parts_at(cell)) {
      if (game_.legend.thing(part->symbol).is_entity) continue;
      const bool is_covered = kit_ == nullptr && terrain != game_.legend.blank() &&
                              drawing_.layers[part->layer].name != kOwnLayer;
      if (game_.is_item(part->symbol) ? old_items.contains(part->symbol) && !items.contains(part->symbol)
                                      : is_changed && !is_covered)
        removal_.clear(*part, cell);
    }
    if (is_changed && terrain != game_.legend.blank()) wanted_.emplace_back(cell, terrain);
    for (const Symbol item : items) {
      if (!old_items.contains(item)) wanted_.emplace_back(cell, item);
    }
  }

  void compare_entities(Cell cell) {
    const CellState old = state_of(old_, cell);
    const CellState now = state_of(new_, cell);
    // A copy faces as its model does.
    if (old.entity == now.entity && (old.facing == now.facing || kit_ != nullptr)) return;
    for (const MapPart* part : removal_.parts_at(cell)) {
      if (!game_.legend.thing(part->symbol).is_entity) continue;
      if (game_.is_endpoint(part->symbol) && part->object != nullptr && old.entity != now.entity) {
        lifted_.push_back(part);
      } else {
        removal_.clear(*part, cell);
      }
    }
    if (now.entity) wanted_.emplace_back(cell, *now.entity);
  }

  /// A start or an exit that is put elsewhere stays the object that it was, with all that the game knows it
  /// by.
  void move_endpoints() {
    for (const MapPart* part : lifted_) {
      const auto spot = std::find_if(wanted_.begin(), wanted_.end(),
                                     [&](const Spot& one) { return one.second == part->symbol; });
      if (spot == wanted_.end()) {
        removal_.clear(*part, part->cells[0]);
        continue;
      }
      const Frame& frame = changes_.frame;
      const Offset by = spot->first - footing_of(part->object->outline,
                                                 size_of(game_.legend.thing(part->symbol), game_), frame);
      removal_.alteration_of(*part->object).box =
          box_of(part->object->outline).moved({by.dx * frame.cell_width, by.dy * frame.cell_height});
      moved_[*spot] = part->object;
      wanted_.erase(spot);
    }
  }

  /// Air on our own layer hides what cannot be taken out.
  void cover(Cell cell) {
    if (kit_ == nullptr && terrain_of(new_, cell) == game_.legend.blank() &&
        old_.tiles[cell] != new_.tiles[cell])
      wanted_.emplace(wanted_.begin(), cell, game_.legend.blank());
  }

  bool is_wired(const Area& area, Symbol symbol) const {
    const Content content = game_.legend.content(symbol);
    return (game_.is_opener(content) || game_.is_barrier(content)) &&
           std::any_of(new_.wires.begin(), new_.wires.end(),
                       [&](const Wire& wire) { return area.contains(wire.from) || area.contains(wire.to); });
  }

  /// A tall gate is one object, and so is a run of what the game draws as long rectangles.
  Area extent_of(const Spot& spot, const std::set<Spot>& left) const {
    const auto& [cell, symbol] = spot;
    const Content content = game_.legend.content(symbol);
    const bool is_tall = game_.locks && game_.locks->tall_gates &&
                         (kit_ != nullptr ? game_.is_barrier(content) : game_.is_gate(content));
    const bool stretches = kit_ != nullptr && kit_->stretches(symbol);
    Area area{cell, cell};
    while (stretches && !is_tall && left.contains({area.last + Offset{1, 0}, symbol})) ++area.last.column;
    while ((stretches || is_tall) && area.width() == 1 && left.contains({area.last + Offset{0, 1}, symbol}))
      ++area.last.row;
    return area;
  }

  void add_all() {
    // A game that looks a gate up by its name may need to have met it first.
    if (wires_by_label())
      std::stable_partition(wanted_.begin(), wanted_.end(), [&](const Spot& spot) {
        return !game_.is_opener(game_.legend.content(spot.second));
      });
    std::set<Spot> left(wanted_.begin(), wanted_.end());
    for (const Spot& spot : wanted_) {
      if (!left.contains(spot)) continue;
      const Symbol symbol = spot.second;
      const Area area = extent_of(spot, left);
      for_each_cell(area, [&](Cell cell) { left.erase({cell, symbol}); });
      if (kit_ == nullptr) {
        add_to_own_layer(symbol, area);
      } else if (kit_->is_painted(symbol) && !is_wired(area, symbol)) {
        for_each_cell(area, [&](Cell cell) { painted_.emplace_back(cell, symbol); });
      } else {
        add_copies(symbol, area);
      }
    }
  }

  std::size_t note_added(Symbol symbol, const Area& area, Addition addition) {
    for_each_cell(area, [&](Cell cell) { added_[{cell, symbol}] = changes_.additions.size(); });
    changes_.additions.push_back(std::move(addition));
    return changes_.additions.size() - 1;
  }

  /// So that what is on our own layer looks like the thing.
  std::optional<TileRef> picture_of(Symbol symbol) {
    const auto [known, is_new] = pictures_.try_emplace(symbol);
    std::optional<TileRef>& picture = known->second;
    if (!is_new) return picture;
    const auto look_at = [&](const Traits& traits, const MapLayer& layer) {
      if (!picture && traits.tile && symbol_meant_by(traits, layer, drawing_, game_) == symbol)
        picture = {traits.tile->sheet, traits.tile->id};
    };
    for (const Traits& kind : drawing_.kinds) look_at(kind, {.name = kOwnLayer});
    for (const MapLayer& layer : drawing_.layers) {
      std::set<std::uint32_t> seen;
      layer.for_each_tile([&](Cell /*tile*/, std::uint32_t kind) {
        if (seen.insert(kind).second) look_at(drawing_.kinds[kind], layer);
      });
      for (const MapObject& object : layer.objects) look_at(object.traits, layer);
    }
    return picture;
  }

  std::size_t add_to_own_layer(Symbol symbol, const Area& area) {
    const Thing& thing = game_.legend.thing(symbol);
    Addition addition{
        .model = {"", traits_for(symbol, drawing_, game_), {}},
        .box = box_of(thing.is_entity ? size_of(thing, game_).at(area.first) : area, changes_.frame),
        .is_entity = thing.is_entity,
        .colour = thing.look.colour};
    addition.model.traits.tile = picture_of(symbol);
    if (const int facing = thing.is_entity ? state_of(new_, area.first).facing : 0; facing != 0)
      addition.model.traits.properties.emplace_back("facing", facing < 0 ? "left" : "right");
    return note_added(symbol, area, std::move(addition));
  }

  void add_copies(Symbol symbol, const Area& area) {
    const ObjectModel* model = kit_->model_for(symbol, area, new_);
    if (model == nullptr) {
      if (area.first != area.last) for_each_cell(area, [&](Cell cell) { add_copies(symbol, {cell, cell}); });
      return;
    }
    const Box cells = box_of(area, changes_.frame);
    const Point by{cells.left - model->cells.left, cells.bottom - model->cells.bottom};
    Box box = box_of(model->object.outline).moved(by);
    box.right += cells.width() - model->cells.width();
    box.top -= cells.height() - model->cells.height();
    const std::size_t copy =
        note_added(symbol, area, {model->object, box, model->layer, model->shift, {}, model->is_guess});
    for (const std::string& field : model->wired_fields) changes_.additions[copy].links[field];
    for (const ObjectModel::Attendant& attendant : model->attendants) {
      changes_.additions[copy].links[attendant.field].push_back({.addition = changes_.additions.size()});
      changes_.additions.push_back(
          {attendant.object, box_of(attendant.object.outline).moved(by), attendant.layer, attendant.shift});
    }
  }

  /// What a wire is joined to in a cell: an entity, an item or the terrain.
  Spot wired_spot(Cell cell, bool is_switch, bool is_of_a_key) const {
    const CellState state = state_of(new_, cell);
    const Legend& legend = game_.legend;
    if (is_switch && state.item && game_.is_switch(legend.content(*state.item))) return {cell, *state.item};
    if (is_switch && state.item && !game_.has_switch(new_, cell) &&
        game_.is_opener(legend.content(*state.item)))
      return {cell, *state.item};
    const Content alone = legend.content(legend.blank(), state.entity);
    const bool is_entity =
        state.entity && (game_.is_switch(alone) || game_.is_gate(alone) ||
                         (is_of_a_key ? (is_switch ? game_.is_opener(alone) : game_.is_barrier(alone))
                                      : (legend.index_of(*state.entity) == game_.exit.entity &&
                                         !(is_switch && game_.has_switch(new_, cell)))));
    return {cell, is_entity ? *state.entity : state.tile};
  }

  const MapObject* object_at(const Spot& spot) const {
    if (moved_.contains(spot)) return moved_.at(spot);
    for (const MapPart* part : removal_.parts_at(spot.first)) {
      if (part->symbol == spot.second && part->object != nullptr && !changes_.removed.contains(part->object))
        return part->object;
    }
    return nullptr;
  }

  /// Nothing if it is no object with an id.
  std::optional<LinkEnd> end_at(const Spot& spot) const {
    if (added_.contains(spot)) return LinkEnd{.addition = added_.at(spot)};
    const MapObject* object = object_at(spot);
    return object != nullptr && !object->id.empty() ? std::optional(LinkEnd{object->id}) : std::nullopt;
  }

  /// What the map has at an end already, and cannot be linked, is added again on top of itself.
  void wire_on_own_layer(const Spot& from, const Spot& to) {
    const std::size_t holder =
        added_.contains(from) ? added_.at(from) : add_to_own_layer(from.second, {from.first, from.first});
    std::optional<LinkEnd> target = end_at(to);
    if (!target) target = LinkEnd{.addition = add_to_own_layer(to.second, {to.first, to.first})};
    changes_.additions[holder].links["opens"].push_back(*target);
  }

  void wire_as_the_game_does(const Spot& from, const Spot& to, const Linking& linking) {
    const Spot& holder = linking.is_held_by_gate ? to : from;
    const std::optional<LinkEnd> target = end_at(linking.is_held_by_gate ? from : to);
    if (!target) return;
    if (added_.contains(holder)) {
      changes_.additions[added_.at(holder)].links[linking.field].push_back(*target);
    } else if (const MapObject* object = object_at(holder)) {
      removal_.links_of(*object, linking.field).push_back(*target);
    }
  }

  bool wires_by_label() const {
    return kit_ != nullptr && !game_.map.wire_by.empty() && !is_exported(drawing_);
  }

  std::string fresh_label_for(const Addition& addition) {
    const std::string& key = game_.map.wire_by;
    for (const MapLayer& layer : labels_.empty() ? std::span(drawing_.layers) : std::span<const MapLayer>{}) {
      for (const MapObject& object : layer.objects)
        labels_.insert({object.traits.name, label_of(object.traits, key, drawing_)});
    }
    return fresh_label(label_of(addition.model.traits, key, drawing_), labels_);
  }

  /// What is added takes the label of the other end, or else a new one. The map's own objects keep theirs.
  void wire_by_label(const Spot& from, const Spot& to) {
    std::string label;
    std::vector<Addition*> unlabelled;
    for (const Spot& end : {from, to}) {
      if (added_.contains(end)) {
        Addition& addition = changes_.additions[added_.at(end)];
        if (addition.label) label = addition.label->value;
        if (!addition.label) unlabelled.push_back(&addition);
      } else if (const MapObject* object = object_at(end)) {
        label = label_of(object->traits, game_.map.wire_by, drawing_);
      }
    }
    for (Addition* addition : unlabelled) {
      if (label.empty()) label = fresh_label_for(*addition);
      addition->label = {game_.map.wire_by, label};
    }
  }

  /// A copy that is wired to nothing must not share its model's label.
  void label_the_rest() {
    for (const auto& [spot, index] : added_) {
      Addition& addition = changes_.additions[index];
      const Content content = game_.legend.content(spot.second);
      if (addition.label || label_of(addition.model.traits, game_.map.wire_by, drawing_).empty()) continue;
      if (game_.is_opener(content) || game_.is_barrier(content))
        addition.label = {game_.map.wire_by, fresh_label_for(addition)};
    }
  }

  void compare_wires() {
    const std::set<Wire> wanted(new_.wires.begin(), new_.wires.end());
    std::set<Wire> kept = before_.named_wires;
    for (const auto& [holder, target, link, wires] : before_.links) {
      const MapObject& object = *before_.objects[holder].object;
      if (changes_.removed.contains(&object)) continue;
      if (!changes_.removed.contains(before_.objects[target].object) &&
          std::any_of(wires.begin(), wires.end(), [&](const Wire& wire) { return wanted.contains(wire); })) {
        kept.insert(wires.begin(), wires.end());
      } else {
        std::erase(removal_.links_of(object, link->field), LinkEnd{link->id});
      }
    }
    for (const Wire& wire : new_.wires) {
      if (kept.contains(wire)) continue;
      const bool is_of_a_key = joins_key_and_door(wire, new_, game_);
      const Spot from = wired_spot(wire.from, true, is_of_a_key);
      const Spot to = wired_spot(wire.to, false, is_of_a_key);
      if (kit_ == nullptr) {
        wire_on_own_layer(from, to);
      } else if (wires_by_label()) {
        wire_by_label(from, to);
      } else if (const std::optional<Linking>& linking = kit_->linking()) {
        wire_as_the_game_does(from, to, *linking);
      }
    }
  }

  void compare_marks() {
    const auto lacks = [](const Level& level, const Marking& marking) {
      return std::find(level.markings.begin(), level.markings.end(), marking) == level.markings.end();
    };
    for (std::size_t at = 0; at < before_.marks.size(); ++at) {
      if (lacks(new_, old_.markings[at])) changes_.removed.insert(before_.marks[at]);
    }
    for (const Marking& marking : new_.markings) {
      if (kit_ == nullptr && lacks(old_, marking))
        changes_.additions.push_back(
            {{"", {.type = class_of(marking.kind)}, {}}, box_of(marking.area, changes_.frame)});
    }
  }

  const Reading& before_;
  const Level& old_;
  const Level& new_;
  const Drawing& drawing_;
  const Game& game_;
  const Kit* kit_;
  MapChanges changes_;
  Removal removal_;
  std::vector<Spot> wanted_;
  std::vector<Spot> painted_;
  std::vector<const MapPart*> lifted_;  // starts and exits that have left their cells
  std::map<Spot, const MapObject*> moved_;
  std::map<Spot, std::size_t> added_;
  std::map<Symbol, std::optional<TileRef>> pictures_;
  std::set<std::string> labels_;  // that are taken
};

}  // namespace

MapChanges changes_between(const Reading& before, const Level& after, const Drawing& drawing,
                           const Game& game, const Kit* kit) {
  return Comparer(before, after, drawing, game, kit).run();
}

}  // namespace levelwright
