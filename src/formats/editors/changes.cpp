#include "formats/editors/changes.hpp"

#include "formats/editors/meaning.hpp"

namespace levelwright {
namespace {

class Comparer {
 public:
  Comparer(const Reading& before, const Level& after, const Drawing& drawing, const Game& game)
      : before_(before), old_(before.level), new_(after), drawing_(drawing), game_(game) {}

  MapChanges run() {
    changes_.frame = old_.origin.frame.value();
    for_each_cell(old_.tiles.area(), [&](Cell cell) { compare_tile(cell); });
    for (const Entity& entity : old_.entities) {
      if (new_.entity_at(entity.cell) != entity.symbol) take_out(before_.entity_items.at(entity.cell));
    }
    for (const Entity& entity : new_.entities) {
      if (old_.entity_at(entity.cell) != entity.symbol) add_entity(entity);
    }
    for (const Wire& wire : new_.wires) {
      if (std::find(old_.wires.begin(), old_.wires.end(), wire) == old_.wires.end()) add_wire(wire);
    }
    return std::move(changes_);
  }

 private:
  void take_out(const MapItem& item) {
    if (item.object != nullptr) changes_.removed.push_back(item.object);
    if (item.chunk != nullptr) changes_.erased[item.chunk].push_back(item.within_chunk);
  }

  std::size_t add(Symbol symbol, Cell cell) {
    const Thing& thing = game_.legend.thing(symbol);
    Addition addition{traits_for(symbol, drawing_, game_), size_of(thing, game_).at(cell), thing.is_entity,
                      thing.look.colour};
    if (const auto tile = before_.gids.find(symbol); tile != before_.gids.end())
      addition.traits.gid = tile->second;
    changes_.additions.push_back(std::move(addition));
    return (thing.is_entity ? added_entities_ : added_tiles_)[cell] = changes_.additions.size() - 1;
  }

  std::size_t add_entity(const Entity& entity) {
    const std::size_t added = add(entity.symbol, entity.cell);
    if (entity.facing != 0)
      changes_.additions[added].traits.properties.emplace_back("facing",
                                                               entity.facing < 0 ? "left" : "right");
    return added;
  }

  void compare_tile(Cell cell) {
    const Symbol tile = new_.tiles[cell];
    if (tile == old_.tiles[cell]) return;
    if (tile == game_.legend.blank() && !old_.is_locked(cell)) return take_out(before_.tile_items[cell]);
    // A tall gate is one object.
    const auto above = added_tiles_.find(cell + Offset{0, -1});
    if (above != added_tiles_.end() && new_.tiles[above->first] == tile && game_.locks &&
        game_.locks->tall_gates && game_.is_gate(game_.legend.content(tile))) {
      changes_.additions[added_tiles_[cell] = above->second].area.last = cell;
    } else {
      add(tile, cell);
    }
  }

  /// Whether it is the entity in a cell, and not the tile behind it, that a wire is joined to.
  bool is_entity_wired(Cell cell) const {
    const std::optional<Symbol> entity = new_.entity_at(cell);
    if (!entity) return false;
    const Content alone = game_.legend.content(game_.legend.blank(), entity);
    return game_.is_switch(alone) || game_.is_gate(alone) ||
           &game_.legend.thing(*entity) == &game_.legend.things()[game_.exit.entity];
  }

  /// The addition at one end of a wire. What the map has there already is added again, on top of itself.
  std::size_t addition_at(Cell cell) {
    const std::map<Cell, std::size_t>& added = is_entity_wired(cell) ? added_entities_ : added_tiles_;
    if (added.contains(cell)) return added.at(cell);
    return is_entity_wired(cell) ? add_entity(*new_.find_entity(cell)) : add(new_.tiles[cell], cell);
  }

  /// Empty if what the wire ends at is new, or is no object with an id.
  std::string id_at(Cell cell) const {
    const bool is_entity = is_entity_wired(cell);
    if (is_entity ? added_entities_.contains(cell)
                  : added_tiles_.contains(cell) || !old_.tiles.contains(cell))
      return "";
    const MapObject* object = (is_entity ? before_.entity_items.at(cell) : before_.tile_items[cell]).object;
    return object != nullptr ? object->id : "";
  }

  void add_wire(const Wire& wire) {
    const std::size_t from = addition_at(wire.from);
    if (const std::string id = id_at(wire.to); !id.empty())
      return changes_.additions[from].opens_ids.push_back(id);
    const std::size_t to = addition_at(wire.to);
    changes_.additions[from].opens.push_back(to);
  }

  const Reading& before_;
  const Level& old_;
  const Level& new_;
  const Drawing& drawing_;
  const Game& game_;
  MapChanges changes_;
  std::map<Cell, std::size_t> added_tiles_;
  std::map<Cell, std::size_t> added_entities_;
};

}  // namespace

std::set<std::size_t> MapChanges::removed_among(const std::vector<Node>& objects) const {
  std::set<std::size_t> offsets;
  for (const Node& object : objects) {
    const auto is_this = [&](const MapObject* gone) { return gone->offset == object.offset(); };
    if (std::any_of(removed.begin(), removed.end(), is_this)) offsets.insert(object.offset());
  }
  return offsets;
}

MapChanges changes_between(const Reading& before, const Level& after, const Drawing& drawing,
                           const Game& game) {
  return Comparer(before, after, drawing, game).run();
}

}  // namespace levelwright
