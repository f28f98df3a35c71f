#include "complete/splits.hpp"

#include <map>

#include "analysis/analysis.hpp"
#include "analysis/paths.hpp"
#include "analysis/two_players.hpp"
#include "enhance/plan_tree.hpp"
#include "enhance/soundness.hpp"
#include "graph/bands.hpp"
#include "graph/fit_locks.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostSplits = 4;      // the search over two players' states doubles with each gate
constexpr std::size_t kShortestBranch = 6;  // cells that a route has to itself: a switch, a gate and a hazard
// Each try searches the whole level, so their numbers do not grow with it.
constexpr std::size_t kMostEasyGates = 24;
constexpr std::size_t kHardGatesTried = 5;  // for each of those
constexpr std::size_t kSwitchesTried = 3;   // on each branch, for one pair of gates
constexpr int kMostChecks = 40;

/// Each player has their own gates open, the other's shut, and their own switches to press.
std::optional<std::vector<Route>> find_both_routes(const std::vector<Split>& splits, const Level& level,
                                                   const Survey& survey, Tier tier) {
  std::vector<Route> routes;
  for (const bool is_easy : {true, false}) {
    Level view = level;
    for (const Split& split : splits) {
      const Wire own = (is_easy ? split.opens_hard : split.opens_easy).wire.value();
      const Wire other = (is_easy ? split.opens_easy : split.opens_hard).wire.value();
      std::erase_if(view.wires, [&](const Wire& wire) { return wire == own || wire == other; });
      view.assumed.open_gates.insert(other.to);
      view.assumed.must_press.push_back(own.from);
    }
    Survey seen = survey;
    fit_locks(seen.movement, {seen.terrain, view, *survey.game, tier, nullptr});
    std::optional<Route> route = easiest_route(seen).route;
    if (!route) return std::nullopt;
    routes.push_back(std::move(*route));
  }
  return routes;
}

/// Whether two players can always both finish, and no expert gets past a split without opening one of its
/// gates.
bool are_sound(const std::vector<Split>& splits, const Level& level, const Survey& survey) {
  return judge_two_players(survey.movement.graph, survey.movement.locks.value()).is_sound() &&
         std::all_of(splits.begin(), splits.end(), [&](const Split& split) {
           // Without its wire the hard route's gate stays shut, and then nothing must get round the easy
           // one's.
           Level jammed = level;
           std::erase(jammed.wires, split.opens_hard.wire.value());
           return are_all_needed({split.opens_easy.wire.value()}, jammed, *survey.game);
         });
}

/// The cells of one route that the other does not come near, around one of them.
std::vector<Cell> branch_of(const std::vector<Cell>& own, std::vector<Cell> other, Cell middle, Size body) {
  std::sort(other.begin(), other.end());
  const auto is_shared = [&](Cell cell) {
    bool found = false;
    for_each_cell(Area{cell, cell}.grown(body.columns - 1),
                  [&](Cell near) { found = found || std::binary_search(other.begin(), other.end(), near); });
    return found;
  };
  const auto at = std::find(own.begin(), own.end(), middle);
  if (at == own.end()) return {};
  return {std::find_if(std::make_reverse_iterator(at), own.rend(), is_shared).base(),
          std::find_if(at, own.end(), is_shared)};
}

/// For the cells of the first route that the tree has alternatives to: how many.
std::map<Cell, int> count_ways_round(const Draft& draft) {
  constexpr Cost kAnyRise = Cost{1} << 50U;
  Costs rises(draft.routes.size());
  rises[0] = kAnyRise;
  const PlanTree tree = build_plan_tree(draft, {std::vector<Goal>(rises.size())}, rises);
  const std::vector<Edge>& edges = tree.sequences[0].edges;
  std::vector<int> changes(edges.size() + 1);
  std::vector<std::pair<std::size_t, std::size_t>> spans(tree.sequences.size());
  for (std::size_t at = rises.size(); at < spans.size(); ++at) {
    const auto& [fork, join, slack] = tree.sequences[at].bypass.value();
    spans[at] = {fork.sequence == 0 ? fork.edge : spans[fork.sequence].first,
                 join.sequence == 0 ? join.edge : spans[join.sequence].second};
    ++changes[spans[at].first];
    --changes[spans[at].second];
  }
  std::map<Cell, int> counts;
  for (int count = 0; const Edge& edge : edges) {
    count += changes[static_cast<std::size_t>(&edge - edges.data())];
    if (count > 0) draft.survey.movement.for_each_swept(edge, [&](Cell cell) { counts[cell] = count; });
  }
  return counts;
}

class SplitFinder {
 public:
  SplitFinder(SplitLevel& level, Random& random)
      : level_(level), draft_(level.draft), game_(draft_->game()), random_(random) {}

  bool add_one() {
    const std::vector<Cell> easiest = route_of(graph_without({}));
    std::vector<Site> gates = sites_on(easiest, Effect::add_gate);
    const Classes classes = classify(draft_->survey);
    std::erase_if(gates, [&](const Site& site) {
      const VertexId vertex = draft_->survey.movement.vertex_of[easiest[site.step]];
      return vertex != kNoVertex && classes.roles[vertex] == Role::mandatory;
    });
    // Two gates can close a stretch only if it has one other way, so those with the fewest come first.
    const std::map<Cell, int> ways = count_ways_round(*draft_);
    rank(gates, [&](const Site& site) {
      return ways.contains(easiest[site.step]) ? ways.at(easiest[site.step]) : INT_MAX;
    });
    std::vector<std::size_t> tried;
    for (const Site& gate : gates) {
      // Its neighbours would fare the same.
      const auto is_near = [&](std::size_t step) {
        return std::max(step, gate.step) - std::min(step, gate.step) < kShortestBranch / 2;
      };
      const std::optional<Edit> edit =
          std::any_of(tried.begin(), tried.end(), is_near) ? std::nullopt : edit_at(gate);
      if (!edit) continue;
      tried.push_back(gate.step);
      if (split_at(*edit, easiest[gate.step], easiest)) return true;
      if (tried.size() == kMostEasyGates || checks_ > kMostChecks) break;
    }
    return false;
  }

 private:
  struct Site {
    Candidate candidate;
    std::size_t step = 0;  // along a route
  };

  /// The lowest key first. Of equals, late ones leave the most of a branch before them, and luck decides a
  /// little.
  template <typename Key>
  void rank(std::vector<Site>& sites, Key key) {
    constexpr double kLuck = 8;  // steps
    std::multimap<std::pair<int, double>, Site> ranked;
    for (const Site& site : sites) {
      const std::pair place(key(site), kLuck * random_.fraction() - static_cast<double>(site.step));
      ranked.emplace(place, site);
    }
    sites.clear();
    for (const auto& [place, site] : ranked) sites.push_back(site);
  }

  /// Nothing if the gate would refuse it, or it starts a clock, which could leave the slower player behind.
  std::optional<Edit> edit_at(const Site& site) const {
    std::optional<Edit> edit = draft_->edit_at(site.candidate);
    if (!edit || screen_edit(*edit, *draft_)) return std::nullopt;
    const bool is_stepped_on = edit->wire.value().from == site.candidate.match.anchor;
    return is_stepped_on && edit->changes_any({game_.locks.value().timed_switches}, game_) ? std::nullopt
                                                                                           : edit;
  }

  /// In the order of the cells.
  std::vector<Site> sites_on(const std::vector<Cell>& cells, Effect effect) const {
    std::map<Cell, std::size_t> steps;
    for (std::size_t step = 0; step < cells.size(); ++step) steps.try_emplace(cells[step], step);
    std::vector<Site> sites;
    for (const Candidate& candidate : draft_->candidates(effect)) {
      if (const auto step = steps.find(candidate.match.anchor); step != steps.end())
        sites.push_back({candidate, step->second});
    }
    std::stable_sort(sites.begin(), sites.end(),
                     [](const Site& first, const Site& second) { return first.step < second.step; });
    return sites;
  }

  /// The graph with these gates shut. The stretches that are split already keep to their easy routes.
  Graph graph_without(std::vector<const Edit*> gates) const {
    for (const Split& split : level_.splits) gates.push_back(&split.opens_hard);
    const MovementGraph& movement = draft_->survey.movement;
    std::vector<Area> barred;
    for (const Edit* gate : gates) {
      for (const auto& [cell, before, after] : gate->changes) {
        if (game_.is_gate(content_of(after, game_)))
          barred.push_back(
              game_.body.touching(game_.legend.thing(after.entity.value_or(after.tile)).size.at(cell)));
      }
    }
    const auto is_open = [&](const Edge& edge) {
      return std::none_of(barred.begin(), barred.end(), [&](const Area& area) {
        const int reach = movement.cells_crossed(edge) + movement.moves->sideways_reach + area.width();
        return (!movement.rooms.is_plain() ||
                std::abs(movement.cells[edge.from].column - area.first.column) <= reach) &&
               movement.sweeps_any(edge, [&](Cell cell) { return area.contains(cell); });
      });
    };
    const Graph& graph = movement.graph;
    std::vector<Edge> open;
    std::copy_if(graph.edges().begin(), graph.edges().end(), std::back_inserter(open), is_open);
    return {graph.size(), std::move(open), graph.start(), graph.exit()};
  }

  /// The cells of its easiest route; none if there is no route.
  std::vector<Cell> route_of(const Graph& graph) const {
    std::vector<Cell> cells;
    for (const Edge& edge : easiest_route(graph).value_or(Route{}).edges) {
      draft_->survey.movement.for_each_swept(edge, [&](Cell cell) {
        if (cells.empty() || cells.back() != cell) cells.push_back(cell);
      });
    }
    return cells;
  }

  /// The last few that can work the gate `opened`.
  std::vector<Edit> switches_among(const std::vector<Site>& sites, const Edit& own_gate,
                                   const Edit& opened) const {
    const CellState& gate = own_gate.changes[0].after;
    const int clearance = 1 + game_.legend.thing(gate.entity.value_or(gate.tile)).size.columns;
    std::vector<Edit> found;
    for (auto site = sites.rbegin(); site != sites.rend() && found.size() < kSwitchesTried; ++site) {
      const Cell anchor = site->candidate.match.anchor;
      if (distance(anchor, own_gate.cell) <= clearance || !may_be_wired(anchor, opened.cell, game_)) continue;
      if (const std::optional<Edit> edit = edit_at(*site)) found.push_back(wired_together(*edit, opened));
    }
    return found;
  }

  /// The gates that may close the other way once the easy gate is shut: first those on a dominator of the
  /// exit.
  std::vector<Site> hard_gates_on(const std::vector<Cell>& other, const Graph& rest,
                                  const std::vector<Cell>& easiest) {
    const std::set<Cell> shared(easiest.begin(), easiest.end());
    std::set<Cell> dominators;
    for (const VertexId joint : split_into_chain(rest).joints)
      dominators.insert(draft_->survey.movement.cells[joint]);
    std::vector<Site> gates = sites_on(other, Effect::add_gate);
    std::erase_if(gates, [&](const Site& site) { return shared.contains(other[site.step]); });
    rank(gates, [&](const Site& site) { return dominators.contains(other[site.step]) ? 0 : 1; });
    return gates;
  }

  /// Neither gate bars the way alone, and both must together. The easy route's switch comes before its own
  /// gate, or neither player could begin; the hard route's is in its far half.
  bool split_at(const Edit& easy_gate, Cell place, const std::vector<Cell>& easiest) {
    draft_->options().report("splitting the route", static_cast<std::size_t>(checks_), kMostChecks);
    const Graph rest = graph_without({&easy_gate});
    const std::vector<Cell> other = route_of(rest);
    std::vector<Cell> easy = branch_of(easiest, other, place, game_.body);
    if (other.empty() || easy.size() < kShortestBranch) return false;
    easy.erase(std::find(easy.begin(), easy.end(), place), easy.end());
    const std::vector<Site> easy_switches = sites_on(easy, Effect::add_switch);
    std::size_t tried = 0;
    for (const Site& site : hard_gates_on(other, rest, easiest)) {
      const std::optional<Edit> hard_gate = edit_at(site);
      const std::vector<Edit> on_easy =
          hard_gate ? switches_among(easy_switches, easy_gate, *hard_gate) : std::vector<Edit>{};
      // The first is looked at in any case, to tell why there is no split.
      if (!hard_gate || (on_easy.empty() && tried > 0)) continue;
      if (++tried > kHardGatesTried) break;
      std::vector<Cell> hard = branch_of(other, easiest, other[site.step], game_.body);
      if (hard.size() < kShortestBranch || !route_of(graph_without({&easy_gate, &*hard_gate})).empty())
        continue;
      level_.has_parallel_routes = true;
      hard.erase(hard.begin(), hard.begin() + std::ssize(hard) / 2);
      for (const Edit& opens_easy :
           switches_among(sites_on(hard, Effect::add_switch), *hard_gate, easy_gate)) {
        for (const Edit& opens_hard : on_easy) {
          if (try_split({opens_hard, opens_easy})) return true;
        }
      }
    }
    return false;
  }

  bool try_split(const Split& split) {
    if (checks_ > kMostChecks) return false;
    std::vector<Split> splits = level_.splits;
    splits.push_back(split);
    Brief brief = *draft_->brief;
    brief.find_routes = [splits, tier = brief.options.tier](const Level& level, const Survey& survey) {
      return find_both_routes(splits, level, survey, tier);
    };
    brief.is_sound_for_two = [splits](const Level& level, const Survey& survey) {
      return are_sound(splits, level, survey);
    };
    Draft for_two = *draft_;
    for_two.brief = std::make_shared<Brief>(std::move(brief));
    const EditTrial trial = try_edits(for_two, std::array{split.opens_hard, split.opens_easy});
    if (!trial.draft) {
      checks_ += trial.refusals[0].reason == Reason::engine_limit ? 0 : 1;
      return false;
    }
    level_.draft = trial.draft;
    level_.splits = std::move(splits);
    return true;
  }

  SplitLevel& level_;
  DraftPtr draft_;
  const Game& game_;
  Random& random_;
  int checks_ = 0;
};

}  // namespace

SplitLevel add_splits(const DraftPtr& given) {
  SplitLevel level{given};
  Random random(given->options().seed);
  while (level.splits.size() < kMostSplits && SplitFinder(level, random).add_one()) {
  }
  return level;
}

}  // namespace levelwright
