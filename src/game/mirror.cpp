#include "game/mirror.hpp"

#include <utility>

#include "game/stretch_index.hpp"

namespace levelwright {
namespace {

Offset mirrored(Offset position) {
  return {-position.dx, position.dy};
}

class Mirror {
 public:
  Mirror(MoveSet& set, const ArcFamily& family, int body_columns)
      : set_(set),
        family_(family),
        body_columns_(body_columns),
        nodes_(set.tree.size(), PatternTree::kRoot),
        stretches_(set.stretches.size(), Move::kFixed),
        index_(set.stretches) {}

  PatternTree::Node node_for(PatternTree::Node node) {
    if (node == PatternTree::kRoot || nodes_[node] != PatternTree::kRoot) return nodes_[node];
    const PatternTree::Node parent = set_.tree.parent_of(node);
    const CellTest test = set_.tree.last_test_of(node);
    const bool is_of_anchor = parent == PatternTree::kRoot && test.offset == Offset{};
    return nodes_[node] = set_.tree.extend(node_for(parent), is_of_anchor ? test : test_for(test));
  }

  std::int32_t stretch_for(std::int32_t index) {
    std::int32_t& known = stretches_[static_cast<std::size_t>(index)];
    if (known != Move::kFixed) return known;
    MoveStretch stretch = set_.stretches[static_cast<std::size_t>(index)];
    for (std::vector<CellTest>* tests : {&stretch.pattern.body, &stretch.pattern.tail}) {
      for (CellTest& test : *tests) test = test_for(test);
    }
    for (std::vector<Offset>* swept : {&stretch.swept_body, &stretch.swept_tail}) {
      for (Offset& offset : *swept) offset = mirrored(offset);
    }
    return known = index_.index_of(stretch);
  }

 private:
  /// A stance is of a position. A tile is mirrored about the middle of the body.
  CellTest test_for(const CellTest& test) const {
    const bool is_stance =
        std::find(family_.catches.begin(), family_.catches.end(), test.wanted) != family_.catches.end();
    return {mirrored(test.offset) + Offset{is_stance ? 0 : body_columns_ - 1, 0}, test.wanted};
  }

  MoveSet& set_;
  const ArcFamily& family_;
  int body_columns_;
  std::vector<PatternTree::Node> nodes_;  // the images that are known so far
  std::vector<std::int32_t> stretches_;
  StretchIndex index_;
};

}  // namespace

void add_mirror_images(MoveSet& set, std::size_t first_move, std::size_t first_swept, const ArcFamily& family,
                       int body_columns) {
  const std::size_t swept = set.swept.size() - first_swept;
  set.swept.resize(set.swept.size() + swept);
  for (std::size_t at = first_swept; at < first_swept + swept; ++at)
    set.swept[at + swept] = mirrored(set.swept[at]);

  Mirror mirror(set, family, body_columns);
  for (std::size_t at = first_move, end = set.moves.size(); at < end; ++at) {
    Move move = set.moves[at];
    if (move.to_goal) continue;
    move.target = mirrored(move.target);
    move.run_up = -move.run_up;
    move.leftmost = -std::exchange(move.rightmost, -move.leftmost);
    move.sweep.first += static_cast<std::uint32_t>(swept);
    move.node = mirror.node_for(move.node);
    if (move.stretch != Move::kFixed) move.stretch = mirror.stretch_for(move.stretch);
    set.moves.push_back(move);
  }
}

}  // namespace levelwright
