#include "graph/flight_ways.hpp"

#include <fmt/format.h>

#include "graph/flight_flood.hpp"

namespace levelwright {
namespace {

// Chains from each perch: those that may be the cheapest way somewhere, those that get to anything nearby,
// and all.
constexpr Leash kShortChains{1, 10};
constexpr Leash kNearbyChains{INT_MAX, kWithinAFlight};
constexpr Leash kLongChains{INT_MAX, 80};

/// The steps of all searches in a level: so many, and so many more for each cell.
constexpr std::size_t kMostEffort = 200'000'000;
constexpr std::size_t kEffortForACell = 400;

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
    // A way round a gate must be known as well as one through it, or a gate would seem to hold that does not.
    if (!shut_.empty()) {
      std::vector<Cell> with_barriers = notes;
      with_barriers.insert(with_barriers.end(), shut_.begin(), shut_.end());
      search(Airspace(board_, setting_.level, game_, {}, with_barriers), true);
    }
    search(Airspace(board_, setting_.level, game_, shut_, notes), false);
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
    // No way leads on from an exit that is not the main one.
    if (guarded_.contains(cell) ||
        std::find(setting_.exits.begin() + 1, setting_.exits.end(), cell) != setting_.exits.end() ||
        setting_.may_go.contains(cell + Offset{0, 1}))
      return Perches::Sort::alone;
    return setting_.is_standing(cell) ? Perches::Sort::usual : Perches::Sort::foothold;
  }

  /// A flood keeps just one way to each perch, and takes all floors to stay. That will not do against a
  /// clock, for a player who may fall too far or cannot stop, or where some ground is there only at times.
  bool can_flood() const {
    return set_.goes_beyond_arcs && can_stop_ && game_.safe_fall == 0 && &board_ == &setting_.terrain.board;
  }

  bool has_fickle_switches() const {
    return game_.locks &&
           !(cells_of_class(game_.locks->timed_switches, board_, setting_.level, game_).empty() &&
             cells_of_class(game_.locks->shutting_switches, board_, setting_.level, game_).empty());
  }

  /// In order.
  std::vector<Cell> list_changed_ground() const {
    std::vector<Cell> cells;
    if (&board_ == &setting_.terrain.board) return cells;
    for_each_cell(setting_.level.tiles.area(), [&](Cell cell) {
      if (board_.content(cell) != setting_.terrain.board.content(cell)) cells.push_back(cell);
    });
    std::sort(cells.begin(), cells.end());
    return cells;
  }

  void search(const Airspace& air, bool through_barriers) {
    FlightSearch search(air, perches_, set_, sights_, game_);
    const bool floods = can_flood() && !through_barriers;
    const bool is_fickle = has_fickle_switches();
    const std::vector<Cell> changed = list_changed_ground();
    const std::vector<Cell> loose =
        game_.locks ? cells_of_class(game_.locks->loose_floors, board_, setting_.level, game_)
                    : std::vector<Cell>{};
    std::vector<Cell> targets;
    for (const Sights::Target& target : sights_.targets) targets.push_back(target.cell);
    for (PerchId id = 0; id < perches_.size(); ++id) {
      const Perch& perch = perches_[id];
      const Cell first{perch.columns.first, perch.row};
      const bool is_by_a_barrier = is_near(perch, shut_, kWithinAFlight);
      const bool is_by_a_change = is_near(perch, changed, kWithinAFlight);
      if ((through_barriers && !is_by_a_barrier) || (!changed.empty() && !is_by_a_change) ||
          first.column >= sights_.goal_column.value_or(INT_MAX))
        continue;
      // An arc cannot come down among floors that lie on top of one another, as a lift's stops do.
      // Nor does one join two cells of a floor, though the floor between may crumble.
      const bool with_plain = !can_stop_ || is_by_a_change || is_near(perch, loose, kWithinAFlight / 2) ||
                              (has_teleporters_ && is_by_a_barrier) ||
                              (perches_.at(first) != id && first != setting_.terrain.start);
      const bool needs_all = with_plain || is_near(perch, targets, kWithinAFlight) ||
                             (set_.goes_beyond_arcs && (!floods || is_fickle));
      if (needs_all) {
        search_from(id, search, can_stop_ ? kNearbyChains : kLongChains, with_plain, through_barriers);
      } else if (floods && setting_.wants_costs) {
        search_from(id, search, kShortChains, false, false);
      }
    }
    if (floods) flood(search);
  }

  void search_from(PerchId id, FlightSearch& search, Leash leash, bool with_plain, bool through_barriers) {
    const Perch& perch = perches_[id];
    const auto is_home = [&](PerchId other) { return perches_[other].surface == perch.surface; };
    for (const int heading : can_stop_ ? std::vector{0} : std::vector{1, -1}) {
      PerchId source = id;
      keep_new(id,
               search.search(
                   {.next_source = [&] { return std::exchange(source, kNoPerch); },
                    .wants = [&](PerchId other) { return !is_home(other) || !board_.rooms().is_plain(); },
                    .is_home = is_home,
                    .leash = leash,
                    .heading = heading,
                    .with_plain = with_plain,
                    .minds_items = true}),
               through_barriers);
    }
    require_modest_effort(search);
  }

  static bool is_conditional(const Passage& passage) {
    return !passage.uses_up.empty() || !passage.needs_open.empty() ||
           std::any_of(passage.rules.begin(), passage.rules.end(),
                       [](const MoveRule* rule) { return !rule->needs.empty(); });
  }

  /// Whether the player can be there, and leave, whatever has happened before.
  bool is_lasting(Cell cell) const {
    return perches_.at(cell) != kNoPerch && sort_of(cell) == Perches::Sort::usual;
  }

  /// Than those of patterns and flights on the level's own terrain.
  bool has_other_ways() const {
    return !setting_.level.fixtures.empty() || !setting_.may_go.empty() || !setting_.barriers.empty() ||
           game_.footholds || game_.slopes || setting_.level.assumed.is_excerpt;
  }

  /// The perches that the player may get to by other means than links, the start first.
  template <typename IsFree>
  std::vector<PerchId> list_roots(IsFree is_free) const {
    std::vector<PerchId> roots{perches_.at(setting_.terrain.start)};
    const Graph& graph = plain_.graph;
    for (const Edge& edge : graph.edges()) {
      const Cell to = plain_.cells[edge.to];
      if (!is_sure(edge) || !is_lasting(plain_.cells[edge.from]) || !is_lasting(to))
        roots.push_back(perches_.at(to));
    }
    for (const Way& way : ways_) {
      if (!is_free(way)) roots.push_back(perches_.at(way.to));
    }

    for (PerchId id = 0; id < perches_.size(); ++id) {
      if (has_other_ways() || perches_.at({perches_[id].columns.first, perches_[id].row}) != id)
        roots.push_back(id);
    }
    return roots;
  }

  /// Whether an edge of the patterns needs nothing.
  bool is_sure(const Edge& edge) const {
    const Move* move = plain_.move_of(edge);
    return move != nullptr && game_.move_rules[move->rule].needs.empty() &&
           game_.move_rules[move->rule].damage == 0 &&
           (guarded_.empty() ||
            !plain_.sweeps_any(edge, [&](Cell swept) { return guarded_.contains(swept); }));
  }

  void flood(FlightSearch& search) {
    PerchLinks links(static_cast<std::size_t>(perches_.size()));
    const auto is_free = [&](const Way& way) {
      const std::vector<Cell>& grazed = way.passage.needs_open;
      return is_lasting(way.from) && is_lasting(way.to) && way.passage.path.back() == way.to &&
             way.passage.uses_up.empty() &&
             std::none_of(grazed.begin(), grazed.end(), [&](Cell cell) { return is_shut(cell); }) &&
             std::none_of(way.passage.rules.begin(), way.passage.rules.end(),
                          [](const MoveRule* rule) { return !rule->needs.empty(); });
    };
    for (const Way& way : ways_) {
      if (is_free(way)) links[static_cast<std::size_t>(perches_.at(way.from))].push_back(perches_.at(way.to));
    }
    for (PerchId id = 0; id < perches_.size(); ++id) {
      for (const auto& [to, cost] : plain_costs(perches_[id])) {
        const auto first_of = [&](PerchId perch) {
          return Cell{perches_[perch].columns.first, perches_[perch].row};
        };
        if (is_lasting(first_of(id)) && is_lasting(first_of(to)))
          links[static_cast<std::size_t>(id)].push_back(to);
      }
    }

    FloodPlan plan{std::move(links), list_roots(is_free), is_free, setting_.wants_costs};
    const bool has_items =
        game_.locks && !cells_of_class(game_.locks->sought, board_, setting_.level, game_).empty();
    if (!setting_.wants_costs && !has_other_ways() && !has_items && setting_.exits.size() == 1)
      plan.goal = perches_.at(setting_.terrain.exit);
    for (Way& way : flood_with_flights(search, perches_, std::move(plan))) {
      finish(way);
      ways_.push_back(std::move(way));
    }
    require_modest_effort(search);
  }

  bool is_shut(Cell cell) const { return std::binary_search(shut_.begin(), shut_.end(), cell); }

  void finish(Way& way) const {
    std::erase_if(way.passage.needs_open, [&](Cell cell) { return !is_shut(cell); });
    pricer_.price(way);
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
        if (perches_.at(plain_.cells[edge.to]) == kNoPerch || !is_sure(edge)) continue;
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
      finish(way);
      const Passage& passage = way.passage;
      if (through_barriers && passage.needs_open.empty()) continue;
      const auto known = passage.path.back() == way.to ? costs.find(perches_.at(way.to)) : costs.end();
      if (known != costs.end() && !passage.touches && (is_conditional(passage) || known->second <= way.cost))
        continue;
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

}  // namespace levelwright
