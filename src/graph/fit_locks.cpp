#include "graph/fit_locks.hpp"

#include <cmath>

#include "graph/lock_parts.hpp"

namespace levelwright {
namespace {

void add_once(std::vector<PartId>& parts, PartId part) {
  if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
}

class LockFitter {
 public:
  LockFitter(MovementGraph& movement, const Setting& setting)
      : movement_(movement),
        setting_(setting),
        game_(setting.game),
        rules_(game_.locks.value()),
        parts_(setting, locks_) {}

  Locks run() {
    const auto by_tier = [&](const std::array<double, 2>& ticks) {
      return to_amount(ticks.at(static_cast<std::size_t>(setting_.tier)) * game_.tick);
    };
    locks_.counters = rules_.counters;
    locks_.open_time = by_tier(rules_.open_time);
    locks_.gate_wait = by_tier(rules_.gate_wait);
    if (!setting_.level.assumed.is_excerpt) locks_.exit_needs = rules_.goal.needs;
    locks_.errand_noun = rules_.goal.noun;
    locks_.heading = rules_.heading;
    locks_.on_arrival.reserve(movement_.cells.size());
    locks_.actions.reserve(movement_.cells.size());
    for (const Cell cell : movement_.cells) {
      locks_.on_arrival.push_back(parts_.changes_on_arrival(cell));
      locks_.actions.push_back(parts_.actions_at(cell));
      if (!locks_.parts.empty()) supports_.push_back(parts_.support_of(cell));
    }
    for (const Cell cell : setting_.afloat)
      parts_.touch(cell, locks_.afloat.emplace_back(cell, LockParts::Changes{}).second);
    fit_edges();
    return std::move(locks_);
  }

 private:
  bool is(ClassId wanted, Cell cell) const {
    return game_.classes.members(wanted)[setting_.terrain.board.content(cell)];
  }

  void add_blockers(Cell position, const Edge& edge, Locks::Terms& terms) const {
    if (position == movement_.cells[edge.from]) return;
    const Offset shift = movement_.shift_of(edge);
    const Move* move = movement_.move_of(edge);
    const bool can_crawl = game_.motion && game_.motion->crouch_height > 0 && move != nullptr &&
                           move->picture != nullptr && shift.dy == 0 && std::abs(shift.dx) == 1;
    if (!can_crawl) {
      for (const PartId gate : parts_.blockers_at(position)) add_once(terms.gates, gate);
      return;
    }
    const auto rows = static_cast<int>(std::ceil((game_.motion->crouch_height + 1) / game_.motion->tile));
    for_each_cell(Size{game_.body.columns, rows}.at(position), [&](Cell cell) {
      if (const std::optional<PartId> gate = parts_.part_in(cell)) add_once(terms.gates, *gate);
    });
  }

  /// Notes the gates that a body passes in this cell. False if it crosses a barrier.
  template <typename GoesOn>
  bool fit_crossing(Cell cell, const Edge& edge, GoesOn goes_on, Locks::Terms& terms) const {
    if (rules_.gates_at_right_edge && game_.is_gate(setting_.terrain.board.content(cell)) && goes_on(1))
      terms.gates.push_back(parts_.part_in(cell).value());
    add_blockers(cell, edge, terms);
    return !(is(rules_.right_barriers, cell) && goes_on(1)) &&
           !(is(rules_.left_barriers, cell) && goes_on(-1));
  }

  bool fit_crossings(const Edge& edge, const Move& move, Locks::Terms& terms) const {
    const Cell from = movement_.cells[edge.from];
    const MoveSet& set = movement_.set_of(edge);
    return !set.sweeps_any(move, edge.repeats, [&](Offset offset) {
      const Arrival arrival = movement_.rooms.follow(from, offset);
      const auto goes_on = [&](int side) {
        return set.sweeps_any(move, edge.repeats, [&](Offset other) {
          return other == offset + Offset{side, 0};
        });
      };
      return arrival.inside() && parts_.is_crossing(arrival.cell) &&
             !fit_crossing(arrival.cell, edge, goes_on, terms);
    });
  }

  bool fit_crossings(const Edge& edge, const Passage& passage, Locks::Terms& terms) const {
    return std::all_of(passage.path.begin(), passage.path.end(), [&](Cell cell) {
      const auto goes_on = [&](int side) {
        return std::any_of(passage.path.begin(), passage.path.end(), [&](Cell other) {
          return other.column == cell.column + side && distance(cell, other) == 1;
        });
      };
      return !setting_.level.tiles.contains(cell) || !parts_.is_crossing(cell) ||
             fit_crossing(cell, edge, goes_on, terms);
    });
  }

  /// Whether a player who comes to the vertex and finds its floor gone falls on safely.
  bool can_drop_from(VertexId vertex) const {
    const std::span<const Edge> edges = movement_.graph.leaving(vertex);
    return movement_.passages && game_.safe_fall == 0 && game_.body.columns == 1 && !rules_.heading &&
           std::any_of(edges.begin(), edges.end(),
                       [&](const Edge& edge) { return movement_.is_passage(edge, Passage::Kind::drop); });
  }

  /// A loose floor falls as the player leaves it.
  void fit_supports(const Edge& edge, Locks::Terms& terms) const {
    if (const std::optional<PartId> floor = supports_[edge.from]) {
      const bool is_loose = locks_.parts[*floor].kind == Locks::Part::Kind::loose_floor;
      if (is_loose) {
        terms.breaks.push_back(*floor);
        std::erase(terms.gates, *floor);
      }
      if (!movement_.is_passage(edge, Passage::Kind::drop) && (!is_loose || can_drop_from(edge.from)))
        terms.floors.push_back(*floor);
    }
    if (const std::optional<PartId> floor = supports_[edge.to]; floor && !can_drop_from(edge.to))
      add_once(terms.floors, *floor);
  }

  void fit_trodden_floors(const Edge& edge, const Move& move, Locks::Terms& terms) const {
    const MoveRule& rule = game_.move_rules[move.rule];
    if (move.picture == nullptr || (rule.treads.empty() && rule.breaks.empty())) return;
    move.picture->for_each_mark(edge.repeats, [&](char letter, Offset offset) {
      const bool treads = rule.treads.find(letter) != std::string::npos;
      if (!treads && rule.breaks.find(letter) == std::string::npos) return;
      const Arrival arrival =
          movement_.rooms.follow(movement_.cells[edge.from], offset + (treads ? game_.floor_at : Offset{}));
      const std::optional<PartId> floor =
          arrival.inside() ? parts_.loose_floor_in(arrival.cell) : std::nullopt;
      if (!floor) return;
      terms.breaks.push_back(*floor);
      if (treads) terms.floors.push_back(*floor);
    });
  }

  static void fit_rule(const MoveRule& rule, Locks::Terms& terms) {
    terms.damage += rule.damage;
    terms.exchange.needs.insert(terms.exchange.needs.end(), rule.needs.begin(), rule.needs.end());
  }

  void fit_passage(const Passage& passage, Locks::Terms& terms) {
    for (const MoveRule* rule : passage.rules) fit_rule(*rule, terms);
    for (const Cell cell : passage.needs_open) {
      if (const std::optional<PartId> part = parts_.part_in(cell)) add_once(terms.gates, *part);
    }
    for (const Cell cell : passage.uses_up) {
      terms.floors.push_back(parts_.spent_part(cell));
      terms.breaks.push_back(parts_.spent_part(cell));
    }
    if (passage.touches) parts_.touch(*passage.touches, terms.touches);
    if (!rules_.heading || passage.heading_before == 0) return;
    const int runs_left = passage.heading_before < 0 ? 1 : 0;
    terms.exchange.needs.push_back({*rules_.heading, runs_left, runs_left});
    if (passage.heading_after != passage.heading_before)
      terms.exchange.gains.push_back({*rules_.heading, passage.heading_before});
  }

  /// The player can walk past an exit that does not count yet, but cannot stay at one in the air.
  void fit_way_out(const Edge& edge, Locks::Terms& terms) const {
    for (const auto& [cell, errand] : parts_.must_press()) terms.gates.push_back(errand);
    const bool can_stay = setting_.is_standing(setting_.terrain.exit) || !game_.touches_in_air();
    if (can_stay && !movement_.exit_is_column && !movement_.is_passage(edge, Passage::Kind::leave)) return;
    terms.needs_goal = locks_.exit_gate || !locks_.errands.empty() || !locks_.exit_needs.empty();
  }

  /// Nothing if the edge crosses a barrier.
  std::optional<Locks::Terms> terms_of(const Edge& edge) {
    Locks::Terms terms;
    if (const Move* move = movement_.move_of(edge)) {
      if (parts_.has_crossings() && !fit_crossings(edge, *move, terms)) return std::nullopt;
      if (!supports_.empty()) {
        fit_supports(edge, terms);
        fit_trodden_floors(edge, *move, terms);
      }
      fit_rule(game_.move_rules[move->rule], terms);
    } else if (const Passage* passage = movement_.passage_of(edge)) {
      if (parts_.has_crossings() && !fit_crossings(edge, *passage, terms)) return std::nullopt;
      fit_passage(*passage, terms);
      if (!supports_.empty()) fit_supports(edge, terms);
    }
    if (!setting_.afloat.empty()) {
      movement_.for_each_swept(edge, [&](Cell position) { parts_.touch_in_air(position, terms.touches); });
      std::sort(terms.touches.begin(), terms.touches.end());
      terms.touches.erase(std::unique(terms.touches.begin(), terms.touches.end()), terms.touches.end());
    }
    if (edge.to == movement_.graph.exit()) fit_way_out(edge, terms);
    return terms;
  }

  void fit_edges() {
    const Graph& graph = movement_.graph;
    std::vector<bool> is_barred(graph.edges().size());
    bool bars_any = false;
    for (const Edge& edge : graph.edges()) {
      if (std::optional<Locks::Terms> terms = terms_of(edge)) {
        locks_.terms.push_back(std::move(*terms));
      } else {
        is_barred[graph.index(edge)] = bars_any = true;
      }
    }
    if (!bars_any) return;
    std::vector<Edge> kept;
    std::copy_if(graph.edges().begin(), graph.edges().end(), std::back_inserter(kept),
                 [&](const Edge& edge) { return !is_barred[graph.index(edge)]; });
    movement_.graph = Graph(graph.size(), std::move(kept), graph.start(), graph.exit());
  }

  MovementGraph& movement_;
  const Setting& setting_;
  const Game& game_;
  const LockRules& rules_;
  Locks locks_;
  LockParts parts_;
  PerVertex<std::optional<PartId>> supports_;  // empty if the level has no parts
};

}  // namespace

void fit_locks(MovementGraph& movement, const Setting& setting) {
  movement.locks = LockFitter(movement, setting).run();
}

}  // namespace levelwright
