#include "complete/splits.hpp"

#include <map>

#include "analysis/two_players.hpp"
#include "analysis/verdict.hpp"
#include "enhance/soundness.hpp"
#include "graph/survey.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostSplits = 4;
constexpr std::size_t kShortestBranch = 6;  // cells that a route has to itself
constexpr int kMostChecks = 60;
constexpr std::size_t kSwitchesTried = 3;  // on each route, for one pair of gates

/// A graph in which the edges that pass some cells can be shut.
class Network {
 public:
  using Shut = std::vector<bool>;  // for each edge

  Network(const Level& level, const Game& game, Tier tier)
      : survey(survey_level(level, game, tier)), graph_(survey.movement.graph) {
    for (const Edge& edge : graph_.edges())
      survey.movement.for_each_swept(edge, [&](Cell cell) { passing_[cell].push_back(graph_.index(edge)); });
  }

  Shut shut_by(const std::vector<const Edit*>& gates) const {
    const Game& game = *survey.game;
    Shut shut(graph_.edges().size());
    for (const Edit* gate : gates) {
      for (const CellChange& change : gate->changes) {
        if (!game.is_gate(game.legend.content(change.after.tile, change.after.entity))) continue;
        for_each_cell(
            game.body.touching(
                game.legend.thing(change.after.entity.value_or(change.after.tile)).size.at(change.cell)),
            [&](Cell position) {
              if (!passing_.contains(position)) return;
              for (const std::size_t edge : passing_.at(position)) shut[edge] = true;
            });
      }
    }
    return shut;
  }

  /// The cells of the easiest route, in order; none if there is no route.
  std::vector<Cell> route(const Shut& shut) const {
    std::vector<Edge> open;
    for (const Edge& edge : graph_.edges()) {
      if (!shut[graph_.index(edge)]) open.push_back(edge);
    }
    std::vector<Cell> cells;
    for (const Edge& edge :
         easiest_route(Graph(graph_.size(), std::move(open), graph_.start(), graph_.exit()))
             .value_or(Route{})
             .edges) {
      survey.movement.for_each_swept(edge, [&](Cell cell) {
        if (cells.empty() || cells.back() != cell) cells.push_back(cell);
      });
    }
    return cells;
  }

  Survey survey;

 private:
  const Graph& graph_;
  std::map<Cell, std::vector<std::size_t>> passing_;
};

/// The cells of one route that the other does not come near, around the first one's gate.
std::vector<Cell> branch_of(const std::vector<Cell>& own, const std::vector<Cell>& other, Cell gate,
                            Size body) {
  const auto is_shared = [&](Cell cell) {
    return std::any_of(other.begin(), other.end(),
                       [&](Cell near) { return distance(near, cell) < body.columns; });
  };
  const auto at = std::find(own.begin(), own.end(), gate);
  if (at == own.end()) return {};
  return {std::find_if(std::make_reverse_iterator(at), own.rend(), is_shared).base(),
          std::find_if(at, own.end(), is_shared)};
}

class SplitFinder {
 public:
  SplitFinder(Level& level, const Game& game, const EnhanceOptions& options, std::vector<Split>& splits,
              Random& random)
      : level_(level),
        game_(game),
        options_(options),
        splits_(splits),
        random_(random),
        network_(level, game, options.tier),
        gates_(sites_of(Effect::add_gate)),
        switches_(sites_of(Effect::add_switch)) {}

  bool has_parallel_routes() const { return has_parallel_routes_; }

  bool add_one() {
    for (const auto& [rank, pair] : gate_pairs()) {
      has_parallel_routes_ = true;
      for (const Edit* on_hard : switches_on(pair.hard, *pair.hard_gate, *pair.easy_gate, true)) {
        for (const Edit* on_easy : switches_on(pair.easy, *pair.easy_gate, *pair.hard_gate, false)) {
          if (checks_ > kMostChecks) return false;
          if (try_split({joined(*on_easy, *pair.hard_gate), joined(*on_hard, *pair.easy_gate)})) return true;
        }
      }
    }
    return false;
  }

 private:
  using Sites =
      std::multimap<Cell, Edit>;  // by where the player stands; each wire runs from its own cell to itself

  struct GatePair {
    const Edit* easy_gate;
    const Edit* hard_gate;
    std::vector<Cell> easy;
    std::vector<Cell> hard;
  };

  Sites sites_of(Effect effect) const {
    Sites sites;
    for (const EditRule& rule : game_.edit_rules) {
      if (rule.effect != effect) continue;
      for (const Candidate& candidate : find_candidates(rule, network_.survey.terrain.board)) {
        std::optional<Edit> edit = plan_edit(candidate, level_, game_, options_.palette);
        const Cell wired = wired_cell(candidate, level_.rooms);
        if (!edit || !leaves_alone(*edit, level_) ||
            (wired == candidate.match.anchor && starts_a_clock(*edit)))
          continue;
        edit->wire = {wired, wired};
        sites.emplace(candidate.match.anchor, std::move(*edit));
      }
    }
    return sites;
  }

  /// A gate that shuts again could leave the slower player behind it.
  bool starts_a_clock(const Edit& edit) const {
    const ContentSet& timed = game_.classes.members(game_.locks.value().timed_switches);
    return std::any_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
      return timed[game_.legend.content(change.after.tile, change.after.entity)];
    });
  }

  std::vector<const Edit*> gates_on(const std::vector<Cell>& route) const {
    std::vector<const Edit*> found;
    for (const Cell cell : route) {
      if (const auto gate = gates_.find(cell); gate != gates_.end()) found.push_back(&gate->second);
    }
    return found;
  }

  /// Gates of which neither bars the way alone, and both do together. Those with the longest routes before
  /// them come first.
  std::multimap<double, GatePair> gate_pairs() {
    const auto route_without = [&](std::vector<const Edit*> gates) {
      // The sections that are split already keep to their easy routes.
      for (const Split& split : splits_) gates.push_back(&split.opens_hard);
      return network_.route(network_.shut_by(gates));
    };
    const std::vector<Cell> easiest = route_without({});
    std::multimap<double, GatePair> pairs;
    for (const Edit* easy_gate : gates_on(easiest)) {
      const std::vector<Cell> other = route_without({easy_gate});
      const std::vector<Cell> easy = branch_of(easiest, other, easy_gate->cell, game_.body);
      if (other.empty() || easy.size() < kShortestBranch) continue;
      for (const Edit* hard_gate : gates_on(other)) {
        std::vector<Cell> hard = branch_of(other, easiest, hard_gate->cell, game_.body);
        if (hard.size() < kShortestBranch || !route_without({easy_gate, hard_gate}).empty()) continue;
        const auto before = [](const std::vector<Cell>& branch, const Edit* gate) {
          return static_cast<double>(std::find(branch.begin(), branch.end(), gate->cell) - branch.begin());
        };
        const double rank = -before(easy, easy_gate) - before(hard, hard_gate) + 8 * random_.fraction();
        pairs.emplace(rank, GatePair{easy_gate, hard_gate, easy, std::move(hard)});
      }
    }
    return pairs;
  }

  static Edit joined(Edit trigger, const Edit& gate) {
    trigger.wire = {trigger.wire.value().from, gate.wire.value().to};
    trigger.changes.insert(trigger.changes.end(), gate.changes.begin(), gate.changes.end());
    return trigger;
  }

  Level with(std::initializer_list<const Edit*> edits) const {
    Level level = level_;
    for (const Edit* edit : edits) {
      make_changes(level, *edit);
      level.wires.push_back(edit->wire.value());
    }
    return level;
  }

  /// The last few on a branch. The hard route's may be behind its own gate, and must be in its far half; the
  /// easy route's must be before its own, or neither player could begin.
  std::vector<const Edit*> switches_on(const std::vector<Cell>& branch, const Edit& own_gate,
                                       const Edit& opened, bool is_hard) const {
    const auto gate =
        static_cast<std::size_t>(std::find(branch.begin(), branch.end(), own_gate.cell) - branch.begin());
    const int clearance =
        1 + game_.legend.thing(own_gate.changes[0].after.entity.value_or(own_gate.changes[0].after.tile))
                .size.columns;
    std::vector<const Edit*> found;
    for (std::size_t at = is_hard ? branch.size() : gate;
         at-- > (is_hard ? branch.size() / 2 : 0) && found.size() < kSwitchesTried;) {
      const auto site = switches_.find(branch[at]);
      if (site == switches_.end() || distance(branch[at], own_gate.cell) <= clearance) continue;
      const Edit both = joined(site->second, opened);
      if (!game_.bands || keeps_band_rules(both, with({&both}), game_)) found.push_back(&site->second);
    }
    return found;
  }

  bool try_split(const Split& split) {
    Level level = with({&split.opens_hard, &split.opens_easy});
    if (!keeps_band_rules(split.opens_hard, level, game_) ||
        !keeps_band_rules(split.opens_easy, level, game_))
      return false;
    ++checks_;
    splits_.push_back(split);
    if (!are_splits_sound(splits_, level, game_, options_.tier)) {
      splits_.pop_back();
      return false;
    }
    level_ = std::move(level);
    return true;
  }

  Level& level_;
  const Game& game_;
  const EnhanceOptions& options_;
  std::vector<Split>& splits_;
  Random& random_;
  Network network_;
  Sites gates_;
  Sites switches_;
  bool has_parallel_routes_ = false;
  int checks_ = 0;
};

}  // namespace

Level view_for(Player player, Level level, const std::vector<Split>& splits) {
  for (const Split& split : splits) {
    for (const Edit* edit : {&split.opens_easy, &split.opens_hard}) {
      std::erase(level.wires, edit->wire.value());
      for (const CellChange& change : edit->changes)
        level.locked.push_back({change.cell + Offset{-1, -1}, change.cell + Offset{1, 1}});
    }
    level.assumed.open_gates.insert(player == Player::easy ? split.easy_gate() : split.hard_gate());
    level.assumed.must_press.push_back(player == Player::easy ? split.easy_switch() : split.hard_switch());
  }
  return level;
}

bool are_splits_sound(const std::vector<Split>& splits, const Level& level, const Game& game, Tier tier) {
  for (const Player player : {Player::easy, Player::hard}) {
    if (!is_completable(terrain_graph(view_for(player, level, splits), game, tier))) return false;
  }
  const MovementGraph movement = terrain_graph(level, game, tier);
  if (!judge_two_players(movement.graph, movement.locks.value()).is_sound()) return false;
  return std::all_of(splits.begin(), splits.end(), [&](const Split& split) {
    // Without its wire the hard route's gate stays shut, and then nothing must get round the easy one's.
    Level jammed = level;
    std::erase(jammed.wires, split.opens_hard.wire.value());
    return are_all_needed({split.opens_easy.wire.value()}, jammed, game);
  });
}

std::vector<Split> add_splits(Level& level, const Game& game, const EnhanceOptions& options,
                              std::string& why_none) {
  std::vector<Split> splits;
  Random random(options.seed);
  for (bool added = true; added && splits.size() < kMostSplits;) {
    SplitFinder finder(level, game, options, splits, random);
    added = finder.add_one();
    if (!splits.empty()) continue;
    why_none =
        finder.has_parallel_routes()
            ? "it has parallel routes, but no switches and gates fit them without stranding a player; let "
              "each route be "
              "walked both ways, and give each a floor for a lasting switch and a closed corridor for a gate"
            : "it has no two parallel routes that a gate each could close; draw a second way between two "
              "places, with a "
              "closed corridor in both";
  }
  return splits;
}

}  // namespace levelwright
