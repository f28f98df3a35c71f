#include "formats/tiled/export.hpp"

#include <fmt/format.h>

#include "formats/editors/companions.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/losses.hpp"
#include "formats/tiled/objects.hpp"
#include "formats/tiled/sheet.hpp"

namespace levelwright::tiled {
namespace {

/// One tile for each symbol, in the legend's order.
std::string symbols_of(const Legend& legend) {
  std::string symbols;
  for (const Thing& thing : legend.things()) symbols += thing.symbols;
  return symbols;
}

std::string image_name(const Game& game) {
  std::string name = game.name;
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
  return name + "-tiles.png";
}

OrderedJson tileset_for(const Game& game, const std::string& symbols, const Dialect& dialect) {
  const int rows = (static_cast<int>(symbols.size()) + kSheetColumns - 1) / kSheetColumns;
  OrderedJson tileset{{"firstgid", 1},
                      {"name", game.name},
                      {"tilewidth", kTilePixels},
                      {"tileheight", kTilePixels},
                      {"spacing", 0},
                      {"margin", 0},
                      {"tilecount", rows * kSheetColumns},
                      {"columns", kSheetColumns},
                      {"image", image_name(game)},
                      {"imagewidth", kSheetColumns * kTilePixels},
                      {"imageheight", rows * kTilePixels}};
  for (std::size_t id = 0; id < symbols.size(); ++id) {
    OrderedJson tile{{"id", id}, {"type", game.legend.thing(symbols[id]).name}};
    set_properties(tile, {{"symbol", symbols.substr(id, 1)}}, {}, dialect);
    tileset["tiles"].push_back(std::move(tile));
  }
  return tileset;
}

/// The level's tiles alone, without the ends of wires: those have to be objects, so that they can refer to
/// each other.
Reading bare_tiles(const Level& level, const Game& game, const std::string& symbols, Warnings& warnings) {
  Reading bare;
  bare.level.tiles = level.tiles;
  bare.level.origin.frame = Frame{0, 0, kTilePixels, kTilePixels};
  bare.tile_items = Grid<MapItem>(level.tiles.width(), level.tiles.height());
  for (std::size_t id = 0; id < symbols.size(); ++id)
    bare.gids[symbols[id]] = static_cast<std::uint32_t>(id + 1);
  for (const Wire& wire : level.wires) {
    for (const Cell end : {wire.from, wire.to}) {
      const Content content = game.legend.content(level.tiles[end]);
      if (game.is_switch(content) || game.is_gate(content)) bare.level.tiles[end] = game.legend.blank();
    }
  }
  Losses losses;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (!game.legend.knows(level.tiles[cell])) losses.note("a symbol that the game does not know", cell);
  });
  losses.report("a Tiled map", warnings);
  return bare;
}

}  // namespace

Package export_map(const Level& level, const Game& game, bool as_xml, const std::string& path,
                   Warnings& warnings) {
  const Dialect dialect{.is_xml = as_xml};
  const std::string symbols = symbols_of(game.legend);
  const Reading bare = bare_tiles(level, game, symbols, warnings);
  Drawing native;
  native.properties = properties_for(level, game);
  MapChanges changes = changes_between(bare, level, native, game);
  for (const auto& [kind, area] : level.markings)
    changes.additions.push_back(
        {{.type = std::string(kOwnProperty).append(kMarkingNames.at(static_cast<std::size_t>(kind)))}, area});
  const std::vector<OrderedJson> objects = objects_for(changes, 1, {}, dialect);
  const int width = level.tiles.width();
  const int height = level.tiles.height();

  OrderedJson tiles{
      {"type", "tilelayer"}, {"id", 1}, {"name", "Tiles"}, {"width", width}, {"height", height}};
  if (!as_xml) tiles.update({{"opacity", 1}, {"visible", true}, {"x", 0}, {"y", 0}});
  OrderedJson& gids = tiles["data"];
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const Symbol tile = bare.level.tiles[cell];
    gids.push_back(tile == game.legend.blank() ? 0 : symbols.find(tile) + 1);
  });
  OrderedJson map{{"type", "map"},
                  {"version", "1.8"},
                  {"orientation", "orthogonal"},
                  {"renderorder", "right-down"},
                  {"width", width},
                  {"height", height},
                  {"tilewidth", kTilePixels},
                  {"tileheight", kTilePixels},
                  {"infinite", false},
                  {"backgroundcolor", "#f3f8fc"},
                  {"nextlayerid", 3},
                  {"nextobjectid", objects.size() + 1}};
  set_properties(map, native.properties, {}, dialect);
  map["tilesets"].push_back(tileset_for(game, symbols, dialect));
  map["layers"] = {tiles, object_layer("Objects", 2, objects, dialect)};

  const std::string text = as_xml ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + to_xml("map", map)
                                  : map.dump(1, ' ', false, OrderedJson::error_handler_t::replace);
  Package package{{{path, text + "\n"}}};
  std::vector<Look> looks;
  for (const Symbol symbol : symbols) looks.push_back(game.legend.thing(symbol).look);
  if (path != "-") package.files.emplace_back(resolve(path, image_name(game)), draw_sheet(looks));
  return package;
}

}  // namespace levelwright::tiled
