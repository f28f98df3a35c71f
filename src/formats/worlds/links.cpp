#include "formats/worlds/links.hpp"

#include "formats/editors/map_file.hpp"
#include "formats/editors/object_index.hpp"
#include "formats/editors/wiring.hpp"

namespace levelwright {
namespace {

using ObjectsByMap = std::vector<std::vector<MapPart>>;

/// The ids at either end of a reference from one map to another.
std::set<std::string> ids_linked_across(const ObjectsByMap& objects) {
  std::map<std::string, std::size_t> homes;
  for (std::size_t map = 0; map < objects.size(); ++map) {
    for (const MapPart& part : objects[map]) homes.emplace(part.object->id, map);
  }
  homes.erase("");
  std::set<std::string> ends;
  for (std::size_t map = 0; map < objects.size(); ++map) {
    for (const MapPart& part : objects[map]) {
      for (const ObjectLink& link : part.object->links) {
        if (homes.contains(link.id) && homes.at(link.id) != map) ends.insert({part.object->id, link.id});
      }
    }
  }
  return ends;
}

class MapLinker {
 public:
  MapLinker(Level& world, const WorldOrigin& origin, const ObjectsByMap& objects, const Game& game)
      : world_(world), drawing_(*origin.parts[0].level.origin.map->drawing), game_(game) {
    for (std::size_t map = 0; map < objects.size(); ++map) {
      for (MapPart part : objects[map]) {
        for (Cell& cell : part.cells) cell = cell + origin.parts[map].shift;
        std::erase_if(part.cells, [&](Cell cell) { return !world.maps[map].area.contains(cell); });
        if (!part.cells.empty()) parts_.push_back(std::move(part));
      }
    }
  }

  void link_by_references(const std::set<std::string>& ids) {
    std::set<Wire> known(world_.wires.begin(), world_.wires.end());
    const Reading reading = wires_among([&](const MapPart& part) { return ids.contains(part.object->id); });
    for (const WiredLink& link : reading.links) {
      for (const Wire& wire : link.wires) {
        if (known.insert(wire).second) world_.wires.push_back(wire);
      }
    }
  }

  /// Maps may use a name again, so what is wired in its own map takes on only what is wired to nothing.
  void link_by_names(Warnings& warnings) {
    const std::set<Cell> wired = wired_cells();
    std::set<std::string> lone;
    for (const MapPart& part : parts_) {
      if (!has_any(part, wired)) lone.insert(label(part));
    }
    lone.erase("");
    const Reading reading = wires_among([&](const MapPart& part) { return lone.contains(label(part)); });
    for (const Wire& wire : reading.named_wires) {
      if (!wired.contains(wire.from) || !wired.contains(wire.to)) world_.wires.push_back(wire);
    }
    const std::set<Cell> wired_now = wired_cells();
    for (const MapPart& part : parts_) {
      if (has_any(part, wired_now)) take_back_warning(*part.object, "wired to nothing", warnings);
    }
  }

 private:
  std::string label(const MapPart& part) const {
    return label_of(part.object->traits, game_.map.wire_by, drawing_);
  }

  static bool has_any(const MapPart& part, const std::set<Cell>& cells) {
    return std::any_of(part.cells.begin(), part.cells.end(), [&](Cell cell) { return cells.contains(cell); });
  }

  std::set<Cell> wired_cells() const {
    std::set<Cell> cells;
    for (const Wire& wire : world_.wires) cells.insert({wire.from, wire.to});
    return cells;
  }

  /// As if these were all drawn in one map.
  template <typename IsWanted>
  Reading wires_among(IsWanted is_wanted) const {
    Reading reading;
    std::copy_if(parts_.begin(), parts_.end(), std::back_inserter(reading.objects), is_wanted);
    if (reading.objects.empty()) return reading;
    reading.level = world_;
    reading.level.wires.clear();
    read_wires(reading, drawing_, game_);
    return reading;
  }

  Level& world_;
  const Drawing& drawing_;
  const Game& game_;
  std::vector<MapPart> parts_;  // in the world's cells
};

}  // namespace

void link_maps(Level& world, const WorldOrigin& origin, const ObjectsByMap& objects, const Game& game,
               Warnings& warnings) {
  if (!game.locks) return;
  MapLinker linker(world, origin, objects, game);
  if (origin.shares_ids()) linker.link_by_references(ids_linked_across(objects));
  if (!game.map.wire_by.empty()) linker.link_by_names(warnings);
}

}  // namespace levelwright
