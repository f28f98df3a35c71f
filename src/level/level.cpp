#include "level/level.hpp"

#include <fmt/format.h>

#include "support/error.hpp"

namespace levelwright {

Level Level::plain(int width, int height, Symbol fill) {
  Level level;
  level.tiles = Grid<Symbol>(width, height, fill);
  level.rooms = Rooms({Room{level.tiles.area()}});
  return level;
}

std::optional<Symbol> Level::entity_at(Cell cell) const {
  for (const Entity& entity : entities) {
    if (entity.cell == cell) return entity.symbol;
  }
  return std::nullopt;
}

void Level::set_entity(Cell cell, std::optional<Symbol> symbol) {
  std::erase_if(entities, [&](const Entity& entity) { return entity.cell == cell; });
  if (symbol) entities.push_back({*symbol, cell});
}

bool Level::is_locked(Cell cell) const {
  return std::any_of(locked.begin(), locked.end(), [&](const Area& area) { return area.contains(cell); });
}

Grid<Symbol> Level::flattened() const {
  Grid<Symbol> symbols = tiles;
  for (const Entity& entity : entities) symbols[entity.cell] = entity.symbol;
  return symbols;
}

void require_workable_size(long long width, long long height, const std::string& file) {
  if (width > kLongestSide || height > kLongestSide || width * height > kMostCells) {
    throw InputError(
        {file}, fmt::format("the level is {} by {} tiles; the most is {} a side and {} in all, so split it",
                            width, height, kLongestSide, kMostCells));
  }
}

}  // namespace levelwright
