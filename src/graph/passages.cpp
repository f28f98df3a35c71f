#include "graph/passages.hpp"

#include <fmt/format.h>

#include "graph/changing_ground.hpp"
#include "graph/extract.hpp"
#include "graph/flight_ways.hpp"

namespace levelwright {
namespace {

class PassageAdder {
 public:
  PassageAdder(MovementGraph& movement, const Setting& setting)
      : movement_(movement),
        setting_(setting),
        game_(setting.game),
        board_(setting.terrain.board),
        fixtures_(setting.level.fixtures),
        edges_(movement.graph.edges().begin(), movement.graph.edges().end()) {}

  void run() {
    ways_ = find_flight_ways(setting_, board_, movement_);
    std::vector<Way> changing = find_ways_on_changing_ground(setting_, movement_);
    std::move(changing.begin(), changing.end(), std::back_inserter(ways_));
    for (const Way& way : ways_) {
      for (const Cell end : {way.from, way.to}) {
        if (movement_.vertex_of[end] == kNoVertex) added_.insert(end);
      }
    }
    add_slopes();
    add_vouched_ways();
    divert_into_teleporters();
    for (const Teleporter& teleporter : fixtures_.teleporters) add_teleporter(teleporter);
    add_exits();
    rebuild();
  }

 private:
  bool is_place(Cell cell) const { return setting_.is_standing(cell) || added_.contains(cell); }

  void add(Passage::Kind kind, Cell from, Cell to, double cells_walked) {
    ways_.push_back({from,
                     to,
                     {.kind = kind, .path = {from, to}, .shift = to - from},
                     0,
                     setting_.time_to_walk(cells_walked)});
  }

  void add_slope(Cell slope, int rise) {
    constexpr double kLength = 1.4;
    const Cell to = slope + Offset{rise > 0 ? 1 - game_.body.columns : 0, -1};
    const Cell from = to + Offset{-rise, 1};
    bool has_room = setting_.is_standing(from) && setting_.is_standing(to);
    for_each_cell(game_.body.at(from + Offset{0, -1}),
                  [&](Cell cell) { has_room = has_room && board_.is(game_.open, from, cell - from); });
    if (!has_room) return;
    add(Passage::Kind::step, from, to, kLength);
    if (game_.motion && game_.motion->auto_run)
      ways_.back().passage.heading_before = ways_.back().passage.heading_after = rise;
  }

  void add_slopes() {
    for (const auto& [cell, rise] : fixtures_.slopes) add_slope(cell, rise);
    if (!game_.slopes) return;
    for (const Cell cell : cells_of_class(*game_.slopes, board_, setting_.level, game_)) {
      for (const int rise : {1, -1}) add_slope(cell, rise);
    }
  }

  std::optional<Cell> end_of_vouched_way(Cell cell) const {
    const bool is_an_end =
        cell == setting_.terrain.start ||
        std::find(setting_.exits.begin(), setting_.exits.end(), cell) != setting_.exits.end();
    return is_an_end || is_place(cell) ? cell : footing_below(cell, board_, game_);
  }

  void add_vouched_ways() {
    for (const VouchedWay& way : fixtures_.vouched) {
      const std::optional<Cell> from = end_of_vouched_way(way.from);
      std::optional<Cell> to = end_of_vouched_way(way.to);
      if (to && board_.is(ClassId::goal, *to)) to = setting_.terrain.exit;
      if (from && to && from != to) add(Passage::Kind::vouched, *from, *to, distance(*from, *to));
    }
  }

  /// The teleporter that takes whoever comes to this position, having set out from `origin`.
  const Teleporter* teleporter_at(Cell position, Cell origin) const {
    const auto found = entrances_.find(position);
    // One that the player has arrived in does nothing until they have left it.
    if (found == entrances_.end() || game_.body.touching(found->second->entrance).contains(origin))
      return nullptr;
    return found->second;
  }

  /// Ends a way in the first teleporter that it touches. False if it grazes one on its way elsewhere.
  bool divert(Way& way) const {
    Passage& passage = way.passage;
    if (passage.kind == Passage::Kind::vouched) return true;
    const auto touch = std::find_if(passage.path.begin(), passage.path.end(), [&](Cell position) {
      return teleporter_at(position, way.from) != nullptr;
    });
    if (touch != passage.path.end()) {
      way.to = teleporter_at(*touch, way.from)->arrival;
      passage.path.erase(touch + 1, passage.path.end());
      passage.shift = passage.path.back() - way.from;
      passage.touches.reset();
      passage.kind = Passage::Kind::teleport;
      passage.path.push_back(way.to);
      return true;
    }
    return std::all_of(passage.needs_open.begin(), passage.needs_open.end(), [&](Cell cell) {
      const Teleporter* grazed = teleporter_at(cell, way.from);
      if (grazed == nullptr) return true;
      passage.kind = Passage::Kind::teleport;
      return grazed->arrival == way.to && passage.path.back() != way.to;
    });
  }

  void divert_into_teleporters() {
    for (const Teleporter& teleporter : fixtures_.teleporters) {
      if (teleporter.by_choice) continue;
      for_each_cell(game_.body.touching(teleporter.entrance),
                    [&](Cell position) { entrances_[position] = &teleporter; });
    }
    if (entrances_.empty()) return;
    const MovePricer pricer(game_);
    std::erase_if(edges_, [&](const Edge& edge) {
      const Cell from = movement_.cells[edge.from];
      if (!movement_.sweeps_any(edge,
                                [&](Cell position) { return teleporter_at(position, from) != nullptr; }))
        return false;
      ways_.push_back(way_of(edge, movement_, game_, pricer));
      return true;
    });
    std::vector<Way> kept;
    for (Way& way : ways_) {
      if (divert(way)) kept.push_back(std::move(way));
    }
    ways_ = std::move(kept);
  }

  void add_teleporter(const Teleporter& teleporter) {
    const Cell arrival = teleporter.arrival;
    for_each_cell(game_.body.touching(teleporter.entrance), [&](Cell position) {
      if (is_place(position) && position != arrival) add(Passage::Kind::teleport, position, arrival, 2);
    });
    const std::optional<Cell> below = footing_below(arrival, board_, game_);
    if (!below || below == arrival || (game_.safe_fall > 0 && below->row - arrival.row > game_.safe_fall))
      return;
    add(Passage::Kind::drop, arrival, *below, 1 + (below->row - arrival.row) / 2.0);
    ways_.back().passage.path = line_between(arrival, *below);
    if (!entrances_.empty() && !divert(ways_.back())) ways_.pop_back();
  }

  void add_exits() {
    const Cell main = setting_.terrain.exit;
    const std::set<Cell> others(setting_.exits.begin() + 1, setting_.exits.end());
    if (others.empty()) return;
    const auto is_wired = [&](const Wire& wire) { return wire.to == main || others.contains(wire.to); };
    const bool may_be_shut =
        setting_.level.flags.contains(kSealed) ||
        std::any_of(setting_.level.wires.begin(), setting_.level.wires.end(), is_wired) ||
        (game_.locks && (game_.locks->goal.collect || !game_.locks->goal.needs.empty()));
    // Play ends there, so nothing that lies beyond can trap the player.
    if (!may_be_shut) {
      std::erase_if(edges_, [&](const Edge& edge) { return others.contains(movement_.cells[edge.from]); });
      std::erase_if(ways_, [&](const Way& way) { return others.contains(way.from); });
    }
    for (const Cell exit : others)
      ways_.push_back({exit, main, {.kind = Passage::Kind::leave, .path = {exit}}});
  }

  /// Vertices stay in order of column.
  void add_vertices() {
    PerVertex<Cell> cells = movement_.cells;
    for (const Way& way : ways_) {
      for (const Cell end : {way.from, way.to}) {
        if (movement_.vertex_of[end] == kNoVertex) cells.push_back(end);
      }
    }
    if (cells.size() == movement_.cells.size()) return;
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    for (const VertexId vertex : VertexRange{cells.size()}) movement_.vertex_of[cells[vertex]] = vertex;
    for (Edge& edge : edges_) {
      edge.from = movement_.vertex_of[movement_.cells[edge.from]];
      edge.to = movement_.vertex_of[movement_.cells[edge.to]];
    }
    movement_.cells = std::move(cells);
  }

  void rebuild() {
    add_vertices();
    std::vector<Passage> passages;
    passages.reserve(ways_.size());
    for (Way& way : ways_) {
      Passage& passage = passages.emplace_back(std::move(way.passage));
      passage.bounds = {way.from, way.from};
      for (const Cell cell : passage.path) passage.bounds = passage.bounds.with(cell);
      movement_.passage_reach = std::max(movement_.passage_reach, passage.bounds.width());
      edges_.push_back({movement_.vertex_of[way.from], movement_.vertex_of[way.to], way.cost, way.time,
                        Edge::move_for_passage(std::ssize(passages) - 1), 0,
                        static_cast<std::uint32_t>(way.narrow_halves) & 7U, way.over_pit});
    }
    movement_.passages = std::make_shared<const std::vector<Passage>>(std::move(passages));
    set_edges(movement_, setting_.terrain, std::move(edges_));
  }

  MovementGraph& movement_;
  const Setting& setting_;
  const Game& game_;
  const Board& board_;
  const Fixtures& fixtures_;
  std::vector<Edge> edges_;
  std::vector<Way> ways_;
  std::set<Cell> added_;                         // places to stand that the terrain alone lacks
  std::map<Cell, const Teleporter*> entrances_;  // the positions that touch one which works at a touch
};

}  // namespace

void add_passages(MovementGraph& movement, const Setting& setting) {
  PassageAdder(movement, setting).run();
}

void warn_of_idle_fixtures(const MovementGraph& movement, const Level& level, Warnings& warnings) {
  const auto warn = [&](const std::string& message) {
    warnings.push_back(located({level.origin.file}, message));
  };
  const auto leads_on = [&](Cell cell, auto is_wanted) {
    const VertexId vertex = movement.vertex_of.value_or(cell, kNoVertex);
    if (vertex == kNoVertex) return false;
    const std::span<const Edge> edges = movement.graph.leaving(vertex);
    return std::any_of(edges.begin(), edges.end(), is_wanted);
  };
  for (const Teleporter& teleporter : level.fixtures.teleporters) {
    if (movement.vertex_of[teleporter.arrival] == movement.graph.exit() ||
        leads_on(teleporter.arrival, [](const Edge& /*edge*/) { return true; }))
      continue;
    warn(fmt::format(
        "the teleporter at {} leads to {}, from where the player can get nowhere; move its other end "
        "to open air over a floor",
        cell_name(teleporter.entrance.first), cell_name(teleporter.arrival)));
  }
  const auto is_of = [&](Passage::Kind kind) {
    return [&, kind](const Edge& edge) {
      return movement.passage_of(edge) != nullptr && movement.passage_of(edge)->kind == kind;
    };
  };
  for (const Mover& mover : level.fixtures.movers) {
    bool is_ridden = false;
    for (const Cell stop : stops_of(mover)) {
      for_each_cell(Size{mover.width, 2}.at(stop),
                    [&](Cell seat) { is_ridden = is_ridden || leads_on(seat, is_of(Passage::Kind::ride)); });
    }
    if (!is_ridden)
      warn(fmt::format(
          "the moving platform at {} has no room for the player anywhere on its path; move the path",
          cell_name(mover.path[0])));
  }
  for (const VouchedWay& way : level.fixtures.vouched) {
    const auto ends_below = [&](const Edge& edge) {
      const Cell end = movement.cells[edge.to];
      return is_of(Passage::Kind::vouched)(edge) &&
             (edge.to == movement.graph.exit() || (end.column == way.to.column && end.row >= way.to.row));
    };
    bool is_used = false;
    for (Cell cell = way.from; level.tiles.contains(cell); ++cell.row)
      is_used = is_used || leads_on(cell, ends_below);
    if (!is_used)
      warn(fmt::format(
          "the vouched way from {} to {} does not join two places to stand; put each end on or above a floor",
          cell_name(way.from), cell_name(way.to)));
  }
}

}  // namespace levelwright
