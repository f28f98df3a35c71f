#include "complete/endpoints.hpp"

#include <fmt/format.h>

#include "graph/terrain.hpp"

namespace levelwright {
namespace {

const EditRule& rule_for(Effect effect) {
  static const EditRule kStart = built_in_rule("place the start", "place_start", Effect::place_start);
  static const EditRule kExit = built_in_rule("place the exit", "place_exit", Effect::place_exit);
  return effect == Effect::place_start ? kStart : kExit;
}

class EndpointPlacer {
 public:
  EndpointPlacer(Level& level, const Game& game)
      : level_(level), game_(game), board_(make_board(level, contents_of(level, game.legend), game, {})) {}

  Edit place(const Endpoint& endpoint, Effect effect, const std::optional<Cell>& other) {
    const Thing& thing = game_.legend.things()[endpoint.entity];
    const std::vector<Cell> sites = sites_for(effect, other);
    if (sites.empty())
      throw InputError(
          {level_.origin.file},
          fmt::format("there is no place for the {}; draw a floor for it, or mark it with \"{}\"", thing.name,
                      letter_of(thing.symbol)));
    const Cell cell = other ? furthest(sites, *other) : first_in_largest_cave(sites);
    const CellState before = state_of(level_, cell);
    const CellState after{thing.stands_on != game_.legend.blank() ? thing.stands_on : before.tile,
                          thing.symbol, 0, before.item};
    set_state(level_, cell, after);
    return {&rule_for(effect), cell, {{cell, before, after}}};
  }

 private:
  /// Where the game's rules of this effect match, or else any floor; only those left to us, if there are
  /// such.
  std::vector<Cell> sites_for(Effect effect, const std::optional<Cell>& other) const {
    std::vector<Cell> sites;
    bool has_rules = false;
    for (const EditRule& rule : game_.edit_rules) {
      if (rule.effect != effect) continue;
      has_rules = true;
      for (const Candidate& candidate : find_candidates(rule, board_))
        sites.push_back(candidate.match.anchor);
    }
    for_each_cell(level_.tiles.area(), [&](Cell cell) {
      if (!has_rules && level_.rooms.find(cell) != nullptr && board_.is(game_.floor, cell, game_.floor_at))
        sites.push_back(cell);
    });
    const bool stays_apart = other && game_.rooms && game_.rooms->exit_apart;
    std::erase_if(sites, [&](Cell cell) {
      return !board_.is(ClassId::standing, cell) || level_.is_locked(cell) ||
             level_.find_entity(cell) != nullptr ||
             (stays_apart && level_.rooms.find(cell) == level_.rooms.find(*other));
    });
    const auto is_decided = [&](Cell cell) { return !level_.is_marked(Marking::Kind::you_decide, cell); };
    if (!std::all_of(sites.begin(), sites.end(), is_decided)) std::erase_if(sites, is_decided);
    std::sort(sites.begin(), sites.end());
    return sites;
  }

  /// Counts the steps through open cells from `origin`, from 1, where `steps` is still 0. Returns how many it
  /// reaches.
  std::size_t flood(Cell origin, Grid<int>& steps) const {
    std::vector<Cell> queue{origin};
    steps[origin] = 1;
    for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
      const Cell cell = queue[at];
      for (const Offset side : kSideSteps) {
        const Arrival next = level_.rooms.follow(cell, side);
        if (!next.inside() || steps[next.cell] != 0 || !board_.is(game_.open, next.cell)) continue;
        steps[next.cell] = steps[cell] + 1;
        queue.push_back(next.cell);
      }
    }
    return queue.size();
  }

  Cell first_in_largest_cave(const std::vector<Cell>& sites) const {
    Grid<int> steps(board_.width(), board_.height());
    std::pair<std::size_t, Cell> best{0, sites[0]};
    for (const Cell site : sites) {
      if (const std::size_t size = steps[site] == 0 ? flood(site, steps) : 0; size > best.first)
        best = {size, site};
    }
    return best.second;
  }

  /// By the way round, or across a wall as the crow flies, since a rough sketch may have left that in by
  /// mistake.
  Cell furthest(const std::vector<Cell>& sites, Cell from) const {
    Grid<int> steps(board_.width(), board_.height());
    flood(from, steps);
    const auto away = [&](Cell cell) { return steps[cell] != 0 ? steps[cell] : distance(cell, from) / 2; };
    return *std::max_element(sites.begin(), sites.end(),
                             [&](Cell first, Cell second) { return away(first) < away(second); });
  }

  Level& level_;
  const Game& game_;
  Board board_;
};

}  // namespace

std::vector<Edit> place_endpoints(Level& level, const Game& game) {
  static const EditRule kUnseal = built_in_rule("let the exit open", "open_exit", Effect::repair);
  const auto has = [&](const Endpoint& endpoint) {
    return marks(level, game, endpoint) || !endpoint.needs_a_mark();
  };
  const auto cell_of = [&](const Endpoint& endpoint) {
    return has(endpoint) ? std::optional(locate(level, game, endpoint)) : std::nullopt;
  };
  std::vector<Edit> edits;
  if (!has(game.start))
    edits.push_back(EndpointPlacer(level, game).place(game.start, Effect::place_start, cell_of(game.exit)));
  const bool had_exit = has(game.exit);
  if (!had_exit)
    edits.push_back(EndpointPlacer(level, game).place(game.exit, Effect::place_exit, cell_of(game.start)));
  const Cell exit = locate(level, game, game.exit);
  const bool is_wired =
      std::any_of(level.wires.begin(), level.wires.end(), [&](const Wire& wire) { return wire.to == exit; });
  if (!is_wired && level.flags.erase(kSealed) > 0 && had_exit) edits.push_back({&kUnseal, exit, {}});
  return edits;
}

}  // namespace levelwright
