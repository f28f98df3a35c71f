#pragma once

#include "graph/body_sweep.hpp"
#include "graph/flight_mode.hpp"
#include "graph/passage.hpp"
#include "graph/perches.hpp"

namespace levelwright {

/// What a search of flights has done, so that the way to any place that it got to can be told.
struct FlightLog {
  /// An index into `strides`, or the complement of one into `take_offs`.
  using Mark = std::int32_t;

  struct Stride {
    Swath from;
    const TrackStep* step;
    int row;  // that its track counts from
    Mark before;
  };

  /// A place from which a further flight can begin.
  struct Opening {
    FlightMode mode;
    int line;
    Swath span;
    Mark mark;
    int origin;    // the column that its chain set out from, about
    int wall = 0;  // the way that leads off one
    int wall_column = 0;
    std::optional<Cell> enemy = {};
  };

  struct TakeOff {
    const CompiledFlight* flight;
    const Track* track;
    Slice openings;  // any of which may have led to it; none if it is from a perch
    PerchId perch;
    int direction;
  };

  std::vector<Stride> strides;
  std::vector<Opening> openings;
  std::vector<TakeOff> take_offs;

  void clear() {
    strides.clear();
    openings.clear();
    take_offs.clear();
  }
};

/// Works back from the end of a flight to one way of making it.
class FlightRetracer {
 public:
  FlightRetracer(const FlightLog& log, const Airspace& air, const Perches& perches, const Game& game);

  /// It has no price yet. Nothing if it falls too far, or bounces twice off an enemy that is gone by then. It
  /// sets `source` to the perch that it leaves.
  std::optional<Way> retrace(FlightLog::Mark mark, double x, Cell end, PerchId& source);

 private:
  void pass(Cell cell, Passage& passage) const;
  void note_barriers(Swath span, const FlightLog::Stride& stride, Passage& passage) const;
  int column_at(double x) const { return BodySweep::whole(x - game_.body.columns / 2.0 + 0.5); }

  const FlightLog& log_;
  const Airspace& air_;
  const Perches& perches_;
  const Game& game_;
  BodySweep body_;
};

}  // namespace levelwright
