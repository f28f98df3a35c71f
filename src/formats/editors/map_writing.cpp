#include "formats/editors/map_writing.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/editors/companions.hpp"
#include "formats/editors/comparison.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/losses.hpp"

namespace levelwright {
namespace {

/// From a cell of one frame to the same place in another, which has cells of that size.
Offset offset_between(const Frame& from, const Frame& to) {
  return {static_cast<int>(std::lround((from.left - to.left) / to.cell_width)),
          static_cast<int>(std::lround((from.top - to.top) / to.cell_height))};
}

template <typename Item, typename Move>
void carry_list(const std::vector<Item>& seen, const std::vector<Item>& edited, Move move,
                std::vector<Item>& items) {
  const auto has = [](const std::vector<Item>& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  for (const Item& item : seen) {
    if (!has(edited, item)) std::erase(items, move(item));
  }
  for (const Item& item : edited) {
    if (!has(seen, item) && !has(items, move(item))) items.push_back(move(item));
  }
}

/// Makes the edits that led from `seen` to `edited` in `level`, which is the same map read by today's rules.
Level carried_over(const Level& seen, const Level& edited, Level level) {
  const Frame& from = seen.origin.frame.value();
  const Frame& to = level.origin.frame.value();
  const Offset by = offset_between(from, to);
  const auto require_room = [&](Cell cell) {
    if (from.cell_width == to.cell_width && from.cell_height == to.cell_height &&
        level.tiles.contains(cell + by))
      return cell + by;
    throw InputError({level.origin.file},
                     "the rules now cut the map into other cells than those that were edited; take back "
                     "that change of the rules, save, and make it again");
  };
  for (const Cell cell : differing_cells(seen, edited)) {
    const CellState old = state_of(seen, cell);
    const CellState now = state_of(edited, cell);
    CellState state = state_of(level, require_room(cell));
    if (old.tile != now.tile) state.tile = now.tile;
    if (old.item != now.item) state.item = now.item;
    if (old.entity != now.entity || old.facing != now.facing)
      state = {state.tile, now.entity, now.facing, state.item};
    set_state(level, cell + by, state);
  }
  carry_list(
      seen.wires, edited.wires,
      [&](const Wire& wire) {
        return Wire{require_room(wire.from), require_room(wire.to)};
      },
      level.wires);
  carry_list(
      seen.markings, edited.markings,
      [&](const Marking& mark) {
        return Marking{mark.kind, {mark.area.first + by, mark.area.last + by}};
      },
      level.markings);
  return level;
}

/// Rooms pad a level, and that is no edit.
Level cut_to(const Area& area, Level level) {
  if (level.tiles.area() == area) return level;
  if (!level.tiles.contains(area.last))
    throw InputError({level.origin.file},
                     "the level has been resized, so it no longer fits its map; export it as a new one");
  Grid<Symbol> tiles(area.width(), area.height());
  for_each_cell(area, [&](Cell cell) { tiles[cell] = level.tiles[cell]; });
  level.tiles = std::move(tiles);
  return level;
}

std::string what_differs(const CellState& wanted, const CellState& found, const Legend& legend) {
  const auto holds = [](const CellState& state, std::optional<Symbol> symbol) {
    return !symbol || state.tile == symbol || state.item == symbol || state.entity == symbol;
  };
  for (const std::optional<Symbol> symbol : {std::optional(wanted.tile), wanted.item, wanted.entity}) {
    if (symbol != legend.blank() && !holds(found, symbol))
      return fmt::format("a new {}", legend.thing(symbol.value()).name);
  }
  for (const std::optional<Symbol> symbol : {std::optional(found.tile), found.item, found.entity}) {
    if (symbol != legend.blank() && !holds(wanted, symbol))
      return fmt::format("the removal of a {}", legend.thing(symbol.value()).name);
  }
  return "";
}

/// The file has the last word. Returns whether it holds all of the level's changes.
bool warn_of_unwritten(const Level& old, const Level& wanted, const Level& written, const Game& game,
                       Warnings& warnings) {
  const Offset by = offset_between(wanted.origin.frame.value(), written.origin.frame.value());
  Losses losses;
  for (const Cell cell : differing_cells(old, wanted)) {
    const CellState found = written.tiles.contains(cell + by) ? state_of(written, cell + by)
                                                              : CellState{game.legend.blank(), std::nullopt};
    const std::string what = what_differs(state_of(wanted, cell), found, game.legend);
    if (!what.empty()) losses.note(what, cell);
  }
  for (const Wire& wire : wanted.wires) {
    if (std::find(written.wires.begin(), written.wires.end(), Wire{wire.from + by, wire.to + by}) ==
        written.wires.end())
      losses.note("a link from a switch", wire.from);
  }
  for (const Wire& wire : game.map.wire_by.empty() ? std::vector<Wire>{} : old.wires) {
    if (std::find(wanted.wires.begin(), wanted.wires.end(), wire) == wanted.wires.end() &&
        std::find(written.wires.begin(), written.wires.end(), Wire{wire.from + by, wire.to + by}) !=
            written.wires.end())
      losses.note("the removal of a wire between two of one " + game.map.wire_by, wire.from);
  }
  if (written.markings.size() < wanted.markings.size()) losses.note("new marks such as lock and no-enemies");
  Warnings lost;
  losses.report(wanted.origin.file, lost);
  for (const std::string& loss : lost)
    warnings.push_back(
        loss +
        "; make that change in the map's editor. What is added natively is a copy of what the game has");
  return lost.empty();
}

/// Slopes go with their tiles.
bool has_fixtures_of(const Level& seen, const Level& edited) {
  const Fixtures own = edited.fixtures.without_lent();
  return own.movers == seen.fixtures.movers && own.teleporters == seen.fixtures.teleporters &&
         own.vouched == seen.fixtures.vouched;
}

void warn_of_additions(const MapChanges& changes, const Level& level, const Game& game, Warnings& warnings) {
  std::set<std::string> guessed;
  bool uses_own_layer = false;
  for (const Addition& addition : changes.additions) {
    const MapObject& model = addition.model;
    uses_own_layer = uses_own_layer || !addition.layer;
    if (addition.layer && addition.is_guess)
      guessed.insert(model.traits.type.empty() ? model.traits.name : model.traits.type);
  }
  const MapOrigin& map = *level.origin.map;
  if (uses_own_layer && !is_exported(*map.drawing) && game.map.write != Writing::native) {
    warnings.push_back(located(
        {map.file->path()},
        fmt::format("additions are on a layer called {}, which your game may not load; for copies of its own "
                    "tiles and objects, use --write native, or \"write: native\" under \"map\"",
                    kOwnLayer)));
  }
  if (const std::vector<Cell>& cells = changes.undrawn; !cells.empty()) {
    warnings.push_back(located(
        {map.file->path()},
        fmt::format(
            "the collisions change at {}{}, and no picture was found to go with that; draw it in the editor",
            cell_name(cells[0]), cells.size() > 1 ? fmt::format(" and {} more", cells.size() - 1) : "")));
  }
  if (!guessed.empty()) {
    warnings.push_back(located(
        {map.file->path()},
        fmt::format("no map has a {} to copy, so each is a plain object with what the game file asks for; "
                    "place one yourself if your game needs more",
                    fmt::join(guessed, " or "))));
  }
}

}  // namespace

Writing writing_of(const Level& level, const Game& game) {
  return level.origin.run->writing.value_or(game.map.write.value_or(Writing::layer));
}

Palette palette_of_map(const Level& level, const Game& game) {
  return writing_of(level, game) == Writing::native ? Kit(level.origin, game).palette()
                                                    : Palette::of_own_layer();
}

Package package_map(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  const MapOrigin& map = *level.origin.map;
  const Drawing& drawing = *map.drawing;
  const Level old = read_drawing(drawing, game).level;
  const Level wanted = carried_over(map.seen, cut_to(map.seen.tiles.area(), level), old);
  const std::vector<Cell> cells = differing_cells(old, wanted);
  std::shared_ptr<const MapFile> file = map.file;
  bool is_whole = true;
  if (!cells.empty() || old.wires != wanted.wires || old.markings != wanted.markings) {
    std::optional<Kit> kit;
    if (writing_of(level, game) == Writing::native) kit.emplace(level.origin, game);
    const Reading before = read_drawing(drawing, game, {cells.begin(), cells.end()});
    const MapChanges changes = changes_between(before, wanted, drawing, game, kit ? &*kit : nullptr);
    warn_of_additions(changes, level, game, warnings);
    if (!changes.empty())
      file = format_named(file->format()).open_map(file->patched(map.level, drawing, changes));
    Warnings given_before;
    Drawing written = *file->draw(map.level, given_before);
    written.is_in_a_world = drawing.is_in_a_world;
    is_whole = warn_of_unwritten(old, wanted, read_drawing(written, game).level, game, warnings);
  }
  if (!has_fixtures_of(map.seen, level)) {
    warnings.push_back(located(
        {level.origin.file},
        "changes to movers, teleporters and vouched ways are not written; make them in the map's editor"));
    is_whole = false;
  }
  Package package = file->moved_to(path, level.origin.run->new_place);
  package.is_whole = is_whole;
  package.written = Source{.file = file->path(), .bytes = "", .parsed = file};
  if (const std::string name = file->level_names().at(map.level); !name.empty()) package.written->pick = name;
  return package;
}

}  // namespace levelwright
