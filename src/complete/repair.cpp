#include "complete/repair.hpp"

#include <utility>

#include "analysis/obstacles.hpp"
#include "complete/bridge.hpp"

namespace levelwright {
namespace {

/// Sets of repairs to try for one gap, and for one soft-lock, of which there may be many.
constexpr int kBudgetOfAGap = 3000;
constexpr int kBudgetOfATrap = 700;
/// And in all, besides those that lead somewhere, so that a hopeless level is given up in seconds.
constexpr int kBudgetInVain = 18'000;
/// A gap of any length is crossed in strides. One budget is enough for the first of these if jumps are long,
/// and a stride that fails is halved. In cells.
constexpr int kLongestStride = 24;
constexpr int kShortestStride = 3;

std::vector<Cell> cells_where(const MovementGraph& movement, const PerVertex<bool>& holds) {
  std::vector<Cell> cells;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (holds[vertex]) cells.push_back(movement.cells[vertex]);
  }
  return cells;
}

std::vector<Cell> reached_cells(const RepairState& state) {
  return cells_where(state.movement(), state.reachability().reached);
}

class Repairer {
 public:
  explicit Repairer(const DraftPtr& given) : given_(given), state_(given) {}

  std::optional<std::vector<Edit>> run() {
    // No cell is changed twice, so this ends.
    while (!state_.completable) {
      if (!get_further()) return std::nullopt;
    }
    while (const std::optional<Cell> trap = deepest_trap()) free_from(*trap);
    if (edits_.size() > 1) drop_needless();
    return edits_;
  }

 private:
  const Draft& draft() const { return *state_.draft; }

  /// The cells that the designer has left to us are tried first.
  bool cross(const Gap& gap, int most_trials) {
    for (const bool only_undecided : {true, false}) {
      if (only_undecided && !draft().level.has_marking(Marking::Kind::you_decide)) continue;
      const int granted = std::min(budget_, most_trials);
      int left = granted;
      if (const std::optional<Bridge> bridge = find_bridge(gap, state_, only_undecided, left)) {
        edits_.insert(edits_.end(), bridge->edits.begin(), bridge->edits.end());
        state_ = bridge->after;
        return true;
      }
      budget_ -= granted - left;
    }
    return false;
  }

  /// What is left to go at the first footing on the shortest way on from the near side.
  int next_footing(const Field& to_go) const {
    const std::vector<Cell> near = reached_cells(state_);
    Cell cell = *std::min_element(near.begin(), near.end(),
                                  [&](Cell first, Cell second) { return to_go[first] < to_go[second]; });
    // Where the field stops falling, a real move goes on.
    for (bool falls = true; falls;) {
      Cell lowest = cell;
      for (const Offset side : kSideSteps) {
        const Arrival next = draft().level.rooms.follow(cell, side);
        if (next.inside() && to_go[next.cell] < to_go[lowest]) lowest = next.cell;
      }
      falls = std::exchange(cell, lowest) != lowest;
    }
    return to_go[cell];
  }

  /// The shortest way may lead through walls that no rule digs, so the way round them is tried next.
  bool head_for(const std::vector<Cell>& goals) {
    Level unbreakable = draft().level;
    unbreakable.locked = {draft().level.tiles.area()};
    return head_for(goals, draft().level) || head_for(goals, unbreakable);
  }

  /// Up to the next footing, or one stride.
  bool head_for(const std::vector<Cell>& goals, const Level& terrain) {
    const Graph& graph = state_.movement().graph;
    std::vector<bool> is_free;
    for (const Edge& edge : graph.edges()) is_free.push_back(!state_.reachability().reached[edge.from]);
    Gap gap{field_towards(goals, is_free, draft().survey, terrain), reached_cells, {}};
    const auto nearest = [&](const RepairState& now) {
      int least = kNoField;
      for (const Cell cell : reached_cells(now)) least = std::min(least, gap.to_go[cell]);
      return least;
    };
    if (nearest(state_) == kNoField) return false;
    const int footing = std::min(next_footing(gap.to_go), nearest(state_) - 1);
    for (int stride = stride_;; stride /= 2) {
      const int enough = std::max(footing, nearest(state_) - stride * kFieldStep);
      gap.is_crossed = [&](const RepairState& now) { return now.completable || nearest(now) <= enough; };
      if (cross(gap, kBudgetOfAGap)) {
        stride_ = stride;
        return true;
      }
      if (stride == kShortestStride || nearest(state_) - footing <= stride * kFieldStep / 2) return false;
    }
  }

  bool get_further() {
    const MovementGraph& movement = state_.movement();
    const std::optional<Stuck> stuck = find_obstacle(movement, state_.reachability().reached);
    // A way to the switch keeps the designer's gate, which taking the gate out would not.
    if (stuck && stuck->obstacle && !stuck->obstacle->switches.empty()) {
      const std::vector<Cell>& switches = stuck->obstacle->switches;
      const auto is_reached = [&](Cell cell) {
        return movement.vertex_of[cell] != kNoVertex &&
               state_.reachability().reached[movement.vertex_of[cell]];
      };
      if (std::none_of(switches.begin(), switches.end(), is_reached) && head_for(switches)) return true;
      if (std::any_of(switches.begin(), switches.end(), is_reached) && find_a_way_back(switches)) return true;
    }
    if (stuck && stuck->obstacle && stuck->obstacle->kind == Obstacle::Kind::uncollected)
      return head_for({stuck->obstacle->cell});
    std::vector<Cell> goals{draft().survey.terrain.exit};
    for (int row = 0; draft().game().exit.whole_column && row <= draft().survey.terrain.exit.row; ++row)
      goals.push_back({goals[0].column, row});
    return head_for(goals);
  }

  /// Where the player can get to from a cell by moves that need no gate, and no floor that may be gone.
  static std::vector<Cell> surely_reached_from(Cell cell, const RepairState& state) {
    const MovementGraph& movement = state.movement();
    const VertexId origin = movement.vertex_of[cell];
    if (origin == kNoVertex) return {};
    const auto may_enter = [&](VertexId from, VertexId next) {
      return state.reachability().trapped[next] && is_sure(*movement.graph.find_edge(from, next), movement);
    };
    return cells_where(movement,
                       Flood(movement.graph, Direction::forwards).spread(origin, {}, may_enter).reached());
  }

  static bool is_sure(const Edge& edge, const MovementGraph& movement) {
    if (!movement.locks) return true;
    const Locks::Terms& terms = movement.locks->terms[movement.graph.index(edge)];
    return terms.gates.empty() && terms.floors.empty() && terms.damage == 0 && terms.exchange.empty();
  }

  /// A gap between what `from` surely leads to and the goals.
  Gap gap_from(Cell from, const std::vector<Cell>& goals) const {
    const MovementGraph& movement = state_.movement();
    const std::vector<Cell> near = surely_reached_from(from, state_);
    std::vector<bool> is_free;
    for (const Edge& edge : movement.graph.edges())
      is_free.push_back(is_sure(edge, movement) &&
                        !std::binary_search(near.begin(), near.end(), movement.cells[edge.from]));
    return {field_towards(goals, is_free, draft().survey, draft().level),
            [from](const RepairState& now) { return surely_reached_from(from, now); },
            {}};
  }

  /// From a switch that can be pressed, and then not left.
  bool find_a_way_back(const std::vector<Cell>& switches) {
    Gap gap = gap_from(switches[0], {draft().survey.terrain.start});
    gap.is_crossed = [](const RepairState& now) { return now.completable; };
    return gap.to_go[switches[0]] > 0 && cross(gap, kBudgetOfATrap);
  }

  /// Of the positions from which the level cannot be finished, one that leads to the fewest others.
  std::optional<Cell> deepest_trap() const {
    std::optional<std::pair<std::size_t, Cell>> deepest;
    for (const Cell cell : cells_where(state_.movement(), state_.reachability().trapped)) {
      if (tried_.contains(cell) || budget_ <= 0) continue;
      const std::pair<std::size_t, Cell> trap{surely_reached_from(cell, state_).size(), cell};
      deepest = std::min(deepest.value_or(trap), trap);
    }
    return deepest ? std::optional(deepest->second) : std::nullopt;
  }

  bool free_from(Cell trap) {
    std::vector<Cell> safe = reached_cells(state_);
    std::erase_if(safe, [&](Cell cell) { return state_.is_trapped(cell); });
    Gap gap = gap_from(trap, safe);
    gap.is_crossed = [&](const RepairState& now) {
      return now.completable && now.trapped < state_.trapped && !now.is_trapped(trap);
    };
    const std::vector<Cell> region = surely_reached_from(trap, state_);
    tried_.insert(region.begin(), region.end());
    return cross(gap, kBudgetOfATrap);
  }

  /// A later repair can make an earlier one needless.
  void drop_needless() {
    for (std::size_t at = edits_.size(); at-- > 0;) {
      given_->options().report("dropping needless repairs", edits_.size() - at, edits_.size());
      std::vector<Edit> fewer = edits_;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      const EditTrial trial = try_edits(*given_, fewer);
      if (!trial.draft) continue;
      const RepairState without(trial.draft);
      if (without.completable && without.trapped <= state_.trapped) edits_ = std::move(fewer);
    }
  }

  DraftPtr given_;
  RepairState state_;
  std::vector<Edit> edits_;
  std::set<Cell> tried_;  // traps
  int budget_ = kBudgetInVain;
  int stride_ = kLongestStride;  // the last that worked
};

}  // namespace

std::optional<std::vector<Edit>> repair(Level& level, const Game& game, const EnhanceOptions& options) {
  const auto no_routes = [](const Level& /*level*/, const Survey& /*survey*/) {
    return std::vector<Route>{};
  };
  std::optional<std::vector<Edit>> edits = Repairer(open_draft(level, game, options, no_routes)).run();
  if (edits) make_edits(level, *edits, game);
  return edits;
}

}  // namespace levelwright
