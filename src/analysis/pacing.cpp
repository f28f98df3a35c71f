#include "analysis/pacing.hpp"

#include <cmath>
#include <queue>
#include <tuple>

namespace levelwright {

FlowModel::FlowModel(const Profile& profile, const Pace& pace)
    : bored_below(profile.bored_below * pace.rate),
      frustrated_above(profile.frustrated_above * pace.rate),
      memory(profile.memory * pace.memory) {}

double FlowModel::ideal() const {
  return std::sqrt(std::max(bored_below, frustrated_above / 10) * frustrated_above);
}

double FlowModel::after(double pressure, const Edge& edge) const {
  // A moving average that needs no exp(), whose last digits differ between libraries.
  return (pressure * memory + to_number(edge.cost)) / (memory + to_number(edge.time));
}

Mood FlowModel::mood(double pressure) const {
  return pressure < bored_below        ? Mood::boredom
         : pressure > frustrated_above ? Mood::frustration
                                       : Mood::flow;
}

Pacing pacing_of(const Route& route, const FlowModel& flow_model) {
  // A level is begun in flow, but a short and empty one must not live on that.
  const double first =
      std::min(flow_model.ideal(), to_number(route.difficulty) / to_number(route.length + 1));
  Pacing pacing{{{0, first, flow_model.mood(first)}}};
  for (const Edge& edge : route.edges) {
    const double pressure = flow_model.after(pacing.moments.back().pressure, edge);
    pacing.moments.push_back(
        {pacing.moments.back().time + to_number(edge.time), pressure, flow_model.mood(pressure)});
    pacing.shares.at(static_cast<std::size_t>(flow_model.mood(pressure))) += to_number(edge.time);
  }
  // Not the route's length, which also has the waits at gates.
  if (const double moving = pacing.moments.back().time; moving > 0) {
    for (double& share : pacing.shares) share /= moving;
  }
  return pacing;
}

PerVertex<std::optional<Mood>> moods_of(const Graph& graph, const Route& route, const FlowModel& flow_model) {
  using Visit = std::tuple<Duration, std::size_t, double, VertexId>;  // time off the route, order, pressure
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
  const Pacing pacing = pacing_of(route, flow_model);
  const std::vector<VertexId> on_route = route.vertices(graph.start());
  for (std::size_t at = 0; at < on_route.size(); ++at)
    queue.emplace(0, at, pacing.moments[at].pressure, on_route[at]);
  PerVertex<Duration> soonest(graph.size(), kNoWay);
  for (const VertexId vertex : on_route) soonest[vertex] = 0;
  PerVertex<std::optional<Mood>> moods(graph.size());
  while (!queue.empty()) {
    const auto [time, order, pressure, vertex] = queue.top();
    queue.pop();
    if (moods[vertex]) continue;
    moods[vertex] = flow_model.mood(pressure);
    for (const Edge& edge : graph.leaving(vertex)) {
      if (time + edge.time + 1 > soonest[edge.to]) continue;
      queue.emplace(soonest[edge.to] = time + edge.time + 1, order, flow_model.after(pressure, edge),
                    edge.to);
    }
  }
  return moods;
}

std::vector<std::size_t> parts_of_edges(const Route& route, std::size_t parts) {
  Duration whole = 1;
  for (const Edge& edge : route.edges) whole += edge.time;
  std::vector<std::size_t> indexes;
  Duration elapsed = 0;
  for (const Edge& edge : route.edges) {
    indexes.push_back(static_cast<std::size_t>(elapsed + edge.time / 2) * parts /
                      static_cast<std::size_t>(whole));
    elapsed += edge.time;
  }
  return indexes;
}

std::vector<Cost> difficulty_by_part(const Route& route, std::size_t parts) {
  const std::vector<std::size_t> indexes = parts_of_edges(route, parts);
  std::vector<Cost> costs(parts);
  for (std::size_t at = 0; at < indexes.size(); ++at) costs[indexes[at]] += route.edges[at].cost;
  return costs;
}

}  // namespace levelwright
