#include "formats/tiled/export.hpp"

#include <fmt/format.h>

#include "formats/editors/companions.hpp"
#include "formats/editors/comparison.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/key_wires.hpp"
#include "formats/losses.hpp"
#include "formats/tiled/fixture_objects.hpp"
#include "formats/tiled/objects.hpp"
#include "formats/tiled/sheet.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

/// A file of that name that holds something else may be the designer's own art, or another map's.
std::string image_name(const Game& game, const std::string& image, const std::string& map) {
  std::string name = game.name;
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
  const std::string usual = resolve(map, name + "-tiles.png");
  const bool is_taken = map != "-" && is_plain_file(usual) && read_file(usual) != image;
  return is_taken ? fmt::format("{}-tiles-{:08x}.png", name, hash_of(image) >> 32U) : name + "-tiles.png";
}

Traits traits_of_tile(Symbol symbol, std::size_t id, const Legend& legend) {
  return {.type = legend.thing(symbol).name,
          .properties = is_letter(symbol) ? Notes{{"symbol", spelling_of(symbol)}} : Notes{},
          .tile = TileRef{"", static_cast<int>(id)}};
}

OrderedJson tileset_for(const Game& game, const std::u16string& symbols, const std::string& image,
                        const Dialect& dialect) {
  const int rows = (static_cast<int>(symbols.size()) + kSheetColumns - 1) / kSheetColumns;
  OrderedJson tileset{{"firstgid", 1},
                      {"name", game.name},
                      {"tilewidth", kTilePixels},
                      {"tileheight", kTilePixels},
                      {"spacing", 0},
                      {"margin", 0},
                      {"tilecount", rows * kSheetColumns},
                      {"columns", kSheetColumns},
                      {"image", image},
                      {"imagewidth", kSheetColumns * kTilePixels},
                      {"imageheight", rows * kTilePixels}};
  for (std::size_t id = 0; id < symbols.size(); ++id) {
    const Traits traits = traits_of_tile(symbols[id], id, game.legend);
    OrderedJson tile{{"id", id}, {"type", traits.type}};
    add_properties(tile, traits.properties, dialect);
    tileset["tiles"].push_back(std::move(tile));
  }
  return tileset;
}

/// The level's tiles alone, without the ends of wires: those have to be objects, so that they can refer to
/// each other.
Reading bare_tiles(const Level& level, const Game& game, Warnings& warnings) {
  Reading bare;
  bare.level.tiles = level.tiles;
  bare.level.origin.frame = Frame{0, 0, kTilePixels, kTilePixels};
  for (const Wire& wire : level.wires) {
    const bool is_a_keys = joins_key_and_door(wire, level, game);
    for (const Cell end : {wire.from, wire.to}) {
      const Content content = game.legend.content(level.tiles[end]);
      if (game.is_switch(content) || game.is_gate(content) ||
          (is_a_keys && (game.is_opener(content) || game.is_barrier(content))))
        bare.level.tiles[end] = game.legend.blank();
    }
  }
  Losses losses;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (!game.legend.knows(level.tiles[cell])) losses.note("a symbol that the game does not know", cell);
  });
  losses.report("a Tiled map", warnings);
  return bare;
}

std::vector<OrderedJson> objects_for(const MapChanges& changes, const Dialect& dialect) {
  std::vector<OrderedJson> objects;
  for (const Addition& addition : changes.additions) {
    const Traits& traits = addition.model.traits;
    const Box& box = addition.box;
    OrderedJson object =
        plain_object(static_cast<int>(objects.size()) + 1, traits,
                     traits.tile ? static_cast<std::uint32_t>(traits.tile->id + 1) : 0,
                     {box.left, traits.tile ? box.bottom : box.top}, {box.width(), box.height()}, dialect);
    for (const auto& [field, ends] : addition.links) add_links(object, field, ids_of(ends, 1), 0, dialect);
    objects.push_back(std::move(object));
  }
  return objects;
}

}  // namespace

Package export_map(const Level& level, const Game& game, bool as_xml, const std::string& path,
                   Warnings& warnings) {
  const Dialect dialect{.is_xml = as_xml};
  const std::u16string symbols = game.legend.symbols();
  const Reading bare = bare_tiles(level, game, warnings);
  Drawing native;
  native.properties = properties_for(level, game);
  std::vector<Look> looks;
  for (const Symbol symbol : symbols) {
    native.kinds.push_back(traits_of_tile(symbol, looks.size(), game.legend));
    looks.push_back(game.legend.thing(symbol).look);
  }
  const std::string image = draw_sheet(looks);
  const std::string image_file = image_name(game, image, path);
  std::vector<OrderedJson> objects = objects_for(changes_between(bare, level, native, game), dialect);
  add_fixture_objects(level.fixtures.without_lent(), bare.frame(), dialect, objects);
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
  add_properties(map, native.properties, dialect);
  map["tilesets"].push_back(tileset_for(game, symbols, image_file, dialect));
  map["layers"] = {tiles, object_layer("Objects", 2, objects, dialect)};

  const std::string text = as_xml ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + to_xml("map", map)
                                  : map.dump(1, ' ', false, OrderedJson::error_handler_t::replace);
  Package package{{{path, text + "\n"}}};
  if (path != "-") package.files.emplace_back(resolve(path, image_file), image);
  return package;
}

}  // namespace levelwright::tiled
