#include "learn/canvas.hpp"

#include <fmt/format.h>

#include "analysis/verdict.hpp"
#include "formats/room_cutter.hpp"
#include "graph/bands.hpp"
#include "graph/survey.hpp"
#include "learn/tally.hpp"

namespace levelwright {
namespace {

/// Where a place on one line lies on another: near an end as far from it, and else in proportion. It keeps
/// its place within a `period`.
int carried_over(int at, int from_length, int to_length, int period) {
  const int near = std::min(from_length, to_length) / 4;
  int place = at < near                     ? at
              : from_length - 1 - at < near ? at + to_length - from_length
                                            : at * to_length / from_length;
  place += at % period - place % period;
  while (place >= to_length && place >= period) place -= period;
  return std::min(place, to_length - 1);
}

/// The steps from each cell to the nearest from which the exit can be reached, walls aside.
Grid<int> steps_to_safety(const MovementGraph& movement) {
  const Area area = movement.vertex_of.area();
  Grid<int> steps(area.width(), area.height(), area.width() + area.height());
  const PerVertex<bool> finishing = reachable(movement.graph, movement.graph.exit(), Direction::backwards);
  for (const VertexId vertex : movement.graph.vertices()) {
    if (finishing[vertex]) steps[movement.cells[vertex]] = 0;
  }
  for (int row = 0; movement.exit_is_column && row < area.height(); ++row)
    steps[{movement.cells[movement.graph.exit()].column, row}] = 0;
  for (const int way : {-1, 1}) {
    for_each_cell(area, [&](Cell at) {
      const Cell cell = way < 0 ? at : Cell{} + (area.last - at);
      for (const Offset side : {Offset{way, 0}, Offset{0, way}})
        steps[cell] = std::min(steps[cell], steps.value_or(cell + side, steps[cell]) + 1);
    });
  }
  return steps;
}

/// Between where the player gets to and where they could finish from, so that either side may be built on.
Faults find_gap(const MovementGraph& movement) {
  const Grid<int> steps = steps_to_safety(movement);
  const PerVertex<bool> reached = reachable(movement.graph, movement.graph.start(), Direction::forwards);
  Faults faults;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (reached[vertex]) faults.footing.push_back(movement.cells[vertex]);
  }
  const Cell nearest =
      *std::min_element(faults.footing.begin(), faults.footing.end(),
                        [&](Cell first, Cell second) { return steps[first] < steps[second]; });
  faults.shortfall = 1 + steps[nearest];
  Cell beyond = nearest;
  for_each_cell(steps.area(), [&](Cell cell) {
    if (steps[cell] > 0) return;
    if (std::abs(cell.column - nearest.column) + std::abs(cell.row - nearest.row) == steps[nearest])
      beyond = cell;
    faults.footing.push_back(cell);
  });
  faults.gap = {nearest, beyond};
  return faults;
}

}  // namespace

Cell Faults::some_place(const Area& level, Random& random) const {
  if (!malformed.empty()) return malformed[random.below(malformed.size())].area.first;
  if (!gap && !footing.empty()) return footing[random.below(footing.size())];
  if (!gap) return {random.between(0, level.last.column), random.between(0, level.last.row)};
  // The nearest place may be a dead end, so others get their turn.
  Cell place = gap->at(random.below(2));
  if (footing.empty() || random.below(2) == 0) return place;
  const Cell aim = place;
  for (int draws = 0; draws < 3; ++draws) {
    if (const Cell other = footing[random.below(footing.size())];
        draws == 0 || distance(other, aim) < distance(place, aim))
      place = other;
  }
  return place;
}

Canvas::Canvas(const Examples& examples, Alphabet alphabet, Size size, Tier tier, Random& random)
    : game_(examples.game.get()),
      tier_(tier),
      alphabet_(std::move(alphabet)),
      base_(Level::plain(size.columns, size.rows, game_->legend.blank())),
      fixed_(size.columns, size.rows),
      kinds_(size.columns, size.rows, alphabet_.all()) {
  base_.origin.file = "the generated level";
  if (game_->rooms && (size.columns % game_->rooms->width != 0 || size.rows % game_->rooms->height != 0))
    throw InputError(
        fmt::format("{} has rooms of {} by {} tiles; make the width and height multiples of those",
                    game_->name, game_->rooms->width, game_->rooms->height));
  std::vector<const ExampleLevel*> marked;
  for (const ExampleLevel& level : examples.levels) {
    if ((level.start || !game_->start.needs_a_mark()) && (level.exit || !game_->exit.needs_a_mark()))
      marked.push_back(&level);
  }
  if (marked.empty())
    throw InputError(
        {examples.levels[0].name},
        "no training level has both a start and an exit, to show where they go; mark them in one");
  const ExampleLevel& example = *marked[random.below(marked.size())];
  if (example.start) copy_endpoint(game_->start, example, *example.start);
  if (example.exit) copy_endpoint(game_->exit, example, *example.exit);
}

Canvas::Canvas(const Examples& examples, Alphabet alphabet, Level sketch, Tier tier)
    : game_(examples.game.get()),
      tier_(tier),
      alphabet_(std::move(alphabet)),
      base_(std::move(sketch)),
      fixed_(base_.tiles.width(), base_.tiles.height()),
      kinds_(base_.tiles.width(), base_.tiles.height(), alphabet_.all()),
      is_sketch_(true) {
  if (const Endpoint* missing = missing_endpoint(base_, *game_)) {
    const Thing& thing = game_->legend.things()[missing->entity];
    throw InputError({base_.origin.file}, fmt::format("the sketch has no {}; mark it with \"{}\"", thing.name,
                                                      letter_of(thing.symbol)));
  }
  Grid<std::uint8_t> is_open(fixed_.width(), fixed_.height());
  for (const Marking& marking : base_.markings) {
    if (marking.kind == Marking::Kind::you_decide && marking.area.overlaps(area()))
      for_each_cell(marking.area.within(area()),
                    [&](Cell cell) { is_open[cell] = base_.is_locked(cell) ? 0 : 1; });
  }
  for (const auto& [from, to] : base_.wires) is_open[from] = is_open[to] = 0;
  std::erase_if(base_.entities, [&](const Entity& entity) {
    return is_open[entity.cell] != 0 && !game_->is_endpoint(entity.symbol);
  });
  Grid<Symbol> drawn = base_.tiles;
  for (const Entity& entity : base_.entities) {
    is_open[entity.cell] = 0;
    if (!game_->is_endpoint(entity.symbol)) drawn[entity.cell] = entity.symbol;
  }
  Kinds harmless = 0;
  for (const char letter : alphabet_.symbols())
    harmless |= is_hazard_symbol(symbol_of(letter), *game_) ? 0 : only(alphabet_.kind_of(symbol_of(letter)));
  bool has_free_cell = false;
  for_each_cell(area(), [&](Cell cell) {
    if (is_open[cell] == 0 || base_.rooms.find(cell) == nullptr) return fix(cell, drawn[cell]);
    has_free_cell = true;
    if (base_.is_marked(Marking::Kind::no_enemies, cell) && harmless != 0) kinds_[cell] = harmless;
  });
  if (!has_free_cell)
    throw InputError({base_.origin.file},
                     "no cell is left to decide; name some, as in --you-decide 10,0:30,13");
  std::erase_if(base_.markings,
                [](const Marking& marking) { return marking.kind == Marking::Kind::you_decide; });
}

void Canvas::fix(Cell cell, Symbol symbol) {
  fixed_[cell] = symbol;
  const std::optional<Symbol> known =
      alphabet_.has(symbol) ? symbol : first_alike(symbol, alphabet_.symbols(), *game_);
  kinds_[cell] = known ? only(alphabet_.kind_of(*known)) : alphabet_.all();
}

/// With the cells of the body, its floor, and those beside them.
void Canvas::copy_endpoint(const Endpoint& endpoint, const ExampleLevel& example, Cell from) {
  const Grid<Symbol>& symbols = example.symbols;
  const Cell to{
      carried_over(from.column, symbols.width(), fixed_.width(), game_->rooms ? game_->rooms->width : 1),
      carried_over(from.row, symbols.height(), fixed_.height(), game_->rooms ? game_->rooms->height : 1)};
  const Area body = game_->body.at(from).with(from + game_->floor_at);
  if (!is_free(to)) throw InputError("there is no room for both a start and an exit; make the level larger");
  for_each_cell({body.first + Offset{-1, 0}, body.last + Offset{1, 0}}, [&](Cell seen) {
    const Cell cell = seen + (to - from);
    if (!symbols.contains(seen) || !fixed_.contains(cell) || !is_free(cell)) return;
    const Thing& thing = game_->legend.thing(symbols[seen]);
    fix(cell, thing.is_entity ? thing.stands_on : symbols[seen]);
    base_.tiles[cell] = fixed_[cell];
  });
  const Thing& thing = game_->legend.things()[endpoint.entity];
  base_.entities.push_back({thing.symbol, to});
  if (thing.stands_on == game_->legend.blank()) return;
  // A door of its own may need a button, and so plain ground beside it.
  const Symbol ground = game_->legend.things()[game_->start.entity].stands_on;
  if (const Cell beside = to + Offset{-1, 0}; thing.stands_on != ground && fixed_.contains(beside))
    fix(beside, base_.tiles[beside] = ground);
  // A tile of its own that has several symbols is drawn with them from left to right, as a door is.
  Cell cell = to;
  for (const char letter : game_->legend.thing(thing.stands_on).symbols) {
    if (fixed_.contains(cell) && !is_free(cell)) base_.tiles[cell] = symbol_of(letter);
    ++cell.column;
  }
}

Grid<Symbol> Canvas::symbols_of(const Grid<Kind>& kinds) const {
  Grid<Symbol> symbols = fixed_;
  for_each_cell(area(), [&](Cell cell) {
    if (is_free(cell)) symbols[cell] = symbol_of(alphabet_.symbols()[kinds[cell]]);
  });
  return symbols;
}

Level Canvas::draft_of(const Grid<Symbol>& symbols) const {
  Level level = base_;
  for_each_cell(area(), [&](Cell cell) {
    if (is_free(cell)) draw_symbol(level, cell, symbols[cell], game_->legend);
  });
  return level;
}

Level Canvas::level_of(const Grid<Symbol>& symbols) const {
  Level level = draft_of(symbols);
  if (game_->rooms) (is_sketch_ ? require_room_limits(level, *game_) : cut_into_rooms(level, *game_));
  return level;
}

std::vector<Malformation> Canvas::malformed_in(const Grid<Symbol>& symbols) const {
  std::vector<Malformation> found = find_malformed(symbols, game_->structures, game_->legend);
  // What the designer has drawn is theirs.
  std::erase_if(found, [&](const Malformation& malformation) {
    bool is_ours = false;
    for_each_cell(malformation.area, [&](Cell cell) { is_ours = is_ours || is_free(cell); });
    return !is_ours;
  });
  return found;
}

Faults Canvas::faults_of(const Grid<Symbol>& symbols) const {
  Faults faults{malformed_in(symbols)};
  if (!faults.is_none()) return faults;
  const int furthest = fixed_.width() + fixed_.height();
  Level level;
  try {
    level = level_of(symbols);
  } catch (const InputError&) {
    // It has too many rooms or guards, so the less it holds, the better.
    const Symbol filler = filler_of(*game_);
    faults.shortfall = 2 * furthest;
    for_each_cell(area(), [&](Cell cell) {
      if (symbols[cell] != filler) faults.footing.push_back(cell);
    });
    faults.shortfall += static_cast<int>(faults.footing.size());
    return faults;
  }
  for (std::size_t at = base_.entities.size(); game_->bands && at < level.entities.size(); ++at) {
    if (band_fault(level.entities[at].cell, level, *game_).empty()) continue;
    faults.gap = {level.entities[at].cell, level.entities[at].cell};
    faults.shortfall += furthest;
  }
  if (faults.gap) return faults;
  const MovementGraph movement = terrain_graph(level, *game_, tier_);
  return is_completable(movement) ? faults : find_gap(movement);
}

}  // namespace levelwright
