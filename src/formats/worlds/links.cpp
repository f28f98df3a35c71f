#include "formats/worlds/links.hpp"

#include "formats/editors/map_file.hpp"
#include "formats/editors/wiring.hpp"

namespace levelwright {
namespace {

/// The objects at either end of such a reference, in the world's cells.
std::vector<MapPart> linked_across(const Level& world, const WorldOrigin& origin,
                                   const std::vector<std::vector<MapPart>>& objects) {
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
  std::vector<MapPart> linked;
  for (std::size_t map = 0; map < objects.size(); ++map) {
    for (const MapPart& part : objects[map]) {
      if (!ends.contains(part.object->id)) continue;
      MapPart shifted = part;
      for (Cell& cell : shifted.cells) cell = cell + origin.parts[map].shift;
      std::erase_if(shifted.cells, [&](Cell cell) { return !world.maps[map].area.contains(cell); });
      if (!shifted.cells.empty()) linked.push_back(std::move(shifted));
    }
  }
  return linked;
}

}  // namespace

void link_maps(Level& world, const WorldOrigin& origin, const std::vector<std::vector<MapPart>>& objects,
               const Game& game) {
  const MapOrigin& first = *origin.parts[0].level.origin.map;
  // Tiled numbers the objects of each map anew, and cannot refer to those of another.
  if (first.file != origin.parts.back().level.origin.map->file || !game.locks) return;
  Reading reading;
  reading.objects = linked_across(world, origin, objects);
  if (reading.objects.empty()) return;
  reading.level = world;
  reading.level.wires.clear();
  read_wires(reading, *first.drawing, game);
  std::set<Wire> known(world.wires.begin(), world.wires.end());
  for (const WiredLink& link : reading.links) {
    for (const Wire& wire : link.wires) {
      if (known.insert(wire).second) world.wires.push_back(wire);
    }
  }
}

}  // namespace levelwright
