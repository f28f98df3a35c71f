#pragma once

#include "graph/body_sweep.hpp"
#include "graph/passage.hpp"
#include "graph/perches.hpp"

namespace levelwright {

/// All that a flight carries besides its place and speed.
struct FlightMode {
  static constexpr std::uint8_t kUsesSomethingUp = 1U << FlightSet::kMostNeeds;
  static constexpr std::int32_t kNoTarget = -1;

  std::uint32_t spent = 0;    // four bits for each charge
  std::uint8_t needs = 0;     // as `CompiledFlight::needs`
  std::int8_t last_wall = 0;  // the way that it last left one, if that rules any out
  std::int8_t heading = 0;    // of a player who cannot stop
  std::int8_t speed = 0;      // the way that it goes at the speed of a full run-up
  bool is_plain = false;
  bool fall_is_broken = false;
  std::int32_t touched = kNoTarget;

  int times_spent(int charge) const {
    return static_cast<int>(spent >> (FlightSet::kBitsOfACharge * charge) & 15U);
  }
  void refill(int charge) { spent &= ~(15U << (FlightSet::kBitsOfACharge * charge)); }
  /// `use` tells apart up to four sheets for one mode.
  std::uint64_t key(int use) const {
    const auto small = static_cast<unsigned>(use | (last_wall + 1) << 2 | (heading + 1) << 4 |
                                             (is_plain ? 64 : 0) | (fall_is_broken ? 128 : 0));
    return ((static_cast<std::uint64_t>(touched + 1) << 2U | static_cast<unsigned>(speed + 1)) << 24U | spent)
               << 16U |
           unsigned{needs} << 8U | small;
  }
};

/// What a search of flights has done, so that the way to any place that it got to can be told.
struct FlightLog {
  /// An index into `strides`, or the complement of one into `take_offs`.
  using Mark = std::int32_t;

  struct Stride {
    Spread from;
    const TrackStep* step;
    int row;  // that its track counts from
    Mark before;
  };

  /// A place from which a further flight can begin.
  struct Opening {
    std::uint64_t key;
    int line;
    Spread span;
    Mark mark;
    FlightMode mode;
    int wall = 0;  // the way that leads off one
    int wall_column = 0;
    std::optional<Cell> enemy = {};
  };

  struct TakeOff {
    const CompiledFlight* flight;
    const Track* track;
    Slice openings;  // any of which may have led to it; none if it is from a perch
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
  FlightRetracer(const FlightLog& log, const Airspace& air, const Game& game);

  /// It has no price yet. Nothing if it falls too far, or bounces twice off an enemy that is gone by then.
  std::optional<Way> retrace(const Perch& source, FlightLog::Mark mark, double x, Cell end);

 private:
  void pass(Cell cell, Passage& passage) const;
  void note_barriers(Spread span, const FlightLog::Stride& stride, Passage& passage) const;
  int column_at(double x) const { return BodySweep::whole(x - game_.body.columns / 2.0 + 0.5); }

  const FlightLog& log_;
  const Airspace& air_;
  const Game& game_;
  BodySweep body_;
};

}  // namespace levelwright
