#include "analysis/analysis.hpp"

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

Analysis analyze(const Graph& full, const MergedGraph& merged, Verdict verdict) {
  Analysis analysis;
  analysis.verdict = std::move(verdict);
  analysis.route = easiest_route(full);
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
  return analyze(movement.graph, unmerged(movement.graph), judge(movement));
}

Analysis analyze(const Survey& survey, const Level& level) {
  return analyze(survey.movement.graph, merge_graph(survey), judge(survey.movement, level, *survey.game));
}

Classes classify(const Survey& survey) {
  const MergedGraph merged = merge_graph(survey);
  const Classes classes = classify(merged.graph);
  return {roles_of(merged.merged_into, classes), classes.exact};
}

}  // namespace levelwright
