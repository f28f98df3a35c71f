#include "level/level.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace levelwright {

Level Level::plain(int width, int height, Symbol fill) {
  Level level;
  level.tiles = Grid<Symbol>(width, height, fill);
  level.rooms = Rooms({Room{level.tiles.area()}});
  return level;
}

std::optional<Symbol> Level::item_at(Cell cell) const {
  const auto item = items.find(cell);
  return item != items.end() ? std::optional(item->second) : std::nullopt;
}

void Level::set_item(Cell cell, std::optional<Symbol> symbol) {
  items.erase(cell);
  if (symbol) items.emplace(cell, *symbol);
}

const Entity* Level::find_entity(Cell cell) const {
  for (const Entity& entity : entities) {
    if (entity.cell == cell) return &entity;
  }
  return nullptr;
}

std::optional<Symbol> Level::entity_at(Cell cell) const {
  const Entity* entity = find_entity(cell);
  return entity != nullptr ? std::optional(entity->symbol) : std::nullopt;
}

void Level::set_entity(Cell cell, std::optional<Symbol> symbol, int facing) {
  std::erase_if(entities, [&](const Entity& entity) { return entity.cell == cell; });
  if (symbol) entities.push_back({*symbol, cell, facing});
}

bool Level::has_marking(Marking::Kind kind) const {
  return std::any_of(markings.begin(), markings.end(),
                     [&](const Marking& marking) { return marking.kind == kind; });
}

bool Level::is_marked(Marking::Kind kind, Cell cell) const {
  return std::any_of(markings.begin(), markings.end(), [&](const Marking& marking) {
    return marking.kind == kind && marking.area.contains(cell);
  });
}

const WorldMap* Level::map_at(Cell cell) const {
  for (const WorldMap& map : maps) {
    if (map.area.contains(cell)) return &map;
  }
  return nullptr;
}

bool Level::is_locked(Cell cell) const {
  return is_marked(Marking::Kind::lock, cell) || (!maps.empty() && map_at(cell) == nullptr) ||
         std::any_of(locked.begin(), locked.end(), [&](const Area& area) { return area.contains(cell); });
}

Grid<Symbol> Level::flattened() const {
  Grid<Symbol> symbols = tiles;
  for (const Entity& entity : entities) symbols[entity.cell] = entity.symbol;
  return symbols;
}

CellState state_of(const Level& level, Cell cell) {
  CellState state{level.tiles[cell], std::nullopt, 0, level.item_at(cell)};
  if (const Entity* entity = level.find_entity(cell)) {
    state.entity = entity->symbol;
    state.facing = entity->facing;
  }
  return state;
}

void set_state(Level& level, Cell cell, const CellState& state) {
  level.tiles[cell] = state.tile;
  level.set_item(cell, state.item);
  if (state_of(level, cell) != state) level.set_entity(cell, state.entity, state.facing);
}

std::vector<Cell> differing_cells(const Level& first, const Level& second) {
  std::map<Cell, std::array<CellState, 2>> occupants;
  for (std::size_t side = 0; const Level* level : {&first, &second}) {
    for (const auto& [cell, item] : level->items) occupants[cell].at(side).item = item;
    for (const auto& [symbol, cell, facing] : level->entities) {
      occupants[cell].at(side).entity = symbol;
      occupants[cell].at(side).facing = facing;
    }
    ++side;
  }
  std::erase_if(occupants, [](const auto& entry) { return entry.second[0] == entry.second[1]; });
  std::vector<Cell> cells;
  for_each_cell(first.tiles.area(), [&](Cell cell) {
    if (first.tiles[cell] != second.tiles[cell] || occupants.contains(cell)) cells.push_back(cell);
  });
  return cells;
}

std::optional<Cell> parse_cell(std::string_view text) {
  const std::vector<std::string_view> numbers =
      text.starts_with('C') ? split(text.substr(1), '_') : split(text, ',');
  const Cell cell{parse_integer(numbers.front()).value_or(-1), parse_integer(numbers.back()).value_or(-1)};
  return numbers.size() == 2 && cell.column >= 0 && cell.row >= 0 ? std::optional(cell) : std::nullopt;
}

std::optional<Area> parse_area(std::string_view text) {
  const std::vector<std::string_view> corners = split(text, ':');
  const std::optional<Cell> first = parse_cell(corners.front());
  const std::optional<Cell> last = parse_cell(corners.back());
  return first && last && corners.size() <= 2 ? std::optional(Area{*first, *first}.with(*last))
                                              : std::nullopt;
}

void require_workable_size(long long width, long long height, const std::string& file) {
  if (width > kLongestSide || height > kLongestSide || width * height > kMostCells) {
    throw InputError(
        {file}, fmt::format("the level is {} by {} tiles; the most is {} a side and {} in all, so split it",
                            width, height, kLongestSide, kMostCells));
  }
}

}  // namespace levelwright
