#pragma once

#include "analysis/classes.hpp"
#include "analysis/dead_ends.hpp"
#include "analysis/route.hpp"
#include "analysis/segments.hpp"
#include "analysis/verdict.hpp"
#include "graph/compress.hpp"
#include "graph/merge.hpp"

namespace levelwright {

/// All that is known of a movement graph. Every VertexId in it is one of the full graph, except within
/// `compressed.graph`.
struct Analysis {
  Verdict verdict;
  std::optional<Route> route;  // gives the difficulty and the length
  bool route_is_exact = true;  // see LockRoute
  Classes classes;             // a merged vertex passes its class to its cells
  CompressedGraph compressed;
  std::optional<Segment> segments;
  DeadEndRoutes dead_ends;
};

/// Analyses a graph that was given as such.
Analysis analyze(const MovementGraph& movement);

/// Analyses a level by way of its survey.
Analysis analyze(const Survey& survey, const Level& level);

/// The easiest route of a level, through its locks if it has any. A hazard that is gone once passed is paid
/// once.
LockRoute easiest_route(const Survey& survey);

/// Takes off what a route pays again for a hazard that is gone once passed.
void refund_hazards_passed(const Survey& survey, Route& route);

/// The classes alone.
Classes classify(const Survey& survey);

}  // namespace levelwright
