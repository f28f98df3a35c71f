#include "formats/editors/reading.hpp"

#include <fmt/format.h>

#include "formats/editors/framing.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/editors/movers.hpp"
#include "formats/editors/passages.hpp"
#include "formats/editors/raster.hpp"
#include "formats/editors/settling.hpp"
#include "formats/editors/slopes.hpp"
#include "formats/editors/wiring.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::string letters_of_class(std::string text) {
  std::erase_if(text, [](unsigned char letter) { return std::isalpha(letter) == 0; });
  return lower_case(text);
}

FixtureKind own_fixture_of(const MapObject& object) {
  const std::string letters = letters_of_class(object.traits.type);
  for (std::size_t kind = 1; kind < kFixtureNames.size() && letters.starts_with("levelwright"); ++kind) {
    if (letters == letters_of_class(class_of(static_cast<FixtureKind>(kind))))
      return static_cast<FixtureKind>(kind);
  }
  return FixtureKind::none;
}

/// "levelwright.no-enemies", or as LDtk can spell it, "Levelwright_no_enemies".
std::optional<Marking::Kind> marking_of(const MapObject& object, const std::string& file) {
  const std::string letters = letters_of_class(object.traits.type);
  for (std::size_t kind = 0; kind < kMarkingNames.size() && letters.starts_with("levelwright"); ++kind) {
    if (letters == letters_of_class(class_of(static_cast<Marking::Kind>(kind))))
      return static_cast<Marking::Kind>(kind);
  }
  if (!lower_case(object.traits.type).starts_with(kOwnProperty)) return std::nullopt;
  std::vector<std::string> known(kMarkingNames.begin(), kMarkingNames.end());
  known.insert(known.end(), kFixtureNames.begin() + 1, kFixtureNames.end());
  throw InputError({file}, fmt::format("object {} has the class \"{}\", which is no mark; {}", object.id,
                                       object.traits.type,
                                       suggest(object.traits.type.substr(kOwnProperty.size()), known)));
}

int facing_of(const Traits& traits) {
  const std::string* facing = find_note(traits.properties, "facing");
  return facing == nullptr ? 0 : *facing == "left" ? -1 : *facing == "right" ? 1 : 0;
}

class Reader {
 public:
  Reader(const Drawing& drawing, const Game& game, const Framing& framing, const std::set<Cell>& asked_about)
      : drawing_(drawing),
        game_(game),
        legend_(game.legend),
        asked_about_(asked_about),
        level_(result_.level),
        frame_(framing.frame),
        ranks_(framing.size.columns, framing.size.rows, kNoRank),
        must_stay_(framing.size.columns, framing.size.rows),
        slopes_(game, framing.frame, framing.size) {
    level_ = Level::plain(framing.size.columns, framing.size.rows, legend_.blank());
    level_.origin.file = drawing.file;
    level_.origin.frame = frame_;
  }

  Reading run() {
    for (std::size_t layer = 0; layer < drawing_.layers.size(); ++layer) {
      read_tiles(layer);
      for (const MapObject& object : drawing_.layers[layer].objects) read_object(object, layer);
    }
    take_in_strays();
    mark_by_game_file(game_.start, game_.map.start);
    mark_by_game_file(game_.exit, game_.map.exit);
    if (!is_exported(drawing_)) settle();
    for (const auto& [cell, entity] : entities_)
      level_.entities.push_back({entity.symbol, cell, entity.facing});
    lay_items();
    if (game_.locks) read_wires(result_, drawing_, game_);
    read_fixtures();
    lock_what_must_stay();
    return std::move(result_);
  }

  /// After `run`: the cells outside the map that the level needs, for its start or exit.
  const std::optional<Area>& lacking() const { return lacking_; }

 private:
  static constexpr std::uint32_t kNoRank = UINT32_MAX;

  struct Occupant {
    Symbol symbol = 0;
    const MapObject* object = nullptr;
    std::size_t rank = 0;
    int facing = 0;
  };

  const std::vector<MapMeaning>& noted(const std::vector<MapMeaning>& meanings) {
    for (const MapMeaning& meaning : meanings) {
      if (meaning.rule != nullptr) result_.rules_used.insert(meaning.rule);
    }
    return meanings;
  }

  bool has(const Endpoint& endpoint) const {
    return std::any_of(entities_.begin(), entities_.end(), [&](const auto& entry) {
      return legend_.index_of(entry.second.symbol) == endpoint.entity;
    });
  }

  void put_entity(Cell cell, const Occupant& entity) {
    const auto [old, is_new] = entities_.try_emplace(cell, entity);
    if (!game_.is_endpoint(old->second.symbol)) old->second = entity;
    if (!is_new) must_stay_[cell] = 1;
  }

  /// The order of the lines decides, but it never opens a way that the other thing closes in the game.
  bool wins(const MapMeaning& newcomer, Cell cell) const {
    const Symbol old = level_.tiles[cell];
    const auto keeps_out = [&](Symbol symbol, Symbol other) {
      const Content own = legend_.content(symbol);
      const Content others = legend_.content(other);
      const auto is = [&](ClassId id, Content content) { return game_.classes.members(id)[content]; };
      if (game_.is_barrier(others)) return !game_.is_barrier(own) && !is(game_.open, own);
      return is(game_.open, others) &&
             (game_.is_barrier(own) || (is(game_.deadly, own) && !is(game_.floor, others)));
    };
    // What we added, and air that is drawn on purpose, are meant to cover.
    const bool goes_by_order = newcomer.rank == 0 || ranks_[cell] == 0 || old == legend_.blank() ||
                               newcomer.symbol == legend_.blank() || old == newcomer.symbol ||
                               is_exported(drawing_);
    if (!goes_by_order && keeps_out(newcomer.symbol, old) != keeps_out(old, newcomer.symbol))
      return keeps_out(newcomer.symbol, old);
    return newcomer.rank <= ranks_[cell];
  }

  std::vector<Cell> cells_of(const MapMeaning& what, const std::vector<Outline>& outlines) const {
    const Thing& thing = legend_.thing(what.symbol);
    if (thing.is_entity) return {footing_of(outlines[0], size_of(thing, game_), frame_)};
    std::vector<Cell> cells;
    for (const Outline& outline : outlines) {
      const std::vector<Cell> more = cells_under(outline, frame_, ranks_.area());
      cells.insert(cells.end(), more.begin(), more.end());
    }
    if (outlines.size() == 1) return cells;
    return in_reading_order(std::move(cells));
  }

  void put(const MapMeaning& what, const MapPart& part, bool can_go) {
    const Occupant occupant{what.symbol, part.object, what.rank,
                            part.object != nullptr ? facing_of(part.object->traits) : 0};
    for (const Cell cell : part.cells) {
      if (!can_go) must_stay_[cell] = 1;
      if (legend_.thing(what.symbol).is_entity) {
        put_entity(cell, occupant);
      } else if (game_.is_item(what.symbol)) {
        items_[cell].push_back(occupant);
      } else if (wins(what, cell)) {
        ranks_[cell] = static_cast<std::uint32_t>(what.rank);
        level_.tiles[cell] = what.symbol;
      }
    }
  }

  void read_tile(std::size_t index, Cell tile, const Traits& traits, const MapMeaning& what, bool is_alone) {
    const MapLayer& layer = drawing_.layers[index];
    const Box box =
        box_of({tile, tile}, {layer.shift.x, layer.shift.y, layer.tile_size.x, layer.tile_size.y});
    const Point corner{box.left, box.bottom};
    std::vector<Outline> outlines;
    for (const Outline& shape : what.shapes) outlines.push_back(moved(shape, corner));
    if (outlines.empty()) outlines.push_back(outline_of(traits.extent ? traits.extent->moved(corner) : box));
    MapPart part{index, nullptr, tile, what.symbol, cells_of(what, outlines)};
    if (part.cells.empty() || !ranks_.contains(part.cells[0])) return;
    slopes_.look_at(what, traits, outlines, part.cells);
    put(what, part, is_alone && part.cells.size() == 1 && layer.can_be_painted());
    if (std::any_of(part.cells.begin(), part.cells.end(),
                    [&](Cell cell) { return asked_about_.contains(cell); }))
      result_.tiles.push_back(std::move(part));
  }

  void warn_of_painted_fixtures(const std::vector<MapMeaning>& meanings, const MapLayer& layer) {
    for (const MapMeaning& what : meanings) {
      if (what.fixture != FixtureKind::mover && what.fixture != FixtureKind::teleporter) continue;
      const std::string warning = located(
          {drawing_.file},
          fmt::format("the layer \"{}\" has a {} as a tile, which leads nowhere; place it as an object",
                      layer.name, kFixtureNames.at(static_cast<std::size_t>(what.fixture))));
      if (result_.warnings.empty() || result_.warnings.back() != warning) result_.warnings.push_back(warning);
    }
  }

  void note_fixture(const FixturePart& part) {
    if (!result_.fixture_objects.insert(part.object).second) return;
    if (part.kind == FixtureKind::slope) return slopes_.mark(*part.object);
    fixtures_.push_back(part);
  }

  void read_fixtures() {
    level_.fixtures.slopes = slopes_.slopes_of(level_);
    if (fixtures_.empty()) return;
    const ObjectIndex index(drawing_, result_, game_);
    read_movers(fixtures_, index, drawing_, result_);
    read_passages(fixtures_, index, drawing_, game_, result_);
  }

  void read_tiles(std::size_t index) {
    const MapLayer& layer = drawing_.layers[index];
    std::map<std::uint32_t, std::vector<MapMeaning>> known;
    const bool has_stacks =
        !drawing_.is_infinite && layer.chunks.size() > 1 && layer.chunks[0].first == layer.chunks[1].first;
    layer.for_each_tile([&](Cell tile, std::uint32_t kind) {
      const Traits& traits = drawing_.kinds[kind];
      auto meanings = known.find(kind);
      if (meanings == known.end()) {
        meanings = known.emplace(kind, noted(meanings_of(traits, layer, drawing_, game_))).first;
        warn_of_painted_fixtures(meanings->second, layer);
      }
      const bool is_alone =
          meanings->second.size() == 1 && !(has_stacks && layer.chunks[1].kinds.value_or(tile, 0) != 0);
      for (const MapMeaning& what : meanings->second) {
        if (what.symbol != 0) read_tile(index, tile, traits, what, is_alone);
      }
    });
  }

  void read_object(const MapObject& object, std::size_t layer) {
    // A game may have a thing of that name, which its own class then stands for.
    if (const FixtureKind own = own_fixture_of(object);
        own != FixtureKind::none &&
        (object.traits.type.starts_with(kOwnProperty) ||
         legend_.thing_named(kFixtureNames.at(static_cast<std::size_t>(own))) == nullptr))
      return note_fixture({&object, own, nullptr, true});
    if (const std::optional<Marking::Kind> kind = marking_of(object, drawing_.file)) {
      const Area area = area_under(box_of(object.outline), frame_);
      if (!area.overlaps(ranks_.area())) return;
      level_.markings.push_back({*kind, area.within(ranks_.area())});
      return result_.marks.push_back(&object);
    }
    const std::vector<MapMeaning> meanings =
        meanings_of(object.traits, drawing_.layers[layer], drawing_, game_);
    for (const MapMeaning& what : noted(meanings)) {
      if (what.fixture == FixtureKind::mover || what.fixture == FixtureKind::teleporter)
        note_fixture({&object, what.fixture, what.rule});
      if (what.symbol == 0) continue;
      const std::vector<Outline> outlines = what.shapes.empty() ? std::vector{object.outline} : what.shapes;
      MapPart part{layer, &object, {}, what.symbol, cells_of(what, outlines)};
      if (part.cells.empty()) continue;
      if (!ranks_.contains(part.cells[0])) {
        if (game_.is_endpoint(what.symbol)) strays_.push_back(std::move(part));
        continue;
      }
      slopes_.look_at(what, object.traits, outlines, part.cells);
      put(what, part,
          !object.is_referred_to && meanings.size() == 1 &&
              (part.cells.size() == 1 || can_be_cut(part, game_)));
      result_.objects.push_back(std::move(part));
    }
  }

  /// Games let the player drop in from above the map, and leave it by a side.
  void take_in_strays() {
    constexpr int kFurthest = 64;  // cells; beyond that it has been put aside
    for (MapPart& part : strays_) {
      const bool is_start = legend_.index_of(part.symbol) == game_.start.entity;
      const Cell cell = part.cells[0];
      const Cell border = ranks_.area().nearest(cell);
      if (has(is_start ? game_.start : game_.exit) || distance(cell, border) > kFurthest) continue;
      const Area drawn = area_under(box_of(part.object->outline), frame_);
      const bool drops_in = is_start && cell.column == border.column && cell.row < 0;
      const bool is_open = !game_.is_wall(legend_.content(level_.tiles[border]));
      if (!drawn.overlaps(ranks_.area()) && !(is_open && (drops_in || drawn.grown(1).contains(border)))) {
        lacking_ = lacking_.value_or(Area{cell, cell}).with(cell).with(cell + Offset{0, 1 - game_.body.rows});
        continue;
      }
      part.cells = {border};
      put({part.symbol}, part, false);
      result_.objects.push_back(part);
    }
  }

  void mark_by_game_file(const Endpoint& endpoint, const std::optional<Cell>& cell) {
    if (!cell || has(endpoint) || (drawing_.is_in_a_world && !ranks_.contains(*cell))) return;
    const Thing& thing = legend_.things()[endpoint.entity];
    if (!ranks_.contains(*cell)) {
      throw InputError(
          {drawing_.file},
          fmt::format("{} puts the {} at {},{}, outside this map of {} by {} cells; correct that",
                      game_.file.string(), thing.name, cell->column, cell->row, ranks_.width(),
                      ranks_.height()));
    }
    entities_[*cell] = {thing.symbol};
  }

  void settle_endpoint(MapPart& part, const Settler& settler) {
    const auto entity = entities_.find(part.cells[0]);
    if (entity == entities_.end() || entity->second.object != part.object) return;
    const Occupant occupant = entity->second;
    entities_.erase(entity);
    part.cells = {settler.place_to_stand(part.cells[0], part.object->outline,
                                         legend_.index_of(part.symbol) == game_.exit.entity)};
    put_entity(part.cells[0], occupant);
    must_stay_[part.cells[0]] = 1;
  }

  void settle_opener(MapPart& part, const Settler& settler) {
    const Cell from = part.cells[0];
    const Cell to = settler.below_within_a_jump(from);
    std::vector<Occupant>& left = items_[from];
    const auto own = std::find_if(left.begin(), left.end(),
                                  [&](const Occupant& item) { return item.object == part.object; });
    if (to == from || own == left.end() || !items_[to].empty()) return;
    items_[to].push_back(*own);
    left.erase(own);
    must_stay_[from] = must_stay_[to] = 1;
    part.cells = {to};
  }

  void settle() {
    const Settler settler(level_, game_);
    for (MapPart& part : result_.objects) {
      if (part.cells.size() != 1) continue;
      if (game_.is_endpoint(part.symbol)) settle_endpoint(part, settler);
      if (game_.is_item(part.symbol) && game_.is_opener(legend_.content(part.symbol)))
        settle_opener(part, settler);
    }
  }

  /// A cell has room for one item, or two if it has no terrain. Keys and switches come first.
  void lay_items() {
    for (auto& [cell, items] : items_) {
      const bool is_bare = level_.tiles[cell] == legend_.blank();
      std::erase_if(items,
                    [&, own = cell](const Occupant& item) { return is_bare && ranks_[own] < item.rank; });
      if (items.empty()) continue;
      if (items.size() > 1) must_stay_[cell] = 1;
      const auto order = [&](const Occupant& item) {
        return std::pair(!game_.is_opener(legend_.content(item.symbol)), item.rank);
      };
      std::reverse(items.begin(), items.end());
      std::stable_sort(items.begin(), items.end(), [&](const Occupant& first, const Occupant& second) {
        return order(first) < order(second);
      });
      const Symbol first = items[0].symbol;
      const auto other = std::find_if(items.begin(), items.end(),
                                      [&](const Occupant& item) { return item.symbol != first; });
      if (is_bare) level_.tiles[cell] = first;
      if (!is_bare || other != items.end()) level_.set_item(cell, is_bare ? other->symbol : first);
    }
  }

  void lock_what_must_stay() {
    for_each_cell(must_stay_.area(), [&](Cell cell) {
      if (must_stay_[cell] == 0) return;
      if (cell.column == 0 || must_stay_[cell + Offset{-1, 0}] == 0) level_.locked.push_back({cell, cell});
      level_.locked.back().last = cell;
    });
  }

  const Drawing& drawing_;
  const Game& game_;
  const Legend& legend_;
  const std::set<Cell>& asked_about_;
  Reading result_;
  Level& level_;
  Frame frame_;
  Grid<std::uint32_t> ranks_;  // of the terrain
  Grid<std::uint8_t> must_stay_;
  SlopeFinder slopes_;
  std::vector<FixturePart> fixtures_;
  std::map<Cell, Occupant> entities_;
  std::map<Cell, std::vector<Occupant>> items_;
  std::vector<MapPart> strays_;  // starts and exits outside the map
  std::optional<Area> lacking_;
};

}  // namespace

Area MapPart::area() const {
  Area area{cells.at(0), cells.at(0)};
  for (const Cell cell : cells) area = area.with(cell);
  return area;
}

bool can_be_cut(const MapPart& part, const Game& game) {
  return part.object != nullptr && part.object->is_resizable && part.object->links.empty() &&
         game.is_wall(game.legend.content(part.symbol));
}

Reading read_drawing(const Drawing& drawing, const Game& game, const std::set<Cell>& asked_about) {
  const Framing framing = framing_of(drawing, game);
  Reader reader(drawing, game, framing, asked_about);
  Reading reading = reader.run();
  if (const std::optional<Area>& lacking = reader.lacking())
    return Reader(drawing, game, framing.with(*lacking, drawing.file), asked_about).run();
  return reading;
}

}  // namespace levelwright
