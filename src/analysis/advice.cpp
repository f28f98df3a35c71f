#include "analysis/advice.hpp"

#include <fmt/format.h>

#include "game/abilities.hpp"
#include "game/flight_set.hpp"
#include "game/phases.hpp"
#include "graph/survey.hpp"
#include "graph/touchable.hpp"

namespace levelwright {
namespace {

constexpr int kLargestLevelForRemedies = 250'000;  // cells

/// Where the player can be, even if they step over the exit.
PerVertex<bool> reached_past_the_exit(const MovementGraph& movement, PerVertex<bool> reached) {
  const Graph& graph = movement.graph;
  Flood(graph, Direction::forwards)
      .spread(
          graph.exit(), [&](VertexId /*from*/, VertexId next) { reached[next] = true; },
          [&](VertexId /*from*/, VertexId next) { return !reached[next]; });
  return reached;
}

class BonusFinder {
 public:
  BonusFinder(const MovementGraph& movement, const Level& level, const Game& game,
              const PerVertex<bool>& reached)
      : movement_(movement), level_(level), game_(game), reached_(reached_past_the_exit(movement, reached)) {}

  std::vector<Cell> run(Tier tier) const {
    std::vector<Cell> lost = list_bonuses();
    // Most lie on or just over a floor, and need no search.
    const int jump = game_.motion ? static_cast<int>(jump_height(*game_.motion)) : 0;
    std::erase_if(lost, [&](Cell cell) { return is_over_a_reached_place(cell, jump); });
    // One that is walled in would make the search try everything.
    std::vector<Cell> sealed;
    std::copy_if(lost.begin(), lost.end(), std::back_inserter(sealed),
                 [&](Cell cell) { return is_sealed(cell); });
    std::erase_if(lost, [&](Cell cell) { return std::binary_search(sealed.begin(), sealed.end(), cell); });
    if (!lost.empty() && game_.motion && level_.rooms.all().size() == 1) {
      const Terrain terrain = lay_out(level_, game_, *movement_.moves);
      const std::vector<bool> is_touched =
          find_touchable(lost, {terrain, level_, game_, tier, nullptr}, movement_, reached_);
      std::size_t at = 0;
      std::erase_if(lost, [&](Cell /*cell*/) { return is_touched[at++]; });
    }
    if (!lost.empty()) drop_swept(lost);
    lost.insert(lost.end(), sealed.begin(), sealed.end());
    std::sort(lost.begin(), lost.end());
    return lost;
  }

 private:
  /// In order. One that is solid, such as a block with a prize in it, is not touched but struck.
  std::vector<Cell> list_bonuses() const {
    const ContentSet& bonuses = game_.placement.bonuses;
    const auto is_bonus = [&](Content content) { return bonuses[content] && !game_.is_wall(content); };
    std::vector<Cell> cells;
    for_each_cell(level_.tiles.area(), [&](Cell cell) {
      if (is_bonus(game_.legend.content(level_.tiles[cell])) && level_.rooms.find(cell) != nullptr)
        cells.push_back(cell);
    });
    for (const auto& [cell, item] : level_.items) {
      if (is_bonus(game_.legend.content(item))) cells.push_back(cell);
    }
    for (const Entity& entity : level_.entities) {
      if (is_bonus(game_.legend.content(game_.legend.blank(), entity.symbol))) cells.push_back(entity.cell);
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    // Play ends at an exit that is a whole column.
    if (movement_.exit_is_column)
      std::erase_if(cells,
                    [&](Cell cell) { return cell.column >= movement_.cells[movement_.graph.exit()].column; });
    return cells;
  }

  /// Whether it is in a small pocket with no place in it that the player gets to.
  bool is_sealed(Cell bonus) const {
    constexpr std::size_t kLargestPocket = 64;
    std::vector<Cell> pocket{bonus};
    for (std::size_t at = 0; at < pocket.size(); ++at) {  // NOLINT(modernize-loop-convert): the list grows
      const VertexId vertex = movement_.vertex_of[pocket[at]];
      if (pocket.size() > kLargestPocket || (vertex != kNoVertex && reached_[vertex])) return false;
      for (const Offset step : kSideSteps) {
        const Cell next = pocket[at] + step;
        if (!level_.tiles.contains(next)) return false;
        const Content content = game_.legend.content(level_.tiles[next]);
        const bool may_go = game_.locks && (game_.classes.members(game_.locks->breakables)[content] ||
                                            game_.classes.members(game_.locks->loose_floors)[content]);
        if ((may_go || !game_.is_wall(content)) &&
            std::find(pocket.begin(), pocket.end(), next) == pocket.end())
          pocket.push_back(next);
      }
    }
    return level_.rooms.is_plain() && level_.fixtures.teleporters.empty() &&
           !game_.is_wall(game_.legend.content(level_.tiles[bonus]));
  }

  bool is_over_a_reached_place(Cell bonus, int jump) const {
    for (Cell cell = bonus; cell.row < bonus.row + game_.body.rows + jump; ++cell.row) {
      if (!game_.has_tile(game_.open, level_, cell)) return false;
      for (int column = 0; column < game_.body.columns; ++column) {
        const VertexId vertex = movement_.vertex_of.value_or(cell + Offset{-column, 0}, kNoVertex);
        if (vertex != kNoVertex && reached_[vertex]) return true;
      }
    }
    return false;
  }

  void drop_swept(std::vector<Cell>& lost) const {
    Grid<std::uint8_t> swept(level_.tiles.width(), level_.tiles.height());
    const Graph& graph = movement_.graph;
    for (const VertexId vertex : graph.vertices()) {
      const Cell from = movement_.cells[vertex];
      const int reach =
          std::max(movement_.moves->sideways_reach, movement_.passage_reach) + game_.body.columns;
      const auto next = std::lower_bound(lost.begin(), lost.end(), Cell{from.column - reach, 0});
      const bool is_near =
          !movement_.rooms.keeps_columns() || (next != lost.end() && next->column <= from.column + reach);
      if (!reached_[vertex] || !is_near) continue;
      for (const Edge& edge : graph.leaving(vertex)) {
        if (!reached_[edge.to]) continue;
        movement_.for_each_swept(edge, [&](Cell position) {
          if (swept.contains(position)) swept[position] = 1;
        });
      }
    }
    std::erase_if(lost, [&](Cell bonus) {
      bool is_touched = false;
      for_each_cell(game_.body.touching({bonus, bonus}),
                    [&](Cell position) { is_touched = is_touched || swept.value_or(position, 0) != 0; });
      return is_touched;
    });
  }

  const MovementGraph& movement_;
  const Level& level_;
  const Game& game_;
  PerVertex<bool> reached_;
};

/// Tries the player with one thing more at a time.
class RemedyFinder {
 public:
  RemedyFinder(const Level& level, const Game& game, Tier tier)
      : level_(level), game_(game), motion_(game.motion.value()), tier_(tier) {}

  std::vector<Remedy> run() {
    try_wall_jumps();
    try_air_jumps();
    constexpr double kUsualDash = 3;
    if (find_flight([](const FlightRule& flight) { return flight.charge == "dash"; }) == nullptr)
      attempt({"a dash of 3", "dash: {distance: 3}"}, dash_flight(kUsualDash, 0, motion_));
    if (motion_.is_general) try_other_jumps();
    return std::move(remedies_);
  }

 private:
  template <typename Holds>
  const FlightRule* find_flight(Holds holds) const {
    for (const MoveRule& rule : game_.move_rules) {
      if (rule.flight && rule.needs.empty() && holds(*rule.flight)) return &*rule.flight;
    }
    return nullptr;
  }

  bool attempt(Remedy remedy, FlightRule flight, const Motion* motion = nullptr) {
    const FlightSet flights = compile_flights(game_, daring_of(tier_),
                                              {ability_rule(remedy.words, std::move(flight), game_)}, motion);
    try {
      if (!is_completable(terrain_graph(level_, game_, tier_, &flights))) return false;
    } catch (const InputError&) {
      return false;  // too many chains to tell, which must not hide the verdict
    }
    remedies_.push_back(std::move(remedy));
    return true;
  }

  void try_wall_jumps() {
    const FlightRule* own =
        find_flight([](const FlightRule& flight) { return flight.from_wall && !flight.breaks_fall; });
    if (own == nullptr && attempt({"a wall jump", "wall_jump: true"}, wall_jump_flight({}, false, motion_)))
      return;
    if (motion_.auto_run || (own != nullptr && own->same_wall)) return;
    FlightRule climb = own != nullptr ? *own : wall_jump_flight({}, true, motion_);
    climb.same_wall = true;
    attempt({"a wall jump that can be made again on the same wall", "wall_jump: {same_wall: true}"},
            std::move(climb));
  }

  void try_air_jumps() {
    const FlightRule* own = find_flight([](const FlightRule& flight) { return flight.charge == "air jump"; });
    FlightRule more = own != nullptr ? *own : air_jump_flight(0, {}, motion_);
    ++more.times;
    Remedy remedy{own != nullptr ? "one more air jump" : "an air jump",
                  fmt::format("air_jumps: {}", more.times)};
    attempt(std::move(remedy), std::move(more));
  }

  void try_other_jumps() {
    const double height = jump_height(motion_) - kJumpSlack;
    const double length = jump_distance(motion_);
    for (const int more : {1, 2}) {
      if (attempt({fmt::format("a jump {} higher", more), fmt::format("jump_height: {:.3g}", height + more)},
                  other_jump_flight(height + more, length, motion_)))
        break;
    }
    for (const int more : {1, 2}) {
      if (attempt(
              {fmt::format("a jump {} further", more), fmt::format("jump_distance: {:.3g}", length + more)},
              other_jump_flight(height, length + more, motion_)))
        break;
    }
    if (motion_.cut_lift > 0 || height < 2) return;
    Motion cut = motion_;
    cut.cut_lift = lift_for(1 + kJumpSlack, cut);
    attempt({"a jump that can be cut short", "min_jump_height: 1"}, short_hop_flight(cut), &cut);
  }

  const Level& level_;
  const Game& game_;
  const Motion& motion_;
  Tier tier_;
  std::vector<Remedy> remedies_;
};

}  // namespace

void add_advice(Verdict& verdict, const MovementGraph& movement, const Level& level, const Game& game,
                Tier tier) {
  if (verdict.completable) {
    if (!game.placement.bonuses.empty())
      verdict.lost_bonuses = BonusFinder(movement, level, game, verdict.reached).run(tier);
  } else if (game.touches_in_air() &&
             level.tiles.width() * level.tiles.height() <= kLargestLevelForRemedies) {
    verdict.remedies = RemedyFinder(level, game, tier).run();
  }
}

}  // namespace levelwright
