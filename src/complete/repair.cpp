#include "complete/repair.hpp"

#include <utility>

#include "analysis/obstacles.hpp"
#include "complete/bridge.hpp"

namespace levelwright {
namespace {

constexpr int kBudget = 12'000;      // levels tried in all
constexpr int kBudgetOfATrap = 700;  // and for one soft-lock
constexpr int kMostGaps = 500;

std::vector<Cell> cells_where(const MovementGraph& movement, const PerVertex<bool>& holds) {
  std::vector<Cell> cells;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (holds[vertex]) cells.push_back(movement.cells[vertex]);
  }
  return cells;
}

std::vector<Cell> reached_cells(const Outlook& outlook) {
  return cells_where(outlook.survey.movement, outlook.prospects.reached);
}

class Repairer {
 public:
  Repairer(Level level, const Game& game, const EnhanceOptions& options)
      : given_(std::move(level)), game_(game), options_(options) {
    // The level is copied for every trial.
    given_.origin = {.file = given_.origin.file, .slot = given_.origin.slot};
    level_ = given_;
  }

  std::optional<std::vector<Edit>> run() {
    Outlook outlook(level_, game_, options_.tier);
    for (int gaps = 0; !outlook.completable; ++gaps) {
      if (gaps == kMostGaps || !get_further(outlook)) return std::nullopt;
      outlook = Outlook(level_, game_, options_.tier);
    }
    while (const std::optional<Cell> trap = deepest_trap(outlook)) {
      if (free_from(*trap, outlook)) outlook = Outlook(level_, game_, options_.tier);
    }
    if (edits_.size() > 1) drop_needless(outlook.trapped);
    return edits_;
  }

 private:
  /// The cells that the designer has left to us are tried first.
  bool cross(const Gap& gap, int most_trials) {
    const bool has_undecided =
        std::any_of(level_.markings.begin(), level_.markings.end(),
                    [](const Marking& marking) { return marking.kind == Marking::Kind::you_decide; });
    for (const bool only_undecided : {true, false}) {
      if (only_undecided && !has_undecided) continue;
      const int granted = std::min(budget_, most_trials);
      int left = granted;
      const std::vector<Edit> found = bridge(gap, level_, game_, options_, only_undecided, left);
      budget_ -= granted - left;
      for (const Edit& edit : found) {
        make_repair(level_, edits_.emplace_back(edit), game_);
        // One edit a cell, so that no repair takes back another.
        for (const CellChange& change : edit.changes) level_.locked.push_back({change.cell, change.cell});
      }
      if (!found.empty()) return true;
    }
    return false;
  }

  /// What is left to go at the first footing on the shortest way on from the near side.
  int next_footing(const Field& to_go, const Outlook& outlook) const {
    const std::vector<Cell> near = reached_cells(outlook);
    Cell cell = *std::min_element(near.begin(), near.end(),
                                  [&](Cell first, Cell second) { return to_go[first] < to_go[second]; });
    // Where the field stops falling, a real move goes on.
    for (bool falls = true; falls;) {
      Cell lowest = cell;
      for (const Offset side : kSideSteps) {
        const Arrival next = level_.rooms.follow(cell, side);
        if (next.inside() && to_go[next.cell] < to_go[lowest]) lowest = next.cell;
      }
      falls = std::exchange(cell, lowest) != lowest;
    }
    return to_go[cell];
  }

  /// The shortest way may lead through walls that no rule digs, so the way round them is tried next.
  bool head_for(const std::vector<Cell>& goals, const Outlook& outlook) {
    Level unbreakable = level_;
    unbreakable.locked = {level_.tiles.area()};
    return head_for(goals, outlook, level_) || head_for(goals, outlook, unbreakable);
  }

  /// Up to the next footing, or else all the way.
  bool head_for(const std::vector<Cell>& goals, const Outlook& outlook, const Level& terrain) {
    const Graph& graph = outlook.survey.movement.graph;
    std::vector<bool> is_free;
    for (const Edge& edge : graph.edges()) is_free.push_back(!outlook.prospects.reached[edge.from]);
    Gap gap{field_towards(goals, is_free, outlook.survey, terrain), reached_cells, {}};
    const auto nearest = [&](const Outlook& now) {
      int least = kNoField;
      for (const Cell cell : reached_cells(now)) least = std::min(least, gap.to_go[cell]);
      return least;
    };
    const int enough = std::min(next_footing(gap.to_go, outlook), nearest(outlook) - 1);
    gap.is_crossed = [&](const Outlook& now) { return now.completable || nearest(now) <= enough; };
    return nearest(outlook) < kNoField && cross(gap, kBudget / 4);
  }

  bool get_further(const Outlook& outlook) {
    const MovementGraph& movement = outlook.survey.movement;
    const std::optional<Stuck> stuck = find_obstacle(movement, outlook.prospects.reached);
    // A way to the switch keeps the designer's gate, which taking the gate out would not.
    if (stuck && stuck->obstacle && !stuck->obstacle->switches.empty()) {
      const std::vector<Cell>& switches = stuck->obstacle->switches;
      const auto is_reached = [&](Cell cell) { return outlook.prospects.reached[movement.vertex_of[cell]]; };
      if (std::none_of(switches.begin(), switches.end(), is_reached) && head_for(switches, outlook))
        return true;
      if (std::any_of(switches.begin(), switches.end(), is_reached) && find_a_way_back(switches, outlook))
        return true;
    }
    std::vector<Cell> goals{outlook.survey.terrain.exit};
    for (int row = 0; game_.exit.whole_column && row <= outlook.survey.terrain.exit.row; ++row)
      goals.push_back({goals[0].column, row});
    return head_for(goals, outlook);
  }

  /// Where the player can get to from a cell by moves that need no gate, and no floor that may be gone.
  static std::vector<Cell> surely_reached_from(Cell cell, const Outlook& outlook) {
    const MovementGraph& movement = outlook.survey.movement;
    const VertexId origin = movement.vertex_of[cell];
    if (origin == kNoVertex) return {};
    PerVertex<bool> seen(movement.graph.size());
    seen[origin] = true;
    movement.graph.flood(origin, Direction::forwards, [&](VertexId from, VertexId next) {
      if (seen[next] || !outlook.prospects.trapped[next] ||
          !is_sure(*movement.graph.find_edge(from, next), movement))
        return false;
      seen[next] = true;
      return true;
    });
    return cells_where(movement, seen);
  }

  static bool is_sure(const Edge& edge, const MovementGraph& movement) {
    if (!movement.locks) return true;
    const Locks::Terms& terms = movement.locks->terms[movement.graph.index(edge)];
    return terms.gates.empty() && terms.floors.empty() && terms.damage == 0;
  }

  /// A gap between what `from` surely leads to and the goals.
  Gap gap_from(Cell from, const std::vector<Cell>& goals, const Outlook& outlook) const {
    const MovementGraph& movement = outlook.survey.movement;
    const std::vector<Cell> near = surely_reached_from(from, outlook);
    std::vector<bool> is_free;
    for (const Edge& edge : movement.graph.edges())
      is_free.push_back(is_sure(edge, movement) &&
                        !std::binary_search(near.begin(), near.end(), movement.cells[edge.from]));
    return {field_towards(goals, is_free, outlook.survey, level_),
            [from](const Outlook& now) { return surely_reached_from(from, now); },
            {}};
  }

  /// From a switch that can be pressed, and then not left.
  bool find_a_way_back(const std::vector<Cell>& switches, const Outlook& outlook) {
    Gap gap = gap_from(switches[0], {outlook.survey.terrain.start}, outlook);
    gap.is_crossed = [](const Outlook& now) { return now.completable; };
    return gap.to_go[switches[0]] > 0 && cross(gap, kBudgetOfATrap);
  }

  /// Of the positions from which the level cannot be finished, one that leads to the fewest others.
  std::optional<Cell> deepest_trap(const Outlook& outlook) const {
    std::optional<std::pair<std::size_t, Cell>> deepest;
    for (const Cell cell : cells_where(outlook.survey.movement, outlook.prospects.trapped)) {
      if (tried_.contains(cell) || budget_ <= 0) continue;
      const std::pair<std::size_t, Cell> trap{surely_reached_from(cell, outlook).size(), cell};
      deepest = std::min(deepest.value_or(trap), trap);
    }
    return deepest ? std::optional(deepest->second) : std::nullopt;
  }

  bool free_from(Cell trap, const Outlook& outlook) {
    std::vector<Cell> safe = reached_cells(outlook);
    std::erase_if(safe, [&](Cell cell) { return outlook.is_trapped(cell); });
    Gap gap = gap_from(trap, safe, outlook);
    gap.is_crossed = [&](const Outlook& now) {
      return now.completable && now.trapped < outlook.trapped && !now.is_trapped(trap);
    };
    const std::vector<Cell> region = surely_reached_from(trap, outlook);
    tried_.insert(region.begin(), region.end());
    return cross(gap, kBudgetOfATrap);
  }

  /// A later repair can make an earlier one needless.
  void drop_needless(std::size_t trapped) {
    for (std::size_t at = edits_.size(); at-- > 0;) {
      Level level = given_;
      for (const Edit& edit : edits_) {
        if (&edit != &edits_[at]) make_repair(level, edit, game_);
      }
      const Outlook without(level, game_, options_.tier);
      if (without.completable && without.trapped <= trapped)
        edits_.erase(edits_.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }

  Level given_;
  Level level_;
  const Game& game_;
  const EnhanceOptions& options_;
  std::vector<Edit> edits_;
  std::set<Cell> tried_;  // traps
  int budget_ = kBudget;
};

}  // namespace

std::optional<std::vector<Edit>> repair(Level& level, const Game& game, const EnhanceOptions& options) {
  std::optional<std::vector<Edit>> edits = Repairer(level, game, options).run();
  for (const Edit& edit : edits.value_or(std::vector<Edit>{})) make_repair(level, edit, game);
  return edits;
}

}  // namespace levelwright
