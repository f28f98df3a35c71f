#include "studio/level_json.hpp"

#include <fmt/format.h>

#include "formats/editors/map_file.hpp"
#include "formats/room_cutter.hpp"
#include "studio/fixtures_json.hpp"

namespace levelwright::studio {
namespace {

Json json_of_wire(const Wire& wire) {
  return {{"from", json_of(wire.from)}, {"to", json_of(wire.to)}};
}

/// Empty if something in it is no symbol.
std::u16string symbols_in(std::string_view text) {
  std::u16string symbols;
  while (!text.empty()) symbols += take_symbol(text);
  return symbols.find(Symbol{}) == std::u16string::npos ? symbols : u"";
}

Symbol read_symbol(const Field& source) {
  const std::u16string symbols = symbols_in(source.text());
  if (symbols.size() != 1) source.fail("send one ASCII character, or the code of a thing that has none");
  return symbols[0];
}

Grid<Symbol> read_tiles(const Field& source, const std::string& name) {
  const std::vector<Field> rows = source.items("rows");
  if (rows.empty() || rows[0].text().empty())
    source.fail("send \"rows\", each a string of at least one tile");
  const std::ptrdiff_t width = std::ssize(symbols_in(rows[0].text()));
  require_workable_size(std::max<std::ptrdiff_t>(width, 1), std::ssize(rows), name);
  Grid<Symbol> tiles(static_cast<int>(width), static_cast<int>(rows.size()));
  for (int row = 0; const Field& text : rows) {
    const std::u16string symbols = symbols_in(text.text());
    if (symbols.empty() || std::ssize(symbols) != width)
      text.fail("send printable ASCII characters, or the codes of things, as many as the first row has");
    std::copy(symbols.begin(), symbols.end(), &tiles[{0, row++}]);
  }
  return tiles;
}

/// A change to the game's file can turn a symbol from one sort into the other.
void require_sort(bool is_entity, Symbol symbol, Cell cell, const Game& game) {
  if (game.legend.thing(symbol).is_entity == is_entity) return;
  throw InputError(fmt::format("the \"{}\" at {} is no {} of {}; paint over it, or add it to the game",
                               spelling_of(symbol), cell_name(cell), is_entity ? "entity" : "tile",
                               game.name));
}

void read_entities(const Field& source, const Game& game, Level& level) {
  std::set<Cell> taken;
  for (const Field& item : source.items("entities")) {
    const Symbol symbol = read_symbol(item.at("symbol"));
    const Cell cell = item.cell(level.tiles.area());
    if (!taken.insert(cell).second) item.fail("another entity is in this cell; send one");
    require_sort(true, symbol, cell, game);
    level.entities.push_back({symbol, cell, item.integer("facing", 0, -1, 1)});
  }
}

/// A caller that knows nothing of items sends none, and they stay wherever their terrain does.
void read_items(const Field& source, const Game& game, const Level* old, Level& level) {
  if (!source.find("items") && old != nullptr) {
    for (const auto& [cell, item] : old->items) {
      if (level.tiles.value_or(cell, 0) == old->tiles[cell]) level.set_item(cell, item);
    }
  }
  for (const Field& item : source.items("items")) {
    const Cell cell = item.cell(level.tiles.area());
    const Symbol symbol = read_symbol(item.at("symbol"));
    if (!game.is_item(symbol))
      item.fail("this is no item, so it cannot share a cell with terrain; send it in \"rows\"");
    if (level.tiles[cell] == game.legend.blank()) {
      level.tiles[cell] = symbol;
    } else {
      level.set_item(cell, symbol);
    }
  }
}

bool joins_key_to_door(const Wire& wire, const Level& level, const Game& game) {
  const auto content_at = [&](Cell cell) {
    return game.legend.content(level.tiles[cell], level.entity_at(cell));
  };
  const std::optional<Symbol> item = level.item_at(wire.from);
  return (game.is_opener(content_at(wire.from)) || (item && game.is_opener(game.legend.content(*item)))) &&
         game.is_barrier(content_at(wire.to));
}

void read_wires(const Field& source, const Game& game, const Level* old, Level& level) {
  for (const Field& item : source.items("wires")) {
    const Wire wire{item.at("from").cell(level.tiles.area()), item.at("to").cell(level.tiles.area())};
    const bool is_sound = joins_key_to_door(wire, level, game) ||
                          (game.has_switch(level, wire.from) &&
                           game.can_end_a_wire(level.tiles[wire.to], level.entity_at(wire.to)));
    // A game's own files may have wires that do nothing.
    if (!is_sound &&
        (old == nullptr || std::find(old->wires.begin(), old->wires.end(), wire) == old->wires.end()))
      throw InputError(fmt::format(
          "the link from {} to {} does not join a switch to a gate, or a key to a door; remove it",
          cell_name(wire.from), cell_name(wire.to)));
    level.wires.push_back(wire);
  }
}

Marking read_mark(const Field& source, const Area& whole) {
  return {static_cast<Marking::Kind>(source.at("kind").choice({kMarkingNames.begin(), kMarkingNames.end()})),
          source.area(whole)};
}

}  // namespace

Json json_of(const Level& level) {
  Json object{
      {"flags", level.flags}, {"slot", or_null(level.origin.slot)}, {"fixtures", json_of(level.fixtures)}};
  for (const char* key : {"rows", "items", "entities", "wires", "marks"}) object[key] = Json::array();
  for (int row = 0; row < level.tiles.height(); ++row) {
    std::string text;
    for (int column = 0; column < level.tiles.width(); ++column)
      text += spelling_of(level.tiles[{column, row}]);
    object["rows"].push_back(std::move(text));
  }
  for (const auto& [cell, item] : level.items)
    object["items"].emplace_back(json_of(cell))["symbol"] = spelling_of(item);
  for (const auto& [symbol, cell, facing] : level.entities)
    object["entities"].push_back(
        {{"symbol", spelling_of(symbol)}, {"x", cell.column}, {"y", cell.row}, {"facing", facing}});
  for (const Wire& wire : level.wires) object["wires"].push_back(json_of_wire(wire));
  for (const auto& [kind, area] : level.markings) {
    if (!area.overlaps(level.tiles.area())) continue;
    object["marks"].emplace_back(json_of(area.within(level.tiles.area())))["kind"] =
        kMarkingNames.at(static_cast<std::size_t>(kind));
  }
  return object;
}

Json json_of(const Edit& edit) {
  Json object = json_of(edit.cell);
  object.update(
      {{"rule", edit.wire && edit.rule->effect == Effect::add_switch ? "switch and gate" : edit.rule->name},
       {"kind", edit.rule->kind},
       {"change", to_number(edit.gain)},
       {"wire", edit.wire ? json_of_wire(*edit.wire) : Json()},
       {"cells", Json::array()}});
  for (const auto& [cell, before, after] : edit.changes) {
    object["cells"]
        .emplace_back(json_of(cell))
        .update({{"tile", spelling_of(after.tile)},
                 {"entity", after.entity ? Json(spelling_of(*after.entity)) : Json()},
                 {"item", after.item ? Json(spelling_of(*after.item)) : Json()},
                 {"facing", after.facing}});
  }
  return object;
}

Subject::Subject(const Field& request, Shelf& shelf)
    : game_(shelf.game(GameSpec::from(request.at("game")))),
      original_(request.find("original") ? shelf.original(request.at("original").text()) : nullptr),
      name_(original_ ? original_->path : request.text("name", "level")),
      tier_(static_cast<Tier>(request.find("moves") ? request.at("moves").choice({"normal", "expert"}) : 0)),
      level_(read(request.at("level"))) {}

bool Subject::has_left_its_map() const {
  return original_ && original_->level.origin.frame && level_.origin.format != original_->level.origin.format;
}

Level Subject::blank_over_original(const Area& area) const {
  Level level = Level::plain(area.width(), area.height(), game().legend.blank());
  level.origin = {.file = name_, .format = "sketch"};
  if (!original_) return level;
  require_holds(*original_->format, game(), name_);
  const Level& old = original_->level;
  if (old.tiles.area() == area) level.locked = old.locked;
  if (old.tiles.area() == area || !old.origin.frame) level.origin = old.origin;
  // The maps beside it may have changed since the last request.
  if (level.origin.map) level.origin.run = std::make_shared<MapRun>();
  return level;
}

void Subject::lay_out_rooms(Level& level) const {
  if (!game().rooms) return;
  if (original_ && !level.origin.record.empty()) {
    if (keep_rooms_of(original_->level, level, game())) return;
    level.origin.record.clear();
  }
  cut_into_rooms(level, game());
}

Level Subject::read(const Field& field) const {
  Grid<Symbol> tiles = read_tiles(field, name_);
  Level level = blank_over_original(tiles.area());
  level.tiles = std::move(tiles);
  for_each_cell(level.tiles.area(), [&](Cell cell) { require_sort(false, level.tiles[cell], cell, game()); });
  read_items(field, game(), original_ ? &original_->level : nullptr, level);
  read_entities(field, game(), level);
  read_wires(field, game(), original_ ? &original_->level : nullptr, level);
  if (const std::optional<Field> fixtures = field.find("fixtures")) {
    level.fixtures = read_fixtures(*fixtures, level.tiles.area());
  } else if (original_ && original_->level.tiles.area() == level.tiles.area()) {
    level.fixtures = original_->level.fixtures;  // the caller knows nothing of them
  }
  for (const Field& mark : field.items("marks"))
    level.markings.push_back(read_mark(mark, level.tiles.area()));
  for (const Field& flag : field.items("flags")) {
    if (flag.text().empty() || flag.text().find_first_of(" \t\r\n") != std::string::npos)
      flag.fail("send one word");
    level.flags.insert(flag.text());
  }
  if (const std::optional<Field> slot = field.find("slot")) level.origin.slot = slot->integer(0, INT_MAX);
  lay_out_rooms(level);
  return level;
}

}  // namespace levelwright::studio
