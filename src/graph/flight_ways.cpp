#include "graph/flight_ways.hpp"

#include <fmt/format.h>

namespace levelwright {
namespace {

constexpr int kNearABarrier = 32;  // cells within which a flight is sought through it too

/// The steps of all searches in a level: so many, and so many more for each cell.
constexpr std::size_t kMostEffort = 200'000'000;
constexpr std::size_t kEffortForACell = 400;

std::multimap<Cell, Cell> heads_of_enemies(const Setting& setting, const FlightSet& set) {
  std::multimap<Cell, Cell> heads;
  const Board& board = setting.terrain.board;
  for (const CompiledFlight& flight : set.flights) {
    if (!flight.spec.off) continue;
    for (const Entity& entity : setting.level.entities) {
      if (!board.is(*flight.spec.off, entity.cell) || setting.game.is_endpoint(entity.symbol)) continue;
      for (const Cell top : tops_of(entity, board, setting.game, true)) heads.emplace(top, entity.cell);
    }
  }
  return heads;
}

Sights sights_of(const Setting& setting, const Board& board) {
  Sights sights{.targets = {},
                .heads = heads_of_enemies(setting, *setting.flights),
                .goal_column = {},
                .exit = setting.terrain.exit};
  std::map<Cell, std::optional<Cell>> targets;
  for (const Cell cell : setting.afloat) targets[cell];
  for (const Teleporter& teleporter : setting.level.fixtures.teleporters) {
    if (!teleporter.by_choice)
      for_each_cell(teleporter.entrance, [&](Cell cell) { targets[cell] = teleporter.arrival; });
  }
  if (setting.game.exit.whole_column) sights.goal_column = setting.terrain.exit.column;
  for (const Cell exit : setting.exits) {
    if (!sights.goal_column && !setting.level.assumed.is_excerpt && !board.is(ClassId::standing, exit))
      targets[exit] = exit;
  }
  for (const auto& [cell, leads_to] : targets) sights.targets.push_back({cell, leads_to});
  return sights;
}

class FlightWayFinder {
 public:
  FlightWayFinder(const Setting& setting, const Board& board, const MovementGraph& plain)
      : setting_(setting),
        game_(setting.game),
        set_(*setting.flights),
        board_(board),
        plain_(plain),
        can_stop_(!game_.motion.value().auto_run),
        sights_(sights_of(setting, board)),
        pricer_(setting),
        shut_(list_shut()),
        guarded_(list_guarded()),
        perches_(
            plain, board, game_, set_, [&](Cell cell) { return sort_of(cell); }, list_places_in_air()) {}

  std::vector<Way> run() {
    std::vector<Cell> notes = sights_.cells();
    for (const Cell cell : plain_.cells) {
      if (std::any_of(set_.catches.begin(), set_.catches.end(),
                      [&](ClassId id) { return board_.is(id, cell); }))
        notes.push_back(cell);
    }
    search(Airspace(board_, setting_.level, game_, shut_, notes), false);
    // A way round a gate must be known as well as one through it, or a gate would seem to hold that does not.
    notes.insert(notes.end(), shut_.begin(), shut_.end());
    if (!shut_.empty()) search(Airspace(board_, setting_.level, game_, {}, notes), true);
    if (!can_stop_) add_running();
    return std::move(ways_);
  }

 private:
  /// What flights first try to keep out of.
  std::vector<Cell> list_shut() {
    std::vector<Cell> shut = setting_.barriers;
    for (const Teleporter& teleporter : setting_.level.fixtures.teleporters) {
      has_teleporters_ = has_teleporters_ || !teleporter.by_choice;
      if (!teleporter.by_choice) for_each_cell(teleporter.entrance, [&](Cell cell) { shut.push_back(cell); });
    }
    // A door that is a floor on this board is in nobody's way.
    std::erase_if(shut, [&](Cell cell) { return board_.is(game_.floor, cell); });
    std::sort(shut.begin(), shut.end());
    return shut;
  }

  std::set<Cell> list_guarded() const {
    std::set<Cell> positions;
    for (const Cell cell : shut_)
      for_each_cell(game_.body.touching({cell, cell}), [&](Cell position) { positions.insert(position); });
    return positions;
  }

  std::vector<Cell> list_places_in_air() const {
    std::vector<Cell> cells{setting_.terrain.start};
    for (const Teleporter& teleporter : setting_.level.fixtures.teleporters)
      cells.push_back(teleporter.arrival);
    std::erase_if(cells, [&](Cell cell) { return setting_.is_standing(cell); });
    return cells;
  }

  Perches::Sort sort_of(Cell cell) const {
    if (guarded_.contains(cell) || setting_.may_go.contains(cell + Offset{0, 1})) return Perches::Sort::alone;
    return setting_.is_standing(cell) ? Perches::Sort::usual : Perches::Sort::foothold;
  }

  /// `cells` are in order.
  static bool is_near(const Perch& perch, const std::vector<Cell>& cells, int reach) {
    const auto first =
        std::lower_bound(cells.begin(), cells.end(), Cell{perch.columns.first - reach, INT_MIN});
    const auto last = std::lower_bound(first, cells.end(), Cell{perch.columns.last + reach, INT_MAX});
    return std::any_of(first, last, [&](Cell cell) { return std::abs(cell.row - perch.row) <= 2 * reach; });
  }

  void search(const Airspace& air, bool through_barriers) {
    FlightSearch search(air, perches_, set_, sights_, game_);
    std::vector<Cell> targets;
    for (const Sights::Target& target : sights_.targets) targets.push_back(target.cell);
    for (PerchId id = 0; id < perches_.size(); ++id) {
      const Perch& perch = perches_[id];
      const Cell first{perch.columns.first, perch.row};
      const bool is_in_air = perches_.at(first) != id;
      if ((through_barriers && !is_near(perch, shut_, kNearABarrier)) ||
          first.column >= sights_.goal_column.value_or(INT_MAX) ||
          (!set_.goes_beyond_arcs && !is_in_air && !is_near(perch, targets, kNearABarrier)))
        continue;
      const bool with_plain = !can_stop_ || (is_in_air && first != setting_.terrain.start) ||
                              (has_teleporters_ && is_near(perch, shut_, kNearABarrier));
      if (can_stop_) keep_new(id, search.ways_from(id, 0, with_plain), through_barriers);
      for (const int heading : {1, -1}) {
        if (!can_stop_) keep_new(id, search.ways_from(id, heading, true), through_barriers);
      }
      require_modest_effort(search);
    }
  }

  void require_modest_effort(const FlightSearch& search) const {
    const auto cells = static_cast<std::size_t>(board_.width()) * static_cast<std::size_t>(board_.height());
    if (search.effort() <= kMostEffort + kEffortForACell * cells) return;
    throw InputError(
        {setting_.level.origin.file},
        "the player's moves can be chained in too many ways in this level; lower the number of air "
        "jumps or dashes, or split the level");
  }

  /// The least that an edge which needs nothing costs, to each perch that it leads to.
  std::map<PerchId, Cost> plain_costs(const Perch& perch) const {
    std::map<PerchId, Cost> costs;
    for (Cell cell{perch.columns.first, perch.row}; cell.column <= perch.columns.last; ++cell.column) {
      if (plain_.vertex_of[cell] == kNoVertex) continue;
      for (const Edge& edge : plain_.graph.leaving(plain_.vertex_of[cell])) {
        const Move* move = plain_.move_of(edge);
        const bool is_exit_in_air =
            edge.to == plain_.graph.exit() && perches_.at(plain_.cells[edge.to]) == kNoPerch;
        if (move == nullptr || is_exit_in_air || !game_.move_rules[move->rule].needs.empty() ||
            game_.move_rules[move->rule].damage > 0 ||
            (!guarded_.empty() &&
             plain_.sweeps_any(edge, [&](Cell swept) { return guarded_.contains(swept); })))
          continue;
        Cost& least = costs.try_emplace(perches_.at(plain_.cells[edge.to]), edge.cost).first->second;
        least = std::min(least, edge.cost);
      }
    }
    return costs;
  }

  void keep_new(PerchId source, std::vector<Way> ways, bool through_barriers) {
    if (ways.empty()) return;
    const std::map<PerchId, Cost> costs = plain_costs(perches_[source]);
    for (Way& way : ways) {
      Passage& passage = way.passage;
      std::erase_if(passage.needs_open,
                    [&](Cell cell) { return !std::binary_search(shut_.begin(), shut_.end(), cell); });
      if (through_barriers && passage.needs_open.empty()) continue;
      pricer_.price(way);
      const bool is_conditional = !passage.uses_up.empty() || !passage.needs_open.empty() ||
                                  std::any_of(passage.rules.begin(), passage.rules.end(),
                                              [](const MoveRule* rule) { return !rule->needs.empty(); });
      const auto known = passage.path.back() == way.to ? costs.find(perches_.at(way.to)) : costs.end();
      if (known != costs.end() && !passage.touches && (is_conditional || known->second <= way.cost)) continue;
      ways_.push_back(std::move(way));
    }
  }

  /// A player who cannot stop has no walk, but runs on from each position that does not throw them.
  void add_running() {
    for (PerchId id = 0; id < perches_.size(); ++id) {
      const Perch& perch = perches_[id];
      const Cell from{perch.columns.first, perch.row};
      bool can_leave_the_edge = false;
      for_each_bit(perch.launches, [&](int flight) {
        can_leave_the_edge =
            can_leave_the_edge || set_.flights[static_cast<std::size_t>(flight)].spec.from_ground;
      });
      if (!can_leave_the_edge || from.column >= sights_.goal_column.value_or(INT_MAX)) continue;
      for (const int heading : {1, -1}) {
        const Arrival next = board_.rooms().follow(from, {heading, 0});
        const PerchId ahead = next.inside() ? perches_.at(next.cell) : kNoPerch;
        if (ahead == kNoPerch || !perches_[ahead].has_floor) continue;
        ways_.push_back({from,
                         next.cell.column >= sights_.goal_column.value_or(INT_MAX) ? sights_.exit : next.cell,
                         {.kind = Passage::Kind::step,
                          .path = {from, next.cell},
                          .shift = {heading, 0},
                          .heading_before = heading,
                          .heading_after = heading},
                         0,
                         setting_.time_to_walk(1)});
      }
    }
  }

  const Setting& setting_;
  const Game& game_;
  const FlightSet& set_;
  const Board& board_;
  const MovementGraph& plain_;
  bool can_stop_;
  bool has_teleporters_ = false;  // that work at a touch
  Sights sights_;
  WayPricer pricer_;
  std::vector<Cell> shut_;
  std::set<Cell> guarded_;  // the positions that touch those
  Perches perches_;
  std::vector<Way> ways_;
};

}  // namespace

std::vector<Way> find_flight_ways(const Setting& setting, const Board& board, const MovementGraph& plain) {
  return setting.flights != nullptr ? FlightWayFinder(setting, board, plain).run() : std::vector<Way>{};
}

std::vector<bool> find_touchable(const std::vector<Cell>& cells, const Setting& setting,
                                 const MovementGraph& movement, const PerVertex<bool>& reached) {
  const Game& game = setting.game;
  const Board& board = setting.terrain.board;
  const FlightSet& set = game.flights(Daring::reckless);
  const auto is_reached = [&](Cell cell) {
    const VertexId vertex = movement.vertex_of.value_or(cell, kNoVertex);
    return vertex != kNoVertex && reached[vertex];
  };
  Sights sights{.targets = {}, .heads = heads_of_enemies(setting, set), .goal_column = {}, .exit = {}};
  for (const Cell cell : cells) sights.targets.push_back({cell});
  // A gate counts as open if the player gets to stand in it, or in one that is below it.
  std::vector<Cell> shut = setting.barriers;
  std::erase_if(shut, [&](Cell cell) { return is_reached(footing_below(cell, board, game).value_or(cell)); });
  const Airspace air(board, setting.level, game, shut, sights.cells());
  std::vector<Cell> in_air;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (reached[vertex] && !setting.is_standing(movement.cells[vertex]))
      in_air.push_back(movement.cells[vertex]);
  }
  const Perches perches(
      movement, board, game, set,
      [&](Cell cell) { return is_reached(cell) ? Perches::Sort::usual : Perches::Sort::alone; }, in_air,
      true);
  std::vector<PerchId> sources;
  for (PerchId id = 0; id < perches.size(); ++id) {
    if (is_reached({perches[id].columns.first, perches[id].row})) sources.push_back(id);
  }
  return FlightSearch(air, perches, set, sights, game).seen_from(sources);
}

}  // namespace levelwright
