#include "graph/terrain.hpp"

#include <fmt/format.h>

#include <tuple>

#include "graph/world_outside.hpp"

namespace levelwright {
namespace {

std::optional<Cell> marked_cell(const Level& level, const Game& game, const Endpoint& endpoint) {
  const Thing* wanted = &game.legend.things()[endpoint.entity];
  std::optional<Cell> last;
  for (const auto& [symbol, cell, facing] : level.entities) {
    if (&game.legend.thing(symbol) != wanted) continue;
    if (!last || std::tie(cell.row, cell.column) > std::tie(last->row, last->column)) last = cell;
  }
  return last;
}

/// The first cell above the lowest floor of the default column, or else the column's top.
Cell default_cell(const Level& level, const Game& game, const Endpoint& endpoint) {
  const bool first = endpoint.default_column == Endpoint::Column::first;
  const Area& room = (first ? level.rooms.all().front() : level.rooms.all().back()).area;
  Cell cell{first ? room.first.column : room.last.column, room.last.row};
  const auto is_floor = [&] { return endpoint.default_floor[game.legend.content(level.tiles[cell])]; };
  while (cell.row > room.first.row && !is_floor()) --cell.row;
  while (cell.row > room.first.row && is_floor()) --cell.row;
  return cell;
}

/// In the game's order, so that a stance can build on those before it.
void paint_stances(Board& board, const Game& game) {
  std::vector<Cell> standing;
  for (const Stance& stance : game.standing) {
    std::vector<Cell> own;
    for (const Pattern& pattern : stance.patterns) {
      for (const Match& match : find_matches(board, pattern)) {
        if (stance.every == 1 || match.anchor.column % stance.every == stance.first)
          own.push_back(match.anchor);
      }
    }
    if (stance.plane) board.paint(*stance.plane, own);
    standing.insert(standing.end(), own.begin(), own.end());
  }
  board.paint(ClassId::standing, standing);
}

/// A level of one room is linked to itself where the game's sides wrap.
Rooms rooms_in_play(const Level& level, const Game& game) {
  if (!level.rooms.is_plain() || game.wraps == std::array<bool, 4>{}) return level.rooms;
  Room room = level.rooms.all()[0];
  for (std::size_t side = 0; side < game.wraps.size(); ++side) {
    if (game.wraps.at(side)) room.links.push_back({static_cast<Side>(side), 0});
  }
  return Rooms({room});
}

}  // namespace

bool marks(const Level& level, const Game& game, const Endpoint& endpoint) {
  return marked_cell(level, game, endpoint).has_value();
}

const Endpoint* missing_endpoint(const Level& level, const Game& game) {
  const auto lacks = [&](const Endpoint& endpoint) {
    return !marks(level, game, endpoint) && endpoint.needs_a_mark();
  };
  if (lacks(game.start)) return &game.start;
  return lacks(game.exit) && !level.flags.contains(kSealed) ? &game.exit : nullptr;
}

Cell locate(const Level& level, const Game& game, const Endpoint& endpoint) {
  if (const std::optional<Cell> cell = marked_cell(level, game, endpoint)) return *cell;
  // A sealed level without an exit is one that cannot be finished, not a faulty one.
  if (&endpoint == &game.exit && level.flags.contains(kSealed)) return locate(level, game, game.start);
  const Thing& thing = game.legend.things()[endpoint.entity];
  if (const std::optional<Cell>& cell = endpoint.default_cell) {
    if (level.rooms.find(*cell) != nullptr && level.tiles.contains(*cell)) return *cell;
    throw InputError(
        {level.origin.file},
        fmt::format("{} puts the {} at {},{}, outside this level of {} by {} cells; correct that",
                    game.file.string(), thing.name, cell->column, cell->row, level.tiles.width(),
                    level.tiles.height()));
  }
  if (endpoint.default_column != Endpoint::Column::none) return default_cell(level, game, endpoint);
  throw InputError(
      {level.origin.file},
      fmt::format("the level has no {}; mark it with \"{}\", or let \"enhance --repair\" place it",
                  thing.name, letter_of(thing.symbol)));
}

void warn_of_odd_endpoints(const Level& level, const Game& game, Warnings& warnings) {
  const auto warn = [&](const std::string& message) {
    warnings.push_back(located({level.origin.file}, message));
  };
  for (const Endpoint* endpoint : {&game.start, static_cast<const Endpoint*>(&game.exit)}) {
    const Thing& thing = game.legend.things()[endpoint->entity];
    const auto count = std::count_if(level.entities.begin(), level.entities.end(), [&](const Entity& entity) {
      return &game.legend.thing(entity.symbol) == &thing;
    });
    if (count < 2 || (endpoint == &game.exit && game.exit.any_counts)) continue;
    const Cell last = locate(level, game, *endpoint);
    warn(fmt::format("the {} is marked {} times; the last counts, in column {} of row {}", thing.name, count,
                     last.column, last.row));
  }
  if (marks(level, game, game.start)) {
    const Cell start = locate(level, game, game.start);
    if (!game.has_tile(game.open, level, start))
      warn(fmt::format(
          "the start, in column {} of row {}, is inside {}; move it, or check what counts as that",
          start.column, start.row, game.legend.thing(level.tiles[start]).name));
  }
  if (game.exit.whole_column &&
      locate(level, game, game.exit).column <= locate(level, game, game.start).column) {
    warn("the exit is not to the right of the start, so the game is won at once");
  }
}

void keep_only_endpoints(Level& level, const Game& game) {
  std::erase_if(level.entities, [&](const Entity& entity) { return !game.is_endpoint(entity.symbol); });
  std::erase_if(level.wires, [&](const Wire& wire) { return !game.has_switch(level, wire.from); });
}

Grid<Content> contents_of(const Level& level, const Legend& legend) {
  Grid<Content> contents(level.tiles.width(), level.tiles.height());
  for_each_cell(contents.area(), [&](Cell cell) { contents[cell] = legend.content(level.tiles[cell]); });
  for (const auto& [symbol, cell, facing] : level.entities)
    contents[cell] = legend.content(level.tiles[cell], symbol);
  return contents;
}

Board make_board(const Level& level, Grid<Content> contents, const Game& game, const Moves& moves,
                 const ClassTable* classes) {
  Area reach = game.reach;
  for (const MoveSet* set : {&moves.standing, &moves.airborne})
    reach = reach.with(set->reach.first).with(set->reach.last);
  Rooms rooms = rooms_in_play(level, game);
  if (!rooms.is_plain() && game.stretches) {
    // Past a plain level's edge every row is the same, but a stretch may run on through linked rooms.
    constexpr int kStretchMargin = 32;
    reach = {reach.first + Offset{-kStretchMargin, -kStretchMargin},
             reach.last + Offset{kStretchMargin, kStretchMargin}};
  }
  reach.last.row += game.fatal_fall;
  fill_outside(contents, level, game);
  Board board(std::move(rooms), std::move(contents), classes != nullptr ? *classes : game.classes,
              game.outside, reach);

  paint_stances(board, game);
  board.paint_falls(ClassId::doomed, game.deadly, game.falling);
  if (game.fatal_fall > 0) board.paint_depths(ClassId::doomed, game.falling, game.fatal_fall);
  return board;
}

void paint_goal(Board& board, Cell exit, const Game& game) {
  if (game.exit.whole_column) {
    board.paint_from(exit.column, ClassId::goal, [&](const Arrival& seen) {
      return seen.cell.column >= exit.column && seen.beyond.dx >= 0 && seen.beyond.dy <= 0;
    });
  } else {
    board.paint(ClassId::goal, {exit});
  }
}

Terrain lay_out(const Level& level, const Game& game, const Moves& moves) {
  const Cell start = locate(level, game, game.start);
  const Cell exit = locate(level, game, game.exit);
  Grid<Content> contents = contents_of(level, game.legend);
  const Content blank = game.legend.content(game.legend.blank());
  // A default start can fall inside a solid tile, which the player then simply walks out of.
  if (!game.classes.members(game.open)[contents[start]]) contents[start] = blank;
  for (int row = std::max(exit.row - game.exit.clears_above, game.exit.spares_rows); row <= exit.row; ++row) {
    const Cell cell{exit.column, row};
    contents[cell] = game.legend.content(game.legend.blank(), level.entity_at(cell));
  }

  Terrain terrain{make_board(level, std::move(contents), game, moves), start, exit};
  paint_goal(terrain.board, exit, game);
  return terrain;
}

}  // namespace levelwright
