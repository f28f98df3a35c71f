#include "lab/metrics.hpp"

namespace levelwright {
namespace {

/// For a metric that only a level with a route has.
template <typename Work>
auto of_route(Work work) {
  return [work](Specimen& level) { return level.route() != nullptr ? Measure(work(level)) : std::nullopt; };
}

double interestingness(Specimen& level) {
  const MovementGraph& movement = level.survey()->movement;
  int sum = 0;
  for (const Edge& edge : level.route()->edges) {
    sum += movement.cells_crossed(edge);
    for (const MoveRule* rule : movement.rules_of(edge, level.game().move_rules))
      sum += level.game().costs[rule->kind].kind.find("jump") != std::string::npos ? 1 : 0;
  }
  return sum;
}

double optional_share(Specimen& level) {
  const PerVertex<Role>& roles = level.analysis()->classes.roles;
  const auto count = [&](Role role) {
    return static_cast<double>(std::count(roles.begin(), roles.end(), role));
  };
  return count(Role::optional) / (static_cast<double>(roles.size()) - count(Role::unreachable));
}

/// Each counts once, however many cells it has.
double dead_ends(Specimen& level) {
  const Analysis& analysis = *level.analysis();
  const PerVertex<VertexId>& vertices = analysis.compressed.original;
  return static_cast<double>(std::count_if(vertices.begin(), vertices.end(), [&](VertexId vertex) {
    return analysis.classes.roles[vertex] == Role::dead_end;
  }));
}

}  // namespace

Metrics graph_metrics() {
  return {{"completable", "1 if it can be finished, and else 0", true,
           [](Specimen& level) { return Measure(level.route() != nullptr ? 1 : 0); }},
          {"difficulty", "the cost of the easiest route", false,
           of_route([](Specimen& level) { return to_number(level.route()->difficulty); })},
          {"length", "its seconds", false,
           of_route([](Specimen& level) { return to_number(level.route()->length); })},
          {"interestingness", "its cells and its jumps together", false, of_route(interestingness)},
          {"optional_share", "the share of reachable ground that is on some paths and not on all", true,
           of_route(optional_share)},
          {"dead_ends", "how many there are", false, of_route(dead_ends)}};
}

}  // namespace levelwright
