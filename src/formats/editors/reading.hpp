#pragma once

#include <map>
#include <set>

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"

namespace levelwright {

/// An object, or one tile of a layer, and what is made of it.
struct MapPart {
  std::size_t layer = 0;
  const MapObject* object = nullptr;
  Cell tile = {};  // in the layer's own grid
  Symbol symbol = 0;
  std::vector<Cell> cells = {};  // in reading order

  Area area() const;
};

/// An object that is a mover, a teleporter or the like.
struct FixturePart {
  const MapObject* object = nullptr;
  FixtureKind kind = FixtureKind::none;
  const MapRule* rule = nullptr;  // null if its class says so
  bool is_own = false;            // that class is one of ours
};

/// A link that is read as wires.
struct WiredLink {
  std::size_t holder = 0;  // indexes into `Reading::objects`
  std::size_t target = 0;
  const ObjectLink* link = nullptr;
  std::vector<Wire> wires;
};

/// A map as a level, and where the parts of that came from. It refers to the drawing.
struct Reading {
  Level level;                          // cells whose content could not be taken out of the map are locked
  std::vector<MapPart> objects;         // all that mean something, in the map's order
  std::vector<MapPart> tiles;           // those in the cells that were asked about
  std::vector<const MapObject*> marks;  // for each of the level's markings
  std::vector<WiredLink> links;
  std::set<Wire> named_wires;                  // those that come of a shared name
  std::set<const MapObject*> fixture_objects;  // with their paths and targets
  std::set<const MapRule*> rules_used;
  Warnings warnings;  // about what leads nowhere

  const Frame& frame() const { return level.origin.frame.value(); }
};

/// The level may lack a start or an exit.
Reading read_drawing(const Drawing& drawing, const Game& game, const std::set<Cell>& asked_about = {});

/// Whether a hole can be cut into it, by making several objects of it.
bool can_be_cut(const MapPart& part, const Game& game);

}  // namespace levelwright
