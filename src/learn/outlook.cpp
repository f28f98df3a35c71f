#include "learn/outlook.hpp"

#include <functional>
#include <map>

#include "graph/extract.hpp"

namespace levelwright {
namespace {

/// A canvas with a set of contents in each cell.
class Outlook {
 public:
  Outlook(const Canvas& canvas, const Grid<Kinds>& kinds)
      : canvas_(canvas),
        game_(canvas.game()),
        kinds_(kinds),
        level_(canvas.draft_of(canvas.symbols_of({kinds.width(), kinds.height()}))),
        classes_(game_.classes),
        contents_(contents_of(level_, game_.legend)),
        starts_(places_of(game_.start)),
        exits_(places_of(game_.exit)) {
    std::map<Kinds, Content> known;
    for_each_cell(canvas.area(), [&](Cell cell) {
      if (!canvas.is_free(cell)) return;
      const auto [entry, is_new] = known.try_emplace(kinds[cell]);
      if (is_new) entry->second = classes_.add_any_of(contents_among(kinds[cell]));
      contents_[cell] = entry->second;
    });
    // The game may empty these.
    const auto add_blank = [&](Cell cell) {
      contents_[cell] = classes_.add_any_of({contents_[cell], game_.legend.content(game_.legend.blank())});
    };
    for (const Cell start : starts_) add_blank(start);
    for (int row = exits_.front().row - game_.exit.clears_above;
         row <= exits_.back().row && game_.exit.clears_above >= 0; ++row) {
      if (row >= 0) add_blank({exits_[0].column, row});
    }
  }

  bool has_a_route() {
    if (leads_to_exit(contents_, false)) return true;
    // A start that may have a floor may also lack one, and then has other moves.
    const Cell floor = starts_[0] + game_.floor_at;
    if (!may_start_in_air()) return false;
    Grid<Content> contents = contents_;
    if (contents.contains(floor) && (canvas_.is_free(floor) || starts_.size() > 1)) {
      std::vector<Content> holes = canvas_.is_free(floor)
                                       ? contents_among(kinds_[floor])
                                       : std::vector{game_.legend.content(level_.tiles[floor])};
      std::erase_if(holes, [&](Content content) { return game_.classes.members(game_.floor)[content]; });
      if (holes.empty()) return false;
      contents[floor] = classes_.add_any_of(holes);
    }
    return leads_to_exit(std::move(contents), true);
  }

 private:
  std::vector<Content> contents_among(Kinds kinds) const {
    std::vector<Content> contents;
    for_each_bit(kinds, [&](int kind) {
      contents.push_back(content_drawn_as(
          symbol_of(canvas_.alphabet().symbols()[static_cast<std::size_t>(kind)]), game_.legend));
    });
    return contents;
  }

  /// Where it can be, from the top: without a mark, that depends on the tiles of its column.
  std::vector<Cell> places_of(const Endpoint& endpoint) const {
    const Cell own = locate(level_, game_, endpoint);
    std::vector<Cell> column;
    bool is_fixed = true;
    for (Cell cell{own.column, 0}; cell.row < kinds_.height(); ++cell.row) {
      column.push_back(cell);
      is_fixed = is_fixed && !canvas_.is_free(cell);
    }
    return is_fixed || marks(level_, game_, endpoint) ? std::vector{own} : column;
  }

  bool may_start_in_air() const {
    const auto is_floor = [&](Content content) { return game_.start.default_floor[content]; };
    return starts_.size() == 1 || std::none_of(starts_.begin() + 1, starts_.end(), [&](Cell cell) {
             const std::vector<Content> contents =
                 canvas_.is_free(cell) ? contents_among(kinds_[cell])
                                       : std::vector{game_.legend.content(level_.tiles[cell])};
             return std::all_of(contents.begin(), contents.end(), is_floor);
           });
  }

  bool leads_to_exit(Grid<Content> contents, bool from_air) {
    const Moves& moves = game_.moves(canvas_.tier());
    Terrain terrain{make_board(level_, std::move(contents), game_, moves, &classes_), starts_[0], exits_[0]};
    for (const Cell exit : exits_) paint_goal(terrain.board, exit, game_);
    if (from_air && terrain.board.is(ClassId::standing, terrain.start)) {
      // Its moves in the air cannot be seen, so unless it is sure to stand, anything may be.
      bool is_open = false;
      for_each_cell(game_.body.at(starts_[0]).with(starts_[0] + game_.floor_at).within(canvas_.area()),
                    [&](Cell cell) { is_open = is_open || canvas_.is_free(cell); });
      return is_open;
    }
    const MovementGraph movement = extract_graph(terrain, game_, moves);
    const PerVertex<bool> finishing = reachable(movement.graph, movement.graph.exit(), Direction::backwards);
    return std::any_of(starts_.begin(), from_air ? starts_.begin() + 1 : starts_.end(), [&](Cell start) {
      const VertexId vertex = movement.vertex_of[start];
      return vertex != kNoVertex && finishing[vertex] &&
             (from_air || terrain.board.is(ClassId::standing, start));
    });
  }

  const Canvas& canvas_;
  const Game& game_;
  const Grid<Kinds>& kinds_;
  Level level_;
  ClassTable classes_;
  Grid<Content> contents_;
  std::vector<Cell> starts_;
  std::vector<Cell> exits_;
};

/// For each kind, those that no rule for moves can tell from it.
std::vector<Kinds> equals_in_terrain(const Canvas& canvas) {
  const Game& game = canvas.game();
  const std::string& symbols = canvas.alphabet().symbols();
  std::vector<Kinds> equals(symbols.size());
  for (std::size_t kind = 0; kind < symbols.size(); ++kind) {
    for (std::size_t other = 0; other < symbols.size(); ++other) {
      const auto agree = [&](ClassId id) {
        const ContentSet& members = game.classes.members(id);
        return members[content_drawn_as(symbol_of(symbols[kind]), game.legend)] ==
               members[content_drawn_as(symbol_of(symbols[other]), game.legend)];
      };
      equals[kind] |=
          std::all_of(game.terrain_classes.begin(), game.terrain_classes.end(), agree) ? only(other) : 0;
    }
  }
  return equals;
}

Grid<Kinds> kinds_left_in(const Propagator& open, const Area& area) {
  Grid<Kinds> kinds(area.width(), area.height());
  for_each_cell(area, [&](Cell cell) { kinds[cell] = open.kinds_at(cell); });
  return kinds;
}

}  // namespace

bool may_be_finished(const Canvas& canvas, const Grid<Kinds>& kinds) {
  return Outlook(canvas, kinds).has_a_route();
}

bool may_be_finished(const Canvas& canvas, const Propagator& open) {
  return may_be_finished(canvas, kinds_left_in(open, canvas.area()));
}

std::optional<std::vector<Hindrance>> find_hindrances(const Canvas& canvas, const Propagator& open,
                                                      const Grid<Kind>& filled,
                                                      const std::function<bool()>& is_late) {
  const std::vector<Kinds> equals = equals_in_terrain(canvas);
  Grid<Kinds> kinds = kinds_left_in(open, canvas.area());
  std::vector<Cell> held;
  for_each_cell(canvas.area(), [&](Cell cell) {
    if (!canvas.is_free(cell) || (kinds[cell] & ~equals[filled[cell]]) == 0) return;
    kinds[cell] &= equals[filled[cell]];
    held.push_back(cell);
  });
  if (may_be_finished(canvas, kinds)) return std::nullopt;

  // Runs of cells are let go for as long as the way stays shut, and halved where it does not.
  std::sort(held.begin(), held.end());
  std::vector<Hindrance> hindrances;
  const std::function<void(std::span<const Cell>)> let_go = [&](std::span<const Cell> cells) {
    Grid<Kinds> looser = kinds;
    for (const Cell cell : cells) looser[cell] = open.kinds_at(cell);
    if (!is_late() && !may_be_finished(canvas, looser)) {
      kinds = std::move(looser);
    } else if (cells.size() == 1) {
      hindrances.push_back({cells[0], kinds[cells[0]]});
    } else {
      let_go(cells.first(cells.size() / 2));
      let_go(cells.subspan(cells.size() / 2));
    }
  };
  let_go(held);
  return hindrances;
}

}  // namespace levelwright
