#include "graph/fall_memory.hpp"

namespace levelwright {

FallMemory::Quiet FallMemory::quiet_from(const Sheet& sheet, const MoveSet& set, const Move& move,
                                         Cell shifted) {
  const auto index = static_cast<std::size_t>(move.stretch);
  const MoveStretch& fall = set.stretches[index];
  // Rows are counted at the target, where the falls of one shaft agree.
  const int first = shifted.row + move.target.dy;
  const auto holds = [&](int row, const CellTest& test) {
    return (sheet.clipped_strip(test.wanted, Cell{shifted.column, row - move.target.dy} + test.offset) &
            1U) != 0;
  };
  const auto passes = [&](int row, const std::vector<CellTest>& tests) {
    return std::all_of(tests.begin(), tests.end(), [&](const CellTest& test) { return holds(row, test); });
  };
  const auto can_end = [&](int row) {
    // A picture may have its target before the stretch.
    return (!fall.moves_target || holds(row, {move.target, ClassId::standing}) ||
            holds(row, {move.target, ClassId::goal})) &&
           passes(row, fall.pattern.tail);
  };
  const auto is_doomed = [&](int row) {
    return std::any_of(fall.swept_body.begin(), fall.swept_body.end(), [&](Offset offset) {
      return holds(row, {offset, ClassId::doomed});
    });
  };

  std::map<int, Known>& runs = known_[{fall.shaft ? *fall.shaft : set.shafts + index, shifted.column}];
  const auto next = runs.upper_bound(first);
  if (next != runs.begin() && std::prev(next)->second.end > first)
    return {std::prev(next)->second.end - first, std::prev(next)->second.is_doomed};

  Known run{first, is_doomed(first)};
  const int limit = next != runs.end() ? next->first : sheet.area().last.row;
  while (run.end < limit && passes(run.end, fall.pattern.body) && !can_end(run.end) &&
         is_doomed(run.end) == run.is_doomed)
    ++run.end;
  if (next != runs.end() && run.end == next->first && next->second.is_doomed == run.is_doomed) {
    run.end = next->second.end;
    runs.erase(next);
  }
  if (run.end > first) runs.emplace(first, run);
  return {run.end - first, run.is_doomed};
}

}  // namespace levelwright
