#include "analysis/analysis.hpp"

#include <utility>

namespace levelwright {
namespace {

void rename(std::vector<VertexId>& vertices, const PerVertex<VertexId>& original) {
  for (VertexId& vertex : vertices) vertex = original[vertex];
}

void rename(Segment& segment, const PerVertex<VertexId>& original) {
  segment.from = original[segment.from];
  segment.to = original[segment.to];
  rename(segment.inner, original);
  for (Segment& part : segment.parts) rename(part, original);
}

/// The role of each of `vertices`.
PerVertex<Role> roles_of(const PerVertex<VertexId>& vertices, const Classes& classes) {
  PerVertex<Role> roles;
  roles.reserve(vertices.size());
  for (const VertexId vertex : vertices) roles.push_back(classes.roles[vertex]);
  return roles;
}

Analysis analyze(LockRoute found, const MergedGraph& merged, Verdict verdict) {
  Analysis analysis;
  analysis.verdict = std::move(verdict);
  analysis.route = std::move(found.route);
  analysis.route_is_exact = found.exact;
  const Classes classes = classify(merged.graph);
  analysis.classes = {roles_of(merged.merged_into, classes), classes.exact};

  analysis.dead_ends = find_dead_end_routes(merged.graph, classes.roles);
  for (Path& route : analysis.dead_ends.routes) rename(route, merged.original);

  CompressedGraph& compressed = analysis.compressed = compress(merged.graph);
  rename(compressed.original, merged.original);
  for (std::vector<VertexId>& via : compressed.via) rename(via, merged.original);
  if (analysis.route) {
    analysis.segments = build_segment_tree(compressed.graph, roles_of(compressed.original, analysis.classes));
    rename(*analysis.segments, compressed.original);
  }
  return analysis;
}

}  // namespace

Analysis analyze(const MovementGraph& movement) {
  return analyze({easiest_route(movement.graph)}, unmerged(movement.graph), judge(movement));
}

Analysis analyze(const Survey& survey, const Level& level) {
  LockRoute found = easiest_route(survey);
  Verdict verdict = judge(survey.movement, level, *survey.game, found.route.has_value());
  return analyze(std::move(found), merge_graph(survey), std::move(verdict));
}

LockRoute easiest_route(const Survey& survey) {
  const MovementGraph& movement = survey.movement;
  LockRoute found = movement.has_working_locks() ? easiest_route(movement.graph, *movement.locks)
                                                 : LockRoute{easiest_route(movement.graph)};
  if (found.route) refund_hazards_passed(survey, *found.route);
  return found;
}

void refund_hazards_passed(const Survey& survey, Route& route) {
  for (const Hazard& hazard : survey.hazards) {
    if (!survey.game->hazard_rules[hazard.rule].once) continue;
    bool met = false;
    for (Edge& edge : route.edges) {
      if (!enters(survey.movement, edge, hazard.zone) || !std::exchange(met, true)) continue;
      edge.cost -= hazard.cost;
      route.difficulty -= hazard.cost;
    }
  }
}

Classes classify(const Survey& survey) {
  const MergedGraph merged = merge_graph(survey);
  const Classes classes = classify(merged.graph);
  return {roles_of(merged.merged_into, classes), classes.exact};
}

}  // namespace levelwright
