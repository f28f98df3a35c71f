#include "formats/worlds/world.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "formats/editors/map_level.hpp"
#include "formats/editors/raster.hpp"
#include "formats/vouching.hpp"
#include "formats/worlds/endpoints.hpp"
#include "formats/worlds/layout.hpp"
#include "formats/worlds/links.hpp"
#include "formats/worlds/passages_across.hpp"
#include "formats/worlds/seams.hpp"
#include "graph/terrain.hpp"
#include "graph/world_outside.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

void require_game_for_worlds(const WorldPlan& plan, const Game& game) {
  if (plan.maps.size() > kMostMapsInAWorld)
    throw InputError({plan.file}, fmt::format("the world has {} maps, and the most is {}; split it",
                                              plan.maps.size(), kMostMapsInAWorld));
  if (game.rooms || game.exit.whole_column)
    throw InputError({plan.file},
                     fmt::format("the levels of {} {}, so they make no world; name one map", game.name,
                                 game.rooms ? "are cut into rooms" : "end at a column"));
  if (game.wraps != decltype(game.wraps){})
    throw InputError(
        {plan.file},
        fmt::format("the sides of {} wrap, so its levels make no world; name one map", game.name));
  if (!is_closed(Side::bottom, game) && !void_of(game))
    throw InputError({game.file.string()},
                     "nothing ends a fall out of a map, so its maps make no world; under \"outside\", make "
                     "\"bottom\" a wall or something deadly");
}

/// Calls `visit(cell, content)` for the cells that are in no map.
template <typename Visit>
void for_each_outside(const Level& world, const Game& game, Visit visit) {
  constexpr Content kInAMap = UINT16_MAX;
  Grid<Content> contents = contents_of(world, game.legend);
  fill_outside(contents, world, game);
  for (const WorldMap& map : world.maps)
    for_each_cell(map.area, [&](Cell cell) { contents[cell] = kInAMap; });
  for_each_cell(contents.area(), [&](Cell cell) {
    if (contents[cell] != kInAMap) visit(cell, contents[cell]);
  });
}

/// The tile itself if a level can hold it, or else the first that stops or kills as it does; or 0.
Symbol stand_in_for(Content content, const Game& game) {
  Symbol found = 0;
  for (const Thing& thing : game.legend.things()) {
    if (thing.is_entity || thing.symbol == 0) continue;
    const Content own = game.legend.content(thing.symbol);
    if (own == content) return thing.symbol;
    const auto agree = [&](ClassId id) {
      return game.classes.members(id)[own] == game.classes.members(id)[content];
    };
    if (found == 0 && agree(game.open) && agree(game.floor) && agree(game.deadly)) found = thing.symbol;
  }
  return found;
}

class Joiner {
 public:
  Joiner(WorldPlan plan, const Game& game, Warnings& warnings)
      : origin_(std::make_shared<WorldOrigin>(WorldOrigin{std::move(plan), {}})),
        plan_(origin_->plan),
        parts_(origin_->parts),
        game_(game),
        warnings_(warnings) {}

  Level run(bool may_lack_endpoints) {
    read_maps();
    const WorldLayout layout = lay_out_world(plan_, boxes_, cell_size(), game_, warnings_);
    world_ = Level::plain(layout.size.columns, layout.size.rows, game_.legend.blank());
    world_.origin.file = plan_.file;
    world_.origin.format = "world";
    owners_ = Grid<std::uint16_t>(layout.size.columns, layout.size.rows);
    for (std::size_t at = 0; at < parts_.size(); ++at) add_map(at, layout.areas[at]);
    choose_endpoints(world_, *origin_, objects_, game_, warnings_);
    if (!may_lack_endpoints) require_endpoints(world_, game_);
    link_maps(world_, *origin_, objects_, game_, warnings_);
    add_passages_across(world_, *origin_, game_, warnings_);
    // Only so that pictures show them: the board takes these cells from the game.
    std::map<Content, Symbol> walls;
    for_each_outside(world_, game_, [&](Cell cell, Content content) {
      if (!game_.is_wall(content)) return;
      Symbol& wall = walls[content];
      if (wall == 0) wall = stand_in_for(content, game_);
      if (wall != 0) world_.tiles[cell] = wall;
    });
    warn_of_seams(world_, plan_, game_, warnings_);
    world_.origin.world = origin_;
    return std::move(world_);
  }

 private:
  /// A warning that many maps have is given once.
  void read_maps() {
    Warnings in_order;
    std::map<std::string, std::vector<std::string>> names;
    long long cells = 0;
    for (const PlannedMap& map : plan_.maps) {
      Warnings own;
      read_part(map, own);
      for (const std::string& warning : own) {
        if (!names.contains(warning)) in_order.push_back(warning);
        names[warning].push_back(map.name);
      }
      const Grid<Symbol>& tiles = parts_.back().level.tiles;
      if ((cells += static_cast<long long>(tiles.width()) * tiles.height()) > kMostCells)
        throw InputError(
            {plan_.file},
            fmt::format("the world's maps have more than {} tiles in all; split it", kMostCells));
    }
    for (const std::string& warning : in_order) {
      const std::vector<std::string>& maps = names[warning];
      warnings_.push_back(fmt::format("[level {}{}] {}", maps[0],
                                      maps.size() > 1 ? fmt::format(" and {} more", maps.size() - 1) : "",
                                      warning));
    }
  }

  void read_part(const PlannedMap& map, Warnings& warnings) {
    Level level;
    try {
      level = read_map_and_objects(map.source, game_, warnings, objects_.emplace_back());
    } catch (const InputError& error) {
      throw InputError(fmt::format("[level {}] {}", printable(map.name), error.what()));
    }
    level.origin.format = map.source.parsed->format();
    vouch_by_game_file(level, map.source, game_, warnings);
    const Drawing& drawing = *level.origin.map->drawing;
    // A level grows to hold a start that lies outside its map, but there its neighbours are.
    const Frame frame = level.origin.frame.value();
    const Box box = drawing.is_infinite ? box_of(level.tiles.area(), frame) : drawing.bounds;
    boxes_.push_back(box.moved(map.corner));
    const Offset grown{static_cast<int>(std::lround((frame.left - box.left) / frame.cell_width)),
                       static_cast<int>(std::lround((frame.top - box.top) / frame.cell_height))};
    parts_.push_back({std::move(level), grown});
  }

  Point cell_size() const {
    const auto size_in = [&](std::size_t at) {
      const Frame frame = parts_[at].level.origin.frame.value();
      return Point{frame.cell_width, frame.cell_height};
    };
    for (std::size_t at = 1; at < parts_.size(); ++at) {
      if (size_in(at) == size_in(0)) continue;
      throw InputError({plan_.file},
                       fmt::format("{} has tiles of {} by {} pixels, and {} of {} by {}; say which size the "
                                   "game counts in with \"cell\" under \"map\"",
                                   plan_.maps[0].name, size_in(0).x, size_in(0).y, plan_.maps[at].name,
                                   size_in(at).x, size_in(at).y));
    }
    return size_in(0);
  }

  /// Maps may share cells that they agree on. If they share one only by rounding, what is in the way wins.
  void add_tile(std::size_t at, Cell cell, Symbol tile) {
    const std::size_t owner = std::exchange(owners_[cell], static_cast<std::uint16_t>(at + 1));
    Symbol& old = world_.tiles[cell];
    if (owner == 0) old = tile;
    if (old == tile) return;
    const Box& own = boxes_[at];
    const Box& other = boxes_[owner - 1];
    if (own.left < other.right && other.left < own.right && own.top < other.bottom &&
        other.top < own.bottom) {
      const Offset place = cell - world_.maps[at].area.first;
      throw InputError({plan_.file},
                       fmt::format("{0} and {1} overlap, and differ at {2},{3} of {1}; move them apart",
                                   plan_.maps[owner - 1].name, plan_.maps[at].name, place.dx, place.dy));
    }
    if (old == game_.legend.blank() || !game_.classes.members(game_.open)[game_.legend.content(tile)])
      old = tile;
  }

  void add_map(std::size_t at, const Area& area) {
    const Level& level = parts_[at].level;
    const Offset shift = parts_[at].shift = parts_[at].shift + (area.first - Cell{});
    const Area own{area.first + shift * -1, area.last + shift * -1};
    const auto moved_in = [&](const Area& part) {
      return Area{part.first + shift, part.last + shift}.within(area);
    };
    world_.maps.push_back({plan_.maps[at].name, area});
    for_each_cell(own, [&](Cell cell) {
      add_tile(at, cell + shift, level.tiles.value_or(cell, game_.legend.blank()));
    });
    for (const auto& [cell, item] : level.items) {
      if (own.contains(cell)) world_.items[cell + shift] = item;
    }
    for (const auto& [symbol, cell, facing] : level.entities) {
      if (!own.contains(cell)) {
        warnings_.push_back(located(
            {plan_.file}, fmt::format("the {} of {} lies outside that map, and is left out; move it in",
                                      game_.legend.thing(symbol).name, plan_.maps[at].name)));
      } else if (occupied_.insert(cell + shift).second) {
        world_.entities.push_back({symbol, cell + shift, facing});
      }
    }
    for (const auto& [from, to] : level.wires) {
      if (own.contains(from) && own.contains(to)) world_.wires.push_back({from + shift, to + shift});
    }
    for (const Area& locked : level.locked) {
      if (locked.overlaps(own)) world_.locked.push_back(moved_in(locked));
    }
    for (const auto& [kind, marked] : level.markings) {
      if (marked.overlaps(own)) world_.markings.push_back({kind, moved_in(marked)});
    }
    world_.fixtures.add(level.fixtures, own, shift);
    world_.flags.insert(level.flags.begin(), level.flags.end());
  }

  std::shared_ptr<WorldOrigin> origin_;
  const WorldPlan& plan_;
  std::vector<WorldPart>& parts_;
  const Game& game_;
  Warnings& warnings_;
  std::vector<Box> boxes_;
  std::vector<std::vector<MapPart>> objects_;
  Level world_;
  Grid<std::uint16_t> owners_;  // 1 + the index of the last map that has the cell
  std::set<Cell> occupied_;
};

}  // namespace

void take_back_warning(const MapObject& object, std::string_view words, Warnings& warnings) {
  std::string place;  // found only if it is needed, since that reads the file up to there
  std::erase_if(warnings, [&](const std::string& warning) {
    if (!object.node || warning.find(words) == std::string::npos) return false;
    if (!object.id.empty() && warning.find(fmt::format("(id {})", object.id)) == std::string::npos)
      return false;
    if (place.empty()) place = located(object.node->place(), "the ");
    return warning.find(place) != std::string::npos;
  });
}

Level read_world(WorldPlan plan, const Game& game, Warnings& warnings, bool may_lack_endpoints) {
  require_game_for_worlds(plan, game);
  return Joiner(std::move(plan), game, warnings).run(may_lack_endpoints);
}

Level as_one_level(Level world, const Game& game, Warnings& warnings) {
  std::map<Content, Symbol> stand_ins;
  std::set<std::string> names;
  for_each_outside(world, game, [&](Cell cell, Content content) {
    Symbol& symbol = stand_ins[content];
    if (symbol == 0) {
      symbol = stand_in_for(content, game);
      if (symbol == 0)
        throw InputError(
            {world.origin.file},
            "the game has no tile that can stand for what lies between the maps; convert them one "
            "at a time");
      if (symbol != game.legend.blank()) names.insert(game.legend.thing(symbol).name);
    }
    world.tiles[cell] = symbol;
  });
  warnings.push_back(located(
      {world.origin.file},
      "the maps are written as one level, without their art" +
          (names.empty() ? ""
                         : fmt::format("; what lies outside them is drawn as {}", fmt::join(names, ", ")))));
  world.maps.clear();
  world.origin.world.reset();
  return world;
}

}  // namespace levelwright
