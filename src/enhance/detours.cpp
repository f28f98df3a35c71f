#include "enhance/detours.hpp"

#include <algorithm>
#include <map>

#include "analysis/analysis.hpp"

namespace levelwright {
namespace {

constexpr int kShortestDetour = 3;  // cells from the route to a switch
constexpr int kTriesForEach = 60;   // pairs tried in full for one detour
constexpr std::size_t kGatesForEachSwitch = 4;

/// For each vertex, how far it is from the route, and where on the route that starts.
struct Branch {
  int depth = -1;
  std::size_t fork = 0;  // index among the route's vertices
};

class DetourSearch {
 public:
  DetourSearch(Draft& draft, Random& random) : draft_(draft), random_(random) {
    const MovementGraph& movement = draft.survey().movement;
    const Path route = draft.route().vertices(movement.graph.start());
    for (std::size_t at = route.size(); at-- > 0;) on_route_[movement.cells[route[at]]] = at;
    find_switches(route);
    for (const EditRule& rule : draft.game().edit_rules) {
      if (rule.effect != Effect::add_gate) continue;
      for (const Candidate& gate : draft.candidates(rule)) {
        if (on_route_.contains(gate.match.anchor)) gates_.push_back(gate);
      }
    }
  }

  /// Makes the first detour that is sound and that `suits`.
  template <typename Suits>
  bool add_one(Suits suits) {
    const int last_try = draft_.extractions() + kTriesForEach;
    for (const Site& site : sites_) {
      for (const Candidate& pair : pairs_for(site)) {
        if (draft_.extractions() >= last_try) return false;
        if (!draft_.apply(pair)) continue;
        if (!suits()) {
          draft_.undo();
        } else if (draft_.confirm()) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  struct Site {
    Candidate candidate;
    Branch branch;
    double rank;
  };

  PerVertex<Branch> measure_branches(const Path& route) const {
    const Graph& graph = draft_.survey().movement.graph;
    const PerVertex<Cell>& cells = draft_.survey().movement.cells;
    PerVertex<Branch> branches(graph.size());
    std::vector<VertexId> queue;
    const auto claim = [&](VertexId vertex, Branch branch) {
      if (branches[vertex].depth >= 0) return;
      branches[vertex] = branch;
      queue.push_back(vertex);
    };
    for (std::size_t at = 0; at < route.size(); ++at) claim(route[at], {0, at});
    for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
      const Branch from = branches[queue[at]];
      for (const Edge& edge : graph.leaving(queue[at]))
        claim(edge.to, {from.depth + distance(cells[edge.from], cells[edge.to]), from.fork});
    }
    return branches;
  }

  /// The ends of dead ends come first; a place along the way serves where a clock is too short for the end.
  void find_switches(const Path& route) {
    const MovementGraph& movement = draft_.survey().movement;
    const PerVertex<Branch> branches = measure_branches(route);
    const Classes classes = classify(draft_.survey());
    for (const EditRule& rule : draft_.game().edit_rules) {
      if (rule.effect != Effect::add_switch) continue;
      for (const Candidate& candidate : draft_.candidates(rule)) {
        const VertexId vertex = movement.vertex_of[candidate.match.anchor];
        if (vertex == kNoVertex) continue;
        const Role role = classes.roles[vertex];
        const bool is_end = role == Role::dead_end;
        if ((!is_end && role != Role::path_to_dead_end) || branches[vertex].depth < kShortestDetour) continue;
        sites_.push_back(
            {candidate, branches[vertex], (is_end ? 1e6 : 0) + (rule.weight + 0.01) * random_.fraction()});
      }
    }
    std::stable_sort(sites_.begin(), sites_.end(),
                     [](const Site& first, const Site& second) { return first.rank > second.rank; });
  }

  /// Where a wire must stay within one band, most gates can be ruled out by their row alone.
  bool is_within_reach(const Candidate& gate, const Site& site) const {
    const std::optional<BandRules>& bands = draft_.game().bands;
    return !bands || !bands->wires_within ||
           std::abs(gate.match.anchor.row - site.candidate.match.anchor.row) <= bands->rows;
  }

  /// Gates soon after the fork, where the player sees what the switch was for, and then the exit's own.
  std::vector<Candidate> pairs_for(const Site& site) {
    std::vector<std::pair<std::size_t, const Candidate*>> ahead;
    for (const Candidate& gate : gates_) {
      const std::size_t at = on_route_.at(gate.match.anchor);
      if (at > site.branch.fork && is_within_reach(gate, site))
        ahead.emplace_back(at + random_.below(4), &gate);
    }
    std::stable_sort(ahead.begin(), ahead.end(),
                     [](const auto& first, const auto& second) { return first.first < second.first; });
    std::vector<Candidate> pairs;
    // The nearest few, and then ever fewer of the further ones, which only a lasting switch can serve.
    for (std::size_t at = 0; at < ahead.size() && pairs.size() < 2 * kGatesForEachSwitch;
         at += at < kGatesForEachSwitch ? 1 : at) {
      pairs.push_back(site.candidate);
      pairs.back().gate = ahead[at].second;
    }
    pairs.push_back(site.candidate);
    return pairs;
  }

  Draft& draft_;
  Random& random_;
  std::map<Cell, std::size_t> on_route_;  // where the route first comes to each of its cells
  std::vector<Site> sites_;
  std::vector<Candidate> gates_;
};

}  // namespace

void add_detours(Draft& draft, const Goal& goal, const DetourOptions& options, Random& random) {
  constexpr double kChanceOfAnother = 0.75;
  constexpr double kShareOfTheRise = 0.7;  // the rest is left for hazards, which can land on the target
  if (!draft.game().locks) return;
  const Cost rise = goal.difficulty - draft.difficulty();
  const Cost most = draft.difficulty() + static_cast<Cost>(kShareOfTheRise * static_cast<double>(rise));
  for (int made = 0;; ++made) {
    const Duration length = draft.route().length;
    const bool wanted = options.count ? made < *options.count
                        : options.length
                            ? length < *options.length
                            : rise > goal.tolerance && (made == 0 || random.fraction() < kChanceOfAnother);
    const auto suits = [&] {
      if (options.count) return true;
      if (options.length) return std::abs(draft.route().length - *options.length) < *options.length - length;
      return draft.difficulty() <= most;
    };
    if (!wanted || !DetourSearch(draft, random).add_one(suits)) return;
    draft.settle();
  }
}

}  // namespace levelwright
