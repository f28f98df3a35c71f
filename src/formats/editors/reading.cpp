#include "formats/editors/reading.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/editors/meaning.hpp"
#include "formats/editors/raster.hpp"
#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostWires = 100'000;

class Reader {
 public:
  Reader(const Drawing& drawing, const Game& game)
      : drawing_(drawing), game_(game), legend_(game.legend), level_(result_.level) {}

  Reading run() {
    make_grid();
    for (const Traits& kind : drawing_.kinds)
      note_tile(kind, meaning_of(kind, {.name = kOwnLayer}, drawing_, game_).symbol);
    for (const MapLayer& layer : drawing_.layers) {
      read_tiles(layer);
      for (const MapObject& object : layer.objects) read_object(object, layer);
    }
    mark_by_game_file(game_.start, game_.map.start);
    mark_by_game_file(game_.exit, game_.map.exit);
    if (!is_native(drawing_)) settle();
    for (const auto& [cell, placed] : entities_) {
      level_.entities.push_back({placed.symbol, cell, placed.facing});
      result_.entity_items[cell] = placed.item;
    }
    read_wires();
    lock_what_must_stay();
    return std::move(result_);
  }

 private:
  struct PlacedEntity {
    Symbol symbol;
    int facing;
    MapItem item;
  };

  void make_grid() {
    const Point cell = game_.map.cell > 0 ? Point{game_.map.cell, game_.map.cell} : drawing_.tile_size;
    frame_ = {drawing_.bounds.left, drawing_.bounds.top, cell.x, cell.y};
    const auto count = [](double cells) {
      return static_cast<long long>(std::clamp(std::ceil(cells), 1.0, 1e9));
    };
    const long long width = count(drawing_.bounds.width() / cell.x);
    const long long height = count(drawing_.bounds.height() / cell.y);
    require_workable_size(width, height, drawing_.file);
    level_ = Level::plain(static_cast<int>(width), static_cast<int>(height), legend_.blank());
    level_.origin.file = drawing_.file;
    level_.origin.frame = frame_;
    ranks_ = Grid<std::size_t>(level_.tiles.width(), level_.tiles.height(), SIZE_MAX);
    must_stay_ = Grid<std::uint8_t>(ranks_.width(), ranks_.height());
    result_.tile_items = Grid<MapItem>(ranks_.width(), ranks_.height());
  }

  void note_tile(const Traits& traits, Symbol symbol) {
    if (traits.gid != 0 && symbol != 0) result_.gids.try_emplace(symbol, traits.gid);
  }

  MapMeaning meaning(const Traits& traits, const MapLayer& layer) {
    const MapMeaning found = meaning_of(traits, layer, drawing_, game_);
    if (found.rule != nullptr) result_.rules_used.insert(found.rule);
    note_tile(traits, found.symbol);
    return found;
  }

  bool is_endpoint(Symbol symbol, const Endpoint& endpoint) const {
    return &legend_.thing(symbol) == &legend_.things()[endpoint.entity];
  }

  void put_entity(Cell cell, PlacedEntity entity, bool can_go) {
    if (!ranks_.contains(cell)) return;
    const auto [old, is_new] = entities_.try_emplace(cell, entity);
    if (!is_endpoint(old->second.symbol, game_.start) && !is_endpoint(old->second.symbol, game_.exit))
      old->second = entity;
    if (!is_new || !can_go) must_stay_[cell] = 1;
  }

  /// Returns the cells that it has taken.
  std::vector<Cell> put(const MapMeaning& what, const std::vector<Outline>& outlines, const MapItem& item,
                        bool can_go, int facing = 0) {
    const Thing& thing = legend_.thing(what.symbol);
    if (thing.is_entity) {
      const Cell cell = footing_of(outlines[0], size_of(thing, game_), frame_);
      put_entity(cell, {what.symbol, facing, item}, can_go);
      return ranks_.contains(cell) ? std::vector{cell} : std::vector<Cell>{};
    }
    std::vector<Cell> cells;
    for (const Outline& outline : outlines) {
      const std::vector<Cell> more = cells_under(outline, frame_, ranks_.area());
      cells.insert(cells.end(), more.begin(), more.end());
    }
    for (const Cell cell : cells) {
      // Taking it out must empty just this cell, and uncover nothing.
      if (ranks_[cell] != SIZE_MAX || cells.size() > 1 || !can_go) must_stay_[cell] = 1;
      if (what.rank > ranks_[cell]) continue;
      ranks_[cell] = what.rank;
      level_.tiles[cell] = what.symbol;
      result_.tile_items[cell] = item;
    }
    return cells;
  }

  void read_tiles(const MapLayer& layer) {
    std::map<std::uint32_t, MapMeaning> meanings;
    for (const Chunk& chunk : layer.chunks) {
      for_each_cell(chunk.kinds.area(), [&](Cell within) {
        const std::uint32_t kind = chunk.kinds[within];
        if (kind == 0) return;
        const Traits& traits = drawing_.kinds[kind];
        if (!meanings.contains(kind)) meanings[kind] = meaning(traits, layer);
        const MapMeaning& what = meanings[kind];
        if (what.symbol == 0) return;
        const Cell cell = chunk.first + (within - Cell{});
        const Box box =
            box_of({cell, cell}, {layer.shift.x, layer.shift.y, layer.tile_size.x, layer.tile_size.y});
        std::vector<Outline> outlines{outline_of(box)};
        if (what.rule != nullptr && what.rule->by_collision) {
          outlines = traits.collision;
          for (Outline& outline : outlines) {
            for (Point& point : outline.points) point = {point.x + box.left, point.y + box.bottom};
          }
        }
        put(what, outlines, {nullptr, &chunk, within}, layer.can_erase);
      });
    }
  }

  /// "levelwright.no-enemies", or as LDtk can spell it, "Levelwright_no_enemies".
  bool read_marking(const MapObject& object) {
    const auto letters_of = [](std::string text) {
      std::erase_if(text, [](unsigned char letter) { return std::isalpha(letter) == 0; });
      return lower_case(text);
    };
    for (std::size_t kind = 0; kind < kMarkingNames.size(); ++kind) {
      if (letters_of(object.traits.type) !=
          letters_of(std::string(kOwnProperty).append(kMarkingNames.at(kind))))
        continue;
      const std::vector<Cell> cells = cells_under(outline_of(box_of(object.outline)), frame_, ranks_.area());
      if (!cells.empty())
        level_.markings.push_back({static_cast<Marking::Kind>(kind), {cells.front(), cells.back()}});
      return true;
    }
    if (lower_case(object.traits.type).starts_with(kOwnProperty)) {
      throw InputError(
          {drawing_.file},
          fmt::format("object {} has the class \"{}\", which is no mark; {}", object.id, object.traits.type,
                      suggest(object.traits.type.substr(std::string_view(kOwnProperty).size()),
                              {kMarkingNames.begin(), kMarkingNames.end()})));
    }
    return false;
  }

  void read_object(const MapObject& object, const MapLayer& layer) {
    if (read_marking(object)) return;
    const MapMeaning what = meaning(object.traits, layer);
    if (what.symbol == 0) return;
    const std::string* facing = find_note(object.traits.properties, "facing");
    const bool by_collision = what.rule != nullptr && what.rule->by_collision;
    cells_of_[&object] = put(what, by_collision ? object.traits.collision : std::vector{object.outline},
                             {&object}, !object.must_stay,
                             facing == nullptr    ? 0
                             : *facing == "left"  ? -1
                             : *facing == "right" ? 1
                                                  : 0);
  }

  void mark_by_game_file(const Endpoint& endpoint, const std::optional<Cell>& cell) {
    const auto marks_it = [&](const auto& entry) { return is_endpoint(entry.second.symbol, endpoint); };
    if (!cell || std::any_of(entities_.begin(), entities_.end(), marks_it)) return;
    const Thing& thing = legend_.things()[endpoint.entity];
    if (!ranks_.contains(*cell)) {
      throw InputError(
          {drawing_.file},
          fmt::format("{} puts the {} at {},{}, outside this map of {} by {} cells; correct that",
                      game_.file.string(), thing.name, cell->column, cell->row, ranks_.width(),
                      ranks_.height()));
    }
    entities_[*cell] = {thing.symbols[0], 0, {}};
  }

  /// Objects are drawn freehand, and a level's start, exit, keys and switches have to be where the player
  /// stands.
  void settle() {
    const Board board = make_board(level_, contents_of(level_, legend_), game_, {});
    for (auto& [object, cells] : cells_of_) {
      if (cells.size() != 1) continue;
      const auto entity = entities_.find(cells[0]);
      if (entity != entities_.end() && entity->second.item.object == object) {
        const bool is_start = is_endpoint(entity->second.symbol, game_.start);
        if (!is_start && !is_endpoint(entity->second.symbol, game_.exit)) continue;
        const Cell cell = place_to_stand(cells[0], object->outline, !is_start, board);
        const PlacedEntity placed = entity->second;
        entities_.erase(entity);
        put_entity(cells[0] = cell, placed, false);
      } else if (result_.tile_items[cells[0]].object == object && is_picked_up(cells[0])) {
        const Cell cell = below_within_a_jump(cells[0], board).value_or(cells[0]);
        if (cell == cells[0] || level_.tiles[cell] != legend_.blank()) continue;
        std::swap(level_.tiles[cell], level_.tiles[cells[0]]);
        std::swap(result_.tile_items[cell], result_.tile_items[cells[0]]);
        must_stay_[cells[0]] = must_stay_[cell] = 1;
        cells[0] = cell;
      }
    }
  }

  bool is_picked_up(Cell cell) const {
    const Content content = legend_.content(level_.tiles[cell]);
    const auto is_key = [&](const KeyRule& rule) { return game_.classes.members(rule.key)[content]; };
    return game_.is_switch(content) ||
           (game_.locks && std::any_of(game_.locks->keys.begin(), game_.locks->keys.end(), is_key));
  }

  /// The place from which a jump straight up touches the cell.
  std::optional<Cell> below_within_a_jump(Cell cell, const Board& board) const {
    const int reach = game_.body.rows - 1 + (game_.motion ? static_cast<int>(jump_height(*game_.motion)) : 0);
    for (int rows = 0; rows <= reach && ranks_.contains(cell) && board.is(game_.open, cell);
         ++rows, ++cell.row) {
      if (board.is(ClassId::standing, cell)) return cell;
    }
    return std::nullopt;
  }

  /// Of the places from which the body touches the outline, the nearest to `cell`. A start may be in the air.
  Cell place_to_stand(Cell cell, const Outline& outline, bool is_exit, const Board& board) const {
    bool has_room = true;
    for_each_cell(game_.body.at(cell),
                  [&](Cell part) { has_room = has_room && board.is(game_.open, cell, part - cell); });
    if (board.is(ClassId::standing, cell) || (has_room && !is_exit)) return cell;
    Area touched{cell, cell};
    for (const Cell under : cells_under(outline, frame_, ranks_.area())) touched = touched.with(under);
    std::optional<Cell> best;
    for_each_cell(game_.body.touching(touched.with(cell + Offset{0, has_room ? 0 : -1})), [&](Cell place) {
      if (ranks_.contains(place) && board.is(ClassId::standing, place) &&
          (!best || distance(place, cell) < distance(*best, cell)))
        best = place;
    });
    return best ? *best : below_within_a_jump(cell, board).value_or(cell);
  }

  Content content_at(Cell cell) const {
    const auto entity = entities_.find(cell);
    return legend_.content(level_.tiles[cell],
                           entity != entities_.end() ? std::optional(entity->second.symbol) : std::nullopt);
  }

  bool can_end_a_wire(Cell cell) const {
    const auto entity = entities_.find(cell);
    // The games' own files have switches that are wired to all sorts of things.
    if (is_native(drawing_) || (entity != entities_.end() && is_endpoint(entity->second.symbol, game_.exit)))
      return true;
    const Cell below = cell + Offset{0, 1};
    const bool goes_on_below =
        game_.locks && game_.locks->tall_gates && ranks_.contains(below) && game_.is_gate(content_at(below));
    return game_.is_gate(content_at(cell)) && !goes_on_below;
  }

  /// A reference can run either way.
  void read_wires() {
    std::map<std::string, const std::vector<Cell>*> by_id;
    for (const auto& [object, cells] : cells_of_) by_id[object->id] = &cells;
    for (const MapLayer& layer : drawing_.layers) {
      for (const MapObject& object : layer.objects) {
        for (const std::string& target : object.targets) {
          if (!cells_of_.contains(&object) || !by_id.contains(target)) continue;
          if (!add_wires(cells_of_[&object], *by_id[target])) add_wires(*by_id[target], cells_of_[&object]);
        }
      }
    }
  }

  bool add_wires(const std::vector<Cell>& switches, const std::vector<Cell>& gates) {
    const std::size_t before = level_.wires.size();
    for (const Cell from : switches) {
      if (!game_.is_switch(content_at(from))) continue;
      for (const Cell to : gates) {
        if (can_end_a_wire(to)) level_.wires.push_back({from, to});
      }
      if (level_.wires.size() > kMostWires)
        throw InputError({drawing_.file}, "the switches and gates cover too many cells; draw them smaller");
    }
    return level_.wires.size() > before;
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
  Reading result_;
  Level& level_;
  Frame frame_;
  Grid<std::size_t> ranks_;
  Grid<std::uint8_t> must_stay_;
  std::map<Cell, PlacedEntity> entities_;

  /// In the order of the file, so that no address decides anything.
  struct ByOffset {
    bool operator()(const MapObject* first, const MapObject* second) const {
      return first->offset < second->offset;
    }
  };
  std::map<const MapObject*, std::vector<Cell>, ByOffset> cells_of_;
};

}  // namespace

Reading read_drawing(const Drawing& drawing, const Game& game) {
  return Reader(drawing, game).run();
}

}  // namespace levelwright
