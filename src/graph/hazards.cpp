#include "graph/hazards.hpp"

#include <tuple>

namespace levelwright {
namespace {

/// Traces a zone within the hazard's own room.
class ZoneTracer {
 public:
  ZoneTracer(const Board& board, const Game& game, const ZoneShape& shape, Cell origin)
      : board_(board), game_(game), shape_(shape), origin_(origin), room_(board.sheet_of(origin).room()) {}

  Zone box() const {
    const Zone::Rows rows{origin_.row - shape_.above, origin_.row + shape_.below};
    const int first = std::max(room_.first.column, origin_.column - shape_.left);
    const int last = std::min(room_.last.column, origin_.column + shape_.right);
    return {first, std::vector<Zone::Rows>(static_cast<std::size_t>(last - first + 1), rows)};
  }

  /// Empty for a walker that falls out of the level before anyone meets it.
  Zone walk() {
    const std::optional<Cell> home = landing_below(origin_);
    if (!home) return {};
    Zone zone{.first_column = home->column, .columns = {}};
    zone.columns.reserve(2 * static_cast<std::size_t>(shape_.walks) + 1);
    walk_from(*home, -1, zone.columns);
    std::reverse(zone.columns.begin(), zone.columns.end());
    zone.first_column -= static_cast<int>(zone.columns.size());
    zone.columns.push_back({top_above(*home), home->row});
    walk_from(*home, 1, zone.columns);
    return zone;
  }

  /// The share of the walked zone that walls and ceilings take away. A pit that it walks into, or the way to
  /// the next room, pens nobody in.
  double confinement(const Zone& zone) const {
    int cells = columns_beyond_ * (shape_.above + 1);
    for (const Zone::Rows rows : zone.columns) cells += std::min(rows.bottom - rows.top, shape_.above) + 1;
    return 1 - static_cast<double>(cells) / ((2 * shape_.walks + 1) * (shape_.above + 1));
  }

 private:
  bool is(ClassId wanted, Cell cell) const { return board_.is(wanted, origin_, cell - origin_); }

  std::optional<Cell> landing_below(Cell cell) const {
    for (; cell.row <= room_.last.row; ++cell.row) {
      if (is(game_.floor, cell + game_.floor_at)) return cell;
    }
    return std::nullopt;
  }

  /// The top of the air above a cell. Whoever stands on a floor above it is out of reach.
  int top_above(Cell cell) const {
    int top = cell.row;
    while (cell.row - top < shape_.above && is(game_.falling, {cell.column, top - 1})) --top;
    return top;
  }

  bool fits(Cell cell) const {
    for (int row = 0; row < shape_.height; ++row) {
      if (!is(game_.open, cell + Offset{0, -row})) return false;
    }
    return room_.contains(cell);
  }

  void walk_from(Cell cell, int direction, std::vector<Zone::Rows>& columns) {
    for (int step = 0; step < shape_.walks; ++step) {
      const Cell next = cell + Offset{direction, 0};
      const std::optional<Cell> landing = fits(next) ? landing_below(next) : std::nullopt;
      const bool goes_on =
          room_.contains(next) ? !landing && shape_.leaves_ledges && fits(next) : is(game_.open, next);
      if (goes_on) columns_beyond_ += shape_.walks - step;
      if (!landing || (*landing != next && !shape_.leaves_ledges)) return;
      columns.push_back({top_above(next), landing->row});
      cell = *landing;
    }
  }

  const Board& board_;
  const Game& game_;
  const ZoneShape& shape_;
  Cell origin_;
  Area room_;
  int columns_beyond_ = 0;
};

/// The cells of the zone, and those in which a landing can meet the hazard.
Area area_of(const Hazard& hazard) {
  const int reach = hazard.landing_reach;
  Area area{hazard.cell + Offset{-reach, -1}, hazard.cell + Offset{reach, 0}};
  for (const Zone::Rows rows : hazard.zone.columns)
    area = area.with({hazard.zone.first_column, rows.top})
               .with({hazard.zone.last_column(), rows.bottom + reach});
  return area;
}

/// The repeats of a long stretch from `cell` that can be in the rows of `area`.
Slice repeats_near(const Area& area, Cell cell, const MovementGraph& movement, const Edge& edge) {
  const MoveSet& set = movement.set_of(edge);
  if (set.stretches[static_cast<std::size_t>(movement.move_of(edge)->stretch)].pattern.step != Offset{0, 1})
    return {0, UINT32_MAX};
  const int slack = movement.moves->vertical_reach + 1;
  return {static_cast<std::uint32_t>(std::max(0, area.first.row - cell.row - slack)),
          static_cast<std::uint32_t>(area.height() + 2 * slack)};
}

/// As `toll`, on a plain grid. `area` is the hazard's.
void charge_edges_of(VertexId vertex, MovementGraph& movement, const Hazard& hazard, Cost sign,
                     const Area& area) {
  Graph& graph = movement.graph;
  const Zone& zone = hazard.zone;
  const Cell cell = movement.cells[vertex];
  const bool is_outside = vertex == graph.start() || !zone.contains(cell);
  const Columns across{zone.first_column - cell.column, zone.last_column() - cell.column};
  for (const Edge& edge : graph.leaving(vertex)) {
    if (edge.over_pit && edge.move >= 0 && lands_before(movement, edge, hazard))
      graph.add_cost(edge, sign * hazard.landing_cost);
    const Move* move = is_outside ? movement.move_of(edge) : nullptr;
    if (move == nullptr || move->rightmost < across.first || move->leftmost > across.last) continue;
    // Most moves that come near a zone end in it.
    if ((edge.to != graph.exit() && zone.contains(movement.cells[edge.to])) ||
        movement.set_of(edge).sweeps_any(
            *move, edge.repeats, [&](Offset offset) { return zone.contains(cell + offset); },
            edge.repeats > kLongestNearStretch ? repeats_near(area, cell, movement, edge)
                                               : Slice{0, UINT32_MAX}))
      graph.add_cost(edge, sign * hazard.cost);
  }
}

/// Likewise for the passages, which may come from further off than any move.
void charge_passages(MovementGraph& movement, const Hazard& hazard, Cost sign, const Area& area) {
  const PerVertex<Cell>& cells = movement.cells;
  const auto first =
      std::lower_bound(cells.begin(), cells.end(), Cell{area.first.column - movement.passage_reach, 0});
  const auto last =
      std::lower_bound(first, cells.end(), Cell{area.last.column + movement.passage_reach + 1, 0});
  for (auto cell = first; cell != last; ++cell) {
    const std::span<const Edge> edges =
        movement.graph.leaving(vertex_at(static_cast<std::size_t>(cell - cells.begin())));
    // A vertex's passages come after its other edges.
    for (auto edge = edges.rbegin(); edge != edges.rend() && movement.passage_of(*edge) != nullptr; ++edge) {
      if (movement.passage_of(*edge)->bounds.overlaps(area))
        movement.graph.add_cost(*edge, sign * toll(movement, *edge, hazard));
    }
  }
}

}  // namespace

std::vector<HazardSite> find_hazard_sites(const Board& board, const Game& game) {
  std::vector<HazardSite> sites;
  for (std::size_t rule = 0; rule < game.hazard_rules.size(); ++rule) {
    for (const Pattern& pattern : game.hazard_rules[rule].patterns) {
      for (const Match& match : find_matches(board, pattern)) sites.push_back({match.anchor, rule});
    }
  }
  std::sort(sites.begin(), sites.end());
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return sites;
}

std::optional<Hazard> trace_hazard(HazardSite site, const Board& board, const Game& game) {
  const HazardRule& rule = game.hazard_rules[site.rule];
  ZoneTracer tracer(board, game, rule.zone, site.cell);
  const bool walks = rule.zone.walks > 0;
  Zone zone = walks ? tracer.walk() : tracer.box();
  if (zone.columns.empty()) return std::nullopt;
  const double confinement = walks ? tracer.confinement(zone) : 0;
  return Hazard{site.cell,
                site.rule,
                to_rounded_cost(rule.cost * (1 + rule.confined * confinement)),
                std::move(zone),
                confinement,
                to_rounded_cost(rule.cost * rule.at_landing),
                walks && rule.at_landing > 0 ? 2 * (rule.zone.walks + 1) : 0};
}

std::vector<Hazard> find_hazards(const Board& board, const Game& game) {
  std::vector<Hazard> hazards;
  for (const HazardSite site : find_hazard_sites(board, game)) {
    if (std::optional<Hazard> hazard = trace_hazard(site, board, game)) hazards.push_back(std::move(*hazard));
  }
  return hazards;
}

bool enters(const MovementGraph& movement, const Edge& edge, const Zone& zone) {
  const Cell from = movement.cells[edge.from];
  if (edge.from != movement.graph.start() && zone.contains(from)) return false;
  if (const Move* move = movement.move_of(edge); move != nullptr && movement.rooms.keeps_columns() &&
                                                 (from.column + move->rightmost < zone.first_column ||
                                                  from.column + move->leftmost > zone.last_column()))
    return false;
  return movement.sweeps_any(edge, [&](Cell cell) { return zone.contains(cell); });
}

bool lands_before(const MovementGraph& movement, const Edge& edge, const Hazard& hazard) {
  if (!edge.over_pit || hazard.landing_reach == 0 || edge.to == movement.graph.exit()) return false;
  const Cell landing = movement.cells[edge.to];
  const int direction = landing.column < movement.cells[edge.from].column ? -1 : 1;
  const int ahead = (hazard.cell.column - landing.column) * direction;
  const int floor =
      hazard.zone.columns[static_cast<std::size_t>(hazard.cell.column - hazard.zone.first_column)].bottom;
  return ahead >= -1 && ahead <= hazard.landing_reach && hazard.cell.row <= landing.row + 1 &&
         floor >= landing.row - hazard.landing_reach;
}

Cost toll(const MovementGraph& movement, const Edge& edge, const Hazard& hazard) {
  return (enters(movement, edge, hazard.zone) ? hazard.cost : 0) +
         (lands_before(movement, edge, hazard) ? hazard.landing_cost : 0);
}

void charge(MovementGraph& movement, const Hazard& hazard, Cost sign, Columns columns) {
  Graph& graph = movement.graph;
  if (!movement.rooms.is_plain()) {
    for (const Edge& edge : graph.edges()) {
      if (columns.contains(movement.cells[edge.from].column))
        graph.add_cost(edge, sign * toll(movement, edge, hazard));
    }
    return;
  }
  // On a plain grid only the vertices within one move of the zone need a look.
  const Area area = area_of(hazard);
  if (movement.passages) charge_passages(movement, hazard, sign, area);
  const Moves& moves = *movement.moves;
  const Offset reach{moves.sideways_reach, moves.vertical_reach + kLongestNearStretch * moves.longest_step};
  const Area near{area.first + reach * -1, area.last + reach};
  const Cell first{std::max(near.first.column, columns.first), near.first.row};
  const int last_column = std::min(near.last.column, columns.last);
  const PerVertex<Cell>& cells = movement.cells;
  const auto vertex_from = [&](Cell cell) {
    return static_cast<std::size_t>(std::lower_bound(cells.begin(), cells.end(), cell) - cells.begin());
  };
  for (std::size_t at = vertex_from(first);
       at < cells.size() && cells[vertex_at(at)].column <= last_column;) {
    const Cell cell = cells[vertex_at(at)];
    if (near.contains(cell)) {
      charge_edges_of(vertex_at(at++), movement, hazard, sign, area);
    } else {
      at = vertex_from({cell.column + (cell.row > near.last.row ? 1 : 0), near.first.row});
    }
  }
  for (const VertexId vertex : movement.long_moves.through(area)) {
    if (!near.contains(cells[vertex]) && columns.contains(cells[vertex].column))
      charge_edges_of(vertex, movement, hazard, sign, area);
  }
}

}  // namespace levelwright
