#pragma once

#include <optional>
#include <vector>

#include "level/grid.hpp"
#include "pattern/classes.hpp"

namespace levelwright {

/// "The cell at this offset from the anchor is in this class."
struct CellTest {
  Offset offset;
  ClassId wanted = ClassId::standing;

  friend bool operator==(const CellTest&, const CellTest&) = default;
};

/// A row or column that may stand any number of times, and what lies beyond it.
/// Offsets are those for the first repeat of `body`, and for `tail` after no repeat at all.
struct Stretch {
  Offset step;
  std::vector<CellTest> body;
  std::vector<CellTest> tail;
};

/// A cell of a picture, with the character that it was drawn as.
struct Mark {
  enum class Part : std::uint8_t { head, body, tail };

  char letter = 0;
  Offset offset;
  Part part = Part::head;
};

struct Pattern {
  std::vector<CellTest> tests;
  std::optional<Stretch> stretch = {};
  std::vector<Mark> marks = {};
  bool mirrored = false;

  /// Calls `visit(letter, offset)` for each drawn cell of a match whose stretch stands `repeats` times.
  template <typename Visit>
  void for_each_mark(int repeats, Visit visit) const {
    const Offset step = stretch ? stretch->step : Offset{};
    for (const Mark& mark : marks) {
      if (mark.part == Mark::Part::body) {
        for (int repeat = 0; repeat < repeats; ++repeat) visit(mark.letter, mark.offset + step * repeat);
      } else {
        visit(mark.letter, mark.offset + step * (mark.part == Mark::Part::tail ? repeats : 0));
      }
    }
  }
};

/// Widens `reach`, an area around the anchor (0, 0), to hold every cell that is looked at.
inline Area reach_of(const std::vector<CellTest>& tests, Area reach) {
  for (const CellTest& test : tests) reach = reach.with(Cell{} + test.offset);
  return reach;
}

inline Area reach_of(const Stretch& stretch, Area reach) {
  return reach_of(stretch.body, reach_of(stretch.tail, reach));
}

inline Area reach_of(const Pattern& pattern, Area reach = {}) {
  return reach_of(pattern.tests, pattern.stretch ? reach_of(*pattern.stretch, reach) : reach);
}

}  // namespace levelwright
