#include "enhance/detours.hpp"

#include <map>

#include "analysis/analysis.hpp"
#include "analysis/frontier.hpp"
#include "graph/bands.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

/// Pairs that are checked on the whole level for one detour. If so many fail, the level has no place for it.
constexpr int kMostPairs = 40;
/// The same where each check takes tenths of a second.
constexpr int kMostSlowPairs = 4;
/// The nearest few gates are tried for a switch, and then ever fewer of the further ones, which only a
/// lasting switch can serve.
constexpr std::size_t kNearGates = 3;

/// The shortest way from the route to a position.
struct Branch {
  int depth = -1;  // cells
  Cost cost = 0;
  std::size_t fork = 0;  // index among the route's vertices
};

PerVertex<Branch> measure_branches(const Draft& draft, const Path& route) {
  const MovementGraph& movement = draft.survey.movement;
  PerVertex<Branch> branches(movement.graph.size());
  Frontier frontier(branches.size());
  for (std::size_t at = 0; at < route.size(); ++at) {
    if (frontier.offer(route[at], 0, 0)) branches[route[at]] = {0, 0, at};
  }
  while (!frontier.empty()) {
    const VertexId vertex = frontier.take_nearest();
    const Branch from = branches[vertex];
    for (const Edge& edge : movement.graph.leaving(vertex)) {
      const Branch next{from.depth + movement.cells_crossed(edge), from.cost + edge.cost, from.fork};
      if (frontier.offer(edge.to, next.depth, next.cost)) branches[edge.to] = next;
    }
  }
  return branches;
}

class DetourSearch {
 public:
  /// `most` is what the detour may add to the difficulty.
  DetourSearch(const Draft& draft, Cost most, Random& random) : draft_(draft), random_(random) {
    const MovementGraph& movement = draft.survey.movement;
    const Path route = draft.routes[0].vertices(movement.graph.start());
    const PerVertex<Branch> branches = measure_branches(draft, route);
    const Classes classes = classify(draft.survey);
    for (const Candidate& gate : draft.candidates(Effect::add_gate)) {
      const VertexId vertex = movement.vertex_of[gate.match.anchor];
      // There is a way round a gate on optional ground.
      if (vertex != kNoVertex && branches[vertex].depth == 0 && classes.roles[vertex] != Role::optional)
        gates_.emplace(branches[vertex].fork, gate);
    }
    for (const Candidate& site : draft.candidates(Effect::add_switch)) {
      const VertexId vertex = movement.vertex_of[site.match.anchor];
      if (vertex == kNoVertex) continue;
      const auto [depth, cost, fork] = branches[vertex];
      const bool is_end = classes.roles[vertex] == Role::dead_end;
      // The way back costs about as much as the way there.
      if ((is_end || classes.roles[vertex] == Role::path_to_dead_end) &&
          depth >= draft.game().placement.detour_depth && 2 * cost <= most)
        switches_.push_back({site, fork, is_end, (site.rule->weight + 0.01) * random.fraction()});
    }
    // The ends of dead ends come first; a place along the way serves where a clock is too short for the end.
    std::stable_sort(switches_.begin(), switches_.end(), [](const Site& first, const Site& second) {
      return std::pair(first.is_end, first.luck) > std::pair(second.is_end, second.luck);
    });
  }

  /// The first detour that is sound and wanted.
  std::optional<std::pair<Edit, DraftPtr>> find(const Wish& is_wanted) {
    const int most = draft_.reachability->exact ? kMostPairs : kMostSlowPairs;
    int tried = 0;
    for (const Site& site : switches_) {
      for (const Edit& pair : pairs_for(site)) {
        if (screen_edit(pair, draft_)) continue;
        draft_.options().report("placing a detour", static_cast<std::size_t>(tried),
                                static_cast<std::size_t>(most));
        const EditTrial trial = try_edit(draft_, pair, is_wanted);
        if (trial.draft) return {{pair, trial.draft}};
        if (!trial.refusals.empty() && trial.refusals[0].reason == Reason::gate_not_needed)
          needless_.insert(pair.wire.value().to);
        if (++tried == most) return std::nullopt;
      }
    }
    return std::nullopt;
  }

 private:
  struct Site {
    Candidate candidate;
    std::size_t fork;
    bool is_end;
    double luck;
  };

  /// Gates soon after the fork, where the player sees what the switch was for, and then the exit's own.
  std::vector<Edit> pairs_for(const Site& site) {
    const std::optional<Edit> trigger = draft_.edit_at(site.candidate);
    if (!trigger || screen_edit(*trigger, draft_)) return {};
    std::vector<Edit> pairs;
    std::size_t seen = 0;
    std::size_t next = random_.below(kNearGates);
    for (auto site_of_gate = gates_.upper_bound(site.fork);
         site_of_gate != gates_.end() && pairs.size() < 2 * kNearGates; ++site_of_gate) {
      const Cell anchor = site_of_gate->second.match.anchor;
      if (needless_.contains(anchor) || !may_be_wired(trigger->cell, anchor, draft_.game()) ||
          (seen++ < next && std::next(site_of_gate) != gates_.end()))
        continue;
      const std::optional<Edit> gate = draft_.edit_at(site_of_gate->second);
      if (!gate || screen_edit(*gate, draft_)) continue;
      pairs.push_back(wired_together(*trigger, *gate));
      next = pairs.size() < kNearGates ? seen : 2 * seen;
    }
    pairs.push_back(*trigger);
    pairs.back().wire.value().to = draft_.brief->exit;
    return pairs;
  }

  const Draft& draft_;
  Random& random_;
  std::vector<Site> switches_;
  std::multimap<std::size_t, Candidate> gates_;  // by where the route first comes to them
  std::set<Cell> needless_;                      // gates that there is a way round
};

/// Whether the route has grown by most of the way to the switch and back.
bool takes_the_player_off(const Draft& before, const Draft& after) {
  const auto cells = [](const Draft& draft) {
    return draft.survey.movement.cells_crossed(draft.routes[0].edges);
  };
  return 2 * (cells(after) - cells(before)) >= std::int64_t{3} * before.game().placement.detour_depth;
}

}  // namespace

DraftPtr add_detours(DraftPtr draft, const Goal& goal, std::optional<Duration> length,
                     std::vector<Edit>& edits) {
  constexpr double kChanceOfAnother = 0.75;  // so that a level with room for many gets four or so
  constexpr double kShareOfTheRise = 0.7;    // the rest is left for hazards, which can land on the target
  const std::optional<int> count = draft->options().detours;
  const Cost rise = goal.difficulty - draft->routes[0].difficulty;
  const Cost most = count || length ? kNoWay
                                    : draft->routes[0].difficulty +
                                          static_cast<Cost>(kShareOfTheRise * static_cast<double>(rise));
  Random random(draft->options().seed);
  for (int made = 0; draft->game().locks; ++made) {
    const Route& route = draft->routes[0];
    const bool is_due = count    ? made < *count
                        : length ? route.length < *length
                                 : rise > goal.aim && (made == 0 || random.fraction() < kChanceOfAnother);
    const auto is_wanted = [&](const Draft& with) {
      return with.routes[0].difficulty <= most && takes_the_player_off(*draft, with) &&
             (count || !length || std::abs(with.routes[0].length - *length) < *length - route.length);
    };
    const auto found =
        is_due ? DetourSearch(*draft, most - route.difficulty, random).find(is_wanted) : std::nullopt;
    if (!found) break;
    edits.emplace_back(found->first).gain = found->second->routes[0].difficulty - route.difficulty;
    draft = found->second;
  }
  return draft;
}

}  // namespace levelwright
