#pragma once

#include <map>

#include "graph/chasms.hpp"
#include "graph/fall_memory.hpp"
#include "graph/move_pricer.hpp"
#include "graph/movement_graph.hpp"

namespace levelwright {

/// What the edges of one graph are found on. Its vertices must have been numbered.
struct Ground {
  const Board& board;
  const Game& game;
  const Grid<VertexId>& vertex_of;
  VertexId exit;
  PerVertex<std::uint8_t> narrowness;  // 2 on a ledge of one cell, 1 on a ledge of two, else 0
  Chasms chasms;
};

/// Matches one set of moves at the cells that it is given, a group at a time, and appends their edges.
class EdgeFinder {
 public:
  EdgeFinder(const Ground& ground, const MoveSet& set, std::vector<Edge>& edges);

  /// `cells` has a bit for each anchor from `first` on, of at most `AnchorGroup::kLongestRun`.
  void add_anchors(const Sheet& sheet, Cell first, Strip cells);
  /// Matches the anchors that are still waiting.
  void flush();

 private:
  /// What is known of one offset from the group's anchors.
  struct Aim {
    std::uint32_t group = 0;  // for which the rest holds
    Lanes lands = 0;
    Lanes finishes = 0;
    Lanes on_one_floor = 0;
    Lanes served = 0;  // those that have an edge to it already
  };

  Aim& aim_at(Offset target);
  void look_at(Offset target, Aim& aim);
  void note_use(Offset target, const Aim& aim);
  /// A move, stretched so far.
  struct Leap {
    const Move& move;
    int repeats = 0;
    Lanes over_pit = 0;  // the anchors from which the repeats pass over a deadly drop
  };

  void add_stretched_moves(const Move& move, Lanes anchors);
  Lanes take_step(Leap& leap, Lanes anchors);
  void follow_long_fall(Leap leap, int lane);
  void add_move(const Leap& leap, Lanes anchors);
  void add_edges(const Leap& leap, Lanes landing, Lanes finishing);

  const Ground& ground_;
  const MoveSet& set_;
  std::vector<Edge>& edges_;
  MovePricer pricer_;
  AnchorGroup anchors_;
  std::uint32_t group_ = 0;
  std::vector<Lanes> passed_;  // for each step of the tree
  std::vector<Lanes> of_use_;  // for each `Probe::use`: the anchors that may still gain an edge by it
  Grid<Aim> near_aims_;
  Grid<Lanes> fallen_;            // for each shaft and row: the anchors from which a fall has come there
  std::map<Cell, Aim> far_aims_;  // the ends of long stretches
  FallMemory falls_;
  Lanes finished_ = 0;  // the anchors that have an edge to the exit
};

}  // namespace levelwright
