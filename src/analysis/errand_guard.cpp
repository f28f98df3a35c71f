#include "analysis/errand_guard.hpp"

#include <boost/graph/strong_components.hpp>
#include <set>

#include "graph/boost_graph.hpp"

namespace levelwright {
namespace {

/// Calls `visit(vertex, change)` for all that happens at a vertex, or on an edge from it.
template <typename Visit>
void for_each_change(const Graph& graph, const Locks& locks, Visit visit) {
  for (const VertexId vertex : graph.vertices()) {
    for (const Locks::Change& change : locks.on_arrival[vertex]) visit(vertex, change);
    for (const Edge& edge : graph.leaving(vertex)) {
      for (const Locks::Change& change : locks.terms[graph.index(edge)].touches) visit(vertex, change);
    }
  }
}

}  // namespace

std::vector<VertexId> places_that_set(PartId part, const Graph& graph, const Locks& locks) {
  std::vector<VertexId> places;
  for_each_change(graph, locks, [&](VertexId vertex, const Locks::Change& change) {
    if (change.part == part && change.kind != Locks::Change::Kind::shut &&
        (places.empty() || places.back() != vertex))
      places.push_back(vertex);
  });
  return places;
}

ErrandGuard::ErrandGuard(const Graph& graph, const Locks& locks) : locks_(locks) {
  if (locks.errands.empty()) return;
  components_.resize(graph.size());
  const std::size_t count = boost::strong_components(graph, property_map_of(components_));
  // Components are numbered so that an edge never leads to a higher one.
  std::set<std::pair<std::size_t, std::size_t>> links;
  for (const Edge& edge : graph.edges()) {
    if (components_[edge.from] != components_[edge.to])
      links.emplace(components_[edge.from], components_[edge.to]);
  }
  std::vector<std::vector<bool>> by_part(locks.parts.size());
  for (const PartId errand : locks.errands) by_part[errand].resize(count);
  for_each_change(graph, locks, [&](VertexId vertex, const Locks::Change& change) {
    if (!by_part[change.part].empty()) by_part[change.part][components_[vertex]] = true;
  });
  for (const PartId errand : locks.errands) {
    std::vector<bool>& reach = within_reach_.emplace_back(std::move(by_part[errand]));
    for (const auto& [from, to] : links) reach[from] = reach[from] || reach[to];
  }
}

bool ErrandGuard::leaves_one_behind(VertexId from, const PlayState& next, const PlayModel& model) const {
  if (components_.empty() || components_[from] == components_[next.vertex]) return false;
  for (std::size_t at = 0; at < within_reach_.size(); ++at) {
    if (!within_reach_[at][components_[next.vertex]] && !model.is_open(next, locks_.errands[at])) return true;
  }
  return false;
}

}  // namespace levelwright
