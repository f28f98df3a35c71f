#pragma once

#include <map>
#include <set>

#include "formats/editors/drawing.hpp"
#include "game/game.hpp"

namespace levelwright {

/// An object, or one tile of a layer.
struct MapItem {
  const MapObject* object = nullptr;
  const Chunk* chunk = nullptr;
  Cell within_chunk = {};
};

/// A map as a level, and where each part of that came from. It refers to the drawing.
struct Reading {
  Level level;  // cells whose content could not be taken out of the map are locked
  Grid<MapItem> tile_items;
  std::map<Cell, MapItem> entity_items;
  std::map<Symbol, std::uint32_t> gids;  // a tile that stands for each symbol
  std::set<const MapRule*> rules_used;
};

/// The level may lack a start or an exit.
Reading read_drawing(const Drawing& drawing, const Game& game);

}  // namespace levelwright
