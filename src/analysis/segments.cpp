#include "analysis/segments.hpp"

#include <algorithm>

#include "analysis/paths.hpp"
#include "analysis/route.hpp"

namespace levelwright {
namespace {

constexpr int kDeepest = 64;  // below this, a part is left as a tangle

Segment gather(Segment::Kind kind, std::vector<Segment> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  Segment whole{kind, parts.front().from, parts.back().to, kind == Segment::Kind::sequence ? 0 : kNoWay};
  for (Segment& part : parts) {
    whole.difficulty = kind == Segment::Kind::sequence ? whole.difficulty + part.difficulty
                                                       : std::min(whole.difficulty, part.difficulty);
    if (part.kind == kind) {
      std::move(part.parts.begin(), part.parts.end(), std::back_inserter(whole.parts));
    } else {
      whole.parts.push_back(std::move(part));
    }
  }
  return whole;
}

/// The groups of `inner` that are joined to each other without passing any other vertex.
std::vector<std::vector<VertexId>> strands_of(const Graph& graph, const std::vector<VertexId>& inner) {
  const Positions positions(inner);
  VertexSets sets(inner.size());
  for (const VertexId at : VertexRange{inner.size()}) {
    for (const VertexId next : graph.targets_of(inner[index_of(at)])) {
      if (const VertexId other = positions.of(next); other != kNoVertex) sets.join(at, other);
    }
  }
  std::vector<std::vector<VertexId>> strands;
  PerVertex<std::size_t> strand_of(inner.size());
  for (const VertexId at : VertexRange{inner.size()}) {
    const VertexId lowest = sets.find(at);
    if (lowest == at) {
      strand_of[at] = strands.size();
      strands.emplace_back();
    }
    strands[strand_of[lowest]].push_back(inner[index_of(at)]);
  }
  return strands;
}

Segment split_strand(const DerivedGraph& strand, int depth);

/// All ways between two vertices: the edges that join them, and each strand of `inner`, which is sorted.
Segment split_between(const DerivedGraph& whole, VertexId from, VertexId to,
                      const std::vector<VertexId>& inner, int depth) {
  std::vector<Segment> ways;
  for (const Edge& edge : whole.graph.leaving(from)) {
    if (edge.to == to)
      ways.push_back({Segment::Kind::leaf, whole.original[from], whole.original[to], edge.cost});
  }
  for (const std::vector<VertexId>& group : strands_of(whole.graph, inner)) {
    DerivedGraph strand = part_between(whole.graph, from, to, group);
    for (VertexId& vertex : strand.original) vertex = whole.original[vertex];
    ways.push_back(split_strand(strand, depth + 1));
  }
  return gather(Segment::Kind::alternatives, std::move(ways));
}

Segment split_strand(const DerivedGraph& strand, int depth) {
  const Chain chain = split_into_chain(strand.graph);
  if (chain.joints.size() == 2 || depth > kDeepest) {
    return {Segment::Kind::tangle,
            strand.original[strand.graph.start()],
            strand.original[strand.graph.exit()],
            easiest_route(strand.graph).value_or(Route{}).difficulty,
            {},
            {strand.original.begin(), strand.original.end() - 2}};
  }
  std::vector<Segment> links;
  for (std::size_t link = 0; link < chain.between.size(); ++link) {
    links.push_back(
        split_between(strand, chain.joints[link], chain.joints[link + 1], chain.between[link], depth));
  }
  return gather(Segment::Kind::sequence, std::move(links));
}

}  // namespace

std::string_view name_of(Segment::Kind kind) {
  constexpr std::array<std::string_view, 4> kNames{"leaf", "sequence", "alternatives", "tangle"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Segment build_segment_tree(const Graph& graph, const PerVertex<Role>& roles) {
  if (graph.start() == graph.exit()) return {Segment::Kind::leaf, graph.start(), graph.exit()};
  DerivedGraph whole{graph, {}};
  for (const VertexId vertex : graph.vertices()) whole.original.push_back(vertex);
  const Chain chain = split_into_chain(graph);
  std::vector<Segment> links;
  for (std::size_t link = 0; link < chain.between.size(); ++link) {
    std::vector<VertexId> inner = chain.between[link];
    std::erase_if(inner, [&](VertexId vertex) { return !is_on_a_path(roles[vertex]); });
    links.push_back(split_between(whole, chain.joints[link], chain.joints[link + 1], inner, 0));
  }
  return gather(Segment::Kind::sequence, std::move(links));
}

}  // namespace levelwright
