#include "formats/room_cutter.hpp"

#include <fmt/format.h>

#include "graph/movement_graph.hpp"
#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {

Symbol filler_of(const Game& game) {
  const std::optional<Content> beyond = game.outside[static_cast<std::size_t>(Side::right)][0];
  for (const Thing& thing : game.legend.things()) {
    if (!thing.is_entity && !thing.symbols.empty() && game.legend.content(thing.symbol) == beyond)
      return thing.symbol;
  }
  return game.legend.blank();
}

void require_room_limits(const Level& level, const Game& game) {
  const RoomRules& rules = game.rooms.value();
  const auto fail = [&](const std::string& message) { throw InputError({level.origin.file}, message); };
  const Grid<Content> contents = contents_of(level, game.legend);
  for (const Room& room : level.rooms.all()) {
    for (const RoomLimit& limit : rules.limits) {
      int count = 0;
      for_each_cell(room.area, [&](Cell cell) { count += limit.members[contents[cell]] ? 1 : 0; });
      if (count <= limit.most) continue;
      fail(fmt::format("the room from {} to {} holds {} of \"{}\", which is {} more than {} allows",
                       cell_name(room.area.first), cell_name(room.area.last), count, limit.name,
                       count - limit.most, game.name));
    }
  }
  if (!rules.exit_apart || !marks(level, game, game.start) || !marks(level, game, game.exit)) return;
  const Room* room = level.rooms.find(locate(level, game, game.start));
  if (room == level.rooms.find(locate(level, game, game.exit))) {
    fail(fmt::format(
        "the start and the exit are both in the room from {} to {}; {} needs them in different rooms of {} "
        "by {} tiles",
        cell_name(room->area.first), cell_name(room->area.last), game.name, rules.width, rules.height));
  }
}

bool keep_rooms_of(const Level& old, Level& level, const Game& game) {
  bool fits = level.tiles.area() == old.tiles.area();
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    fits = fits && (old.rooms.find(cell) != nullptr ||
                    (level.tiles[cell] == old.tiles[cell] && level.find_entity(cell) == nullptr));
  });
  if (!fits) return false;
  level.rooms = old.rooms;
  if (level.flattened() != old.flattened()) require_room_limits(level, game);
  return true;
}

void cut_into_rooms(Level& level, const Game& game) {
  const RoomRules& rules = game.rooms.value();
  const Symbol filler = filler_of(game);
  Grid<int> numbers((level.tiles.width() + rules.width - 1) / rules.width,
                    (level.tiles.height() + rules.height - 1) / rules.height);
  Grid<Symbol> padded(numbers.width() * rules.width, numbers.height() * rules.height, filler);
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    padded[cell] = level.tiles[cell];
    if (padded[cell] != filler) numbers[{cell.column / rules.width, cell.row / rules.height}] = 1;
  });
  for (const Entity& entity : level.entities)
    numbers[{entity.cell.column / rules.width, entity.cell.row / rules.height}] = 1;

  std::vector<Room> rooms;
  for_each_cell(numbers.area(), [&](Cell place) {
    if (numbers[place] == 0) return;
    const Cell corner{place.column * rules.width, place.row * rules.height};
    numbers[place] = static_cast<int>(rooms.size()) + 1;
    rooms.push_back({{corner, corner + Offset{rules.width - 1, rules.height - 1}}, {}, numbers[place]});
  });
  if (rooms.empty())
    throw InputError(
        {level.origin.file},
        fmt::format("the map is nothing but \"{}\", so it has no room; draw a floor", letter_of(filler)));
  const auto most = static_cast<std::size_t>(rules.most);
  if (rooms.size() > most) {
    throw InputError({level.origin.file},
                     fmt::format("the map takes {} rooms of {} by {} tiles, and {} has {}; make it {} "
                                 "smaller (a room of nothing but \"{}\" does not count)",
                                 rooms.size(), rules.width, rules.height, game.name, most,
                                 counted(rooms.size() - most, "room"), letter_of(filler)));
  }
  for (Room& room : rooms) {
    for (std::size_t side = 0; side < kSideSteps.size(); ++side) {
      const int neighbour =
          numbers.value_or(Cell{room.area.first.column / rules.width, room.area.first.row / rules.height} +
                               kSideSteps.at(side),
                           0);
      if (neighbour != 0)
        room.links.push_back({static_cast<Side>(side), static_cast<std::size_t>(neighbour - 1)});
    }
  }
  level.tiles = std::move(padded);
  level.rooms = Rooms(std::move(rooms));
  require_room_limits(level, game);
}

void require_a_flat_map(const Level& level, const Game& game) {
  if (level.rooms.is_plain()) return;
  if (game.rooms) require_room_limits(level, game);
  const Symbol filler = filler_of(game);
  const ContentSet& falls = game.classes.members(game.falling);
  for (const Room& room : level.rooms.all()) {
    for_each_cell(room.area, [&](Cell cell) {
      for (const Offset side : kSideSteps) {
        const Arrival linked = level.rooms.follow(cell, side);
        const Symbol drawn = level.tiles.value_or(cell + side, filler);
        if (level.tiles[cell] == filler || (linked.inside() && linked.cell == cell + side)) continue;
        // Where there is no link, the neighbour on the map must keep the player out as well.
        const bool sealed =
            drawn == filler ||
            (side.dy != 0 && !falls[game.legend.content(side.dy > 0 ? level.tiles[cell] : drawn)]);
        if (sealed && (!linked.inside() || level.tiles[linked.cell] == filler)) continue;
        throw InputError({level.origin.file}, fmt::format("room {} is linked in a way that one flat map "
                                                          "cannot show, at {}; use a format that has rooms",
                                                          room.number, cell_name(cell)));
      }
    });
  }
}

}  // namespace levelwright
