#include "graph/changing_ground.hpp"

#include "graph/extract.hpp"
#include "graph/flight_ways.hpp"
#include "graph/rides.hpp"

namespace levelwright {
namespace {

/// A floor that can be jumped through from below, or failing that, any.
std::optional<Content> foothold_content(const Game& game) {
  std::optional<Content> found;
  for (const Thing& thing : game.legend.things()) {
    if (thing.is_entity || thing.symbol == 0) continue;
    const Content content = game.legend.content(thing.symbol);
    const auto is = [&](ClassId id) { return game.classes.members(id)[content]; };
    if (!is(game.floor) || is(game.deadly) || game.is_barrier(content) ||
        (game.locks && (is(game.locks->loose_floors) || is(game.locks->breakables))))
      continue;
    if (is(game.open)) return content;
    if (!found) found = content;
  }
  return found;
}

class GroundChanger {
 public:
  GroundChanger(const Setting& setting, const MovementGraph& plain)
      : setting_(setting),
        game_(setting.game),
        board_(setting.terrain.board),
        plain_(plain),
        rides_(setting),
        way_pricer_(setting),
        pricer_(game_) {}

  std::vector<Way> run() {
    add_ways_on_footholds();
    add_ways_without_floors();
    return std::move(ways_);
  }

 private:
  /// The tops of doors and gates.
  std::set<Cell> list_hatches() const {
    const std::set<Cell> barriers(setting_.barriers.begin(), setting_.barriers.end());
    std::set<Cell> hatches;
    for (const Cell cell : barriers) {
      const Cell above = cell + Offset{0, -1};
      if (setting_.level.tiles.contains(above) && board_.is(game_.open, above) && !barriers.contains(above))
        hatches.insert(cell);
    }
    return hatches;
  }

  std::vector<Cell> list_footholds() const {
    std::vector<Cell> cells = rides_.floors();
    cells.insert(cells.end(), hatches_.begin(), hatches_.end());
    for (const Entity& entity : setting_.level.entities) {
      if (!game_.footholds || !board_.is(*game_.footholds, entity.cell) || game_.is_endpoint(entity.symbol))
        continue;
      // All the places of one that flies would make a bridge.
      const std::vector<Cell> tops = tops_of(entity, board_, game_, false);
      cells.insert(cells.end(), tops.begin(), tops.end());
    }
    std::erase_if(cells, [&](Cell cell) {
      return !setting_.level.tiles.contains(cell) || !board_.is(game_.open, cell) ||
             board_.is(game_.floor, cell);
    });
    // As floors that can be entered, these have places to stand on each of a stack.
    for (const Cell cell : setting_.may_go) {
      if (setting_.may_go.contains(cell + Offset{0, 1})) cells.push_back(cell);
    }
    return cells;
  }

  template <typename Cells>
  Terrain with(const Cells& cells, Content content) const {
    Grid<Content> contents = board_.contents();
    for (const Cell cell : cells) contents[cell] = content;
    const Terrain& own = setting_.terrain;
    Terrain terrain{make_board(setting_.level, std::move(contents), game_, *plain_.moves), own.start,
                    own.exit};
    paint_goal(terrain.board, terrain.exit, game_);
    return terrain;
  }

  /// The ways on another terrain between ends that `is_wanted`, with the cells that must be gone for each.
  template <typename IsWanted>
  std::vector<Way> ways_on(const Terrain& terrain, IsWanted is_wanted) const {
    const MovementGraph other = extract_graph(terrain, game_, *plain_.moves);
    std::vector<Way> ways = find_flight_ways(setting_, terrain.board, other);
    std::erase_if(ways, [&](const Way& way) { return !is_wanted(way.from, way.to); });
    for (Way& way : ways) {
      // Its body may be anywhere between two positions.
      for (const Cell position : way.passage.path) {
        const bool is_an_end = position == way.from || position == way.to;
        const Area body = game_.body.at(position);
        note_gone(is_an_end ? body : Area{body.first + Offset{-1, -1}, body.last + Offset{1, 0}}, way);
      }
    }
    for (const Edge& edge : other.graph.edges()) {
      if (other.move_of(edge) == nullptr || !is_wanted(other.cells[edge.from], other.cells[edge.to]))
        continue;
      Way& way = ways.emplace_back(way_of(edge, other, game_, pricer_));
      for (const Cell position : way.passage.path) note_gone(game_.body.at(position), way);
      if (!setting_.may_go.empty()) note_tests(edge, other, way);
    }
    return ways;
  }

  void note_gone(const Area& area, Way& way) const {
    if (setting_.may_go.empty()) return;
    std::vector<Cell>& noted = way.passage.needs_open;
    for_each_cell(area, [&](Cell cell) {
      if (setting_.may_go.contains(cell) && std::find(noted.begin(), noted.end(), cell) == noted.end())
        noted.push_back(cell);
    });
  }

  /// The cells that a move asks to be otherwise than they are.
  void note_tests(const Edge& edge, const MovementGraph& other, Way& way) const {
    const MoveSet& set = other.set_of(edge);
    const Move& move = *other.move_of(edge);
    const auto note = [&](const std::vector<CellTest>& tests, Offset shift) {
      for (const auto& [offset, wanted] : tests) {
        const Cell cell = board_.rooms().follow(way.from, offset + shift).cell;
        if (!game_.classes.is_derived(wanted) && !board_.is(wanted, cell)) note_gone({cell, cell}, way);
      }
    };
    note(set.tree.tests_of(move.node), {});
    if (move.stretch == Move::kFixed) return;
    const Stretch& stretch = set.stretches[static_cast<std::size_t>(move.stretch)].pattern;
    for (int repeat = 0; repeat < static_cast<int>(edge.repeats); ++repeat)
      note(stretch.body, stretch.step * repeat);
    note(stretch.tail, stretch.step * edge.repeats);
  }

  void add_ways_on_footholds() {
    const std::vector<Cell> footholds = list_footholds();
    const std::optional<Content> floor = foothold_content(game_);
    if (footholds.empty() || !floor) return add_drops(board_);
    const Terrain terrain = with(footholds, *floor);
    const auto is_foothold = [&](Cell cell) {
      return !setting_.is_standing(cell) && terrain.board.is(ClassId::standing, cell);
    };
    const auto needs_one = [&](Cell from, Cell to) { return is_foothold(from) || is_foothold(to); };
    for (Way& way : ways_on(terrain, needs_one)) {
      if (rides_.can_be_timed(way)) add(std::move(way));
    }
    for (Way& way : rides_.ways(terrain.board)) add(std::move(way));
    add_drops(terrain.board);
  }

  void add_ways_without_floors() {
    if (setting_.may_go.empty()) return;
    const auto is_near = [&](Cell from, Cell to) {
      const Area near = Area{from, from}.with(to).grown(plain_.moves->vertical_reach);
      const auto first = setting_.may_go.lower_bound(near.first);
      return std::any_of(first, setting_.may_go.upper_bound(near.last),
                         [&](Cell cell) { return near.contains(cell); });
    };
    for (Way& way : ways_on(with(setting_.may_go, game_.legend.content(game_.legend.blank())), is_near)) {
      const VertexId from = plain_.vertex_of[way.from];
      const VertexId to = plain_.vertex_of[way.to];
      const bool is_known =
          from != kNoVertex && to != kNoVertex && plain_.graph.find_edge(from, to) != nullptr;
      // One that needs nothing gone is of use only over a gap that has opened in a floor.
      if (!is_known && (!way.passage.needs_open.empty() || way.from.row == way.to.row)) add(std::move(way));
    }
  }

  /// Whoever stands on a floor as it goes falls to the next. `board` has all floors that may be there.
  void add_drops(const Board& board) {
    std::set<Cell> floors = hatches_;
    floors.insert(setting_.may_go.begin(), setting_.may_go.end());
    std::set<Cell> tops;
    for (const Cell floor : floors) {
      for (int column = 0; column < game_.body.columns; ++column) tops.insert(floor + Offset{-column, -1});
    }
    for (const Cell top : tops) {
      if (setting_.level.tiles.contains(top) && board.is(ClassId::standing, top))
        add_drop(top, floors, board);
    }
  }

  void add_drop(Cell top, const std::set<Cell>& floors, const Board& board) {
    Way way{top, top, {.kind = Passage::Kind::drop, .path = {top}}};
    for (Cell cell = top + Offset{0, 1}; cell.row < board.height(); ++cell.row) {
      for (Cell part = cell; part.column < cell.column + game_.body.columns; ++part.column) {
        if (floors.contains(part)) {
          way.passage.needs_open.push_back(part);
        } else if (!board_.is(game_.falling, cell, part - cell)) {
          return;
        }
      }
      way.passage.path.push_back(way.to = cell);
      way.passage.shift = cell - top;
      way.time = setting_.time_to_walk(1 + (cell.row - top.row) / 2.0);
      if (game_.safe_fall > 0 && cell.row - top.row > game_.safe_fall) return;
      // It goes on past a floor that may be gone too.
      const bool is_on_one = floors.contains(cell + Offset{0, 1});
      const bool is_in_one = floors.contains(cell) && board_.is(game_.floor, cell + Offset{0, 1});
      if ((is_on_one && board.is(ClassId::standing, cell)) || setting_.is_standing(cell) || is_in_one)
        ways_.push_back(way);
    }
  }

  void add(Way way) {
    way_pricer_.price(way);
    ways_.push_back(std::move(way));
  }

  const Setting& setting_;
  const Game& game_;
  const Board& board_;
  const MovementGraph& plain_;
  Rides rides_;
  WayPricer way_pricer_;
  MovePricer pricer_;
  std::set<Cell> hatches_ = list_hatches();
  std::vector<Way> ways_;
};

}  // namespace

Way way_of(const Edge& edge, const MovementGraph& movement, const Game& game, const MovePricer& pricer) {
  const Move& move = *movement.move_of(edge);
  Way way{
      movement.cells[edge.from],           movement.cells[edge.to], {}, edge.cost, edge.time, edge.over_pit,
      static_cast<int>(edge.narrow_halves)};
  Passage& passage = way.passage;
  passage.rules = {&game.move_rules[move.rule]};
  passage.shift = movement.shift_of(edge);
  passage.strain = pricer.strain_squared(passage.shift);
  passage.run_up = move.run_up;
  movement.for_each_swept(edge, [&](Cell cell) { passage.path.push_back(cell); });
  // A picture lists its cells in reading order.
  if (move.picture != nullptr) {
    std::stable_partition(passage.path.begin(), passage.path.end(),
                          [&](Cell cell) { return cell == way.from; });
  }
  return way;
}

std::vector<Way> find_ways_on_changing_ground(const Setting& setting, const MovementGraph& plain) {
  if (setting.level.fixtures.movers.empty() && setting.barriers.empty() && setting.may_go.empty() &&
      !setting.game.footholds)
    return {};
  return GroundChanger(setting, plain).run();
}

}  // namespace levelwright
