#pragma once

#include "enhance/draft.hpp"
#include "enhance/objective.hpp"

namespace levelwright {

/// The paper's tree of segments and their alternatives (section 3.3), on the full graph and through the
/// locks. Each route is a sequence of segments. A way that leaves a sequence and joins one again is an
/// alternative to what lies between, and is a sequence itself. That cuts up a tangle too: every route crosses
/// a segment or one of the alternatives that span it.
struct PlanTree {
  /// Where one rule matches.
  struct Pool {
    const EditRule* rule = nullptr;
    std::vector<Candidate> sites;
  };

  /// About one section of a way.
  struct Segment {
    std::size_t first = 0;  // of its sequence's edges
    std::size_t end = 0;
    std::size_t goal = 0;
    Area area = {};
    Cost difficulty = 0;
    std::vector<Pool> pools = {};  // of the cells that are nearer to it than to any other
    int room = 0;                  // how many more motifs it can hold
    Cost lowest = 0;               // the range of change that its edits are expected to give
    Cost highest = 0;
    Cost share = 0;         // the change that it is to get
    Cost share_before = 0;  // that of the sequence's earlier segments
  };

  /// The place before one edge of a sequence.
  struct Junction {
    std::size_t sequence = 0;
    std::size_t edge = 0;
  };

  struct Bypass {
    Junction fork;
    Junction join;
    Cost slack = 0;  // how much harder the easiest route by way of it is
  };

  struct Sequence {
    std::size_t route = 0;  // that it is, or is an alternative to
    std::vector<Edge> edges;
    std::optional<Bypass> bypass = {};  // of an alternative
    std::vector<Segment> segments = {};
    std::set<std::size_t> leg_starts = {};  // the edges that follow a switch or the like

    /// The one with this edge, or the last.
    std::size_t segment_at(std::size_t edge) const;
  };

  /// The routes come first, and an alternative after the sequences that it leaves and joins.
  std::vector<Sequence> sequences;
};

/// `rises` has what each goal is to gain. An alternative is left out if it would still be the harder way
/// then.
PlanTree build_plan_tree(const Draft& draft, const Objective& objective, const Costs& rises);

/// How many segments a route has: its length in cells, over the game's `section`.
std::size_t count_segments(const Route& route, const Survey& survey);

}  // namespace levelwright
