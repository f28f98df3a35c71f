#pragma once

#include <map>

#include "graph/flight_cover.hpp"
#include "graph/flight_log.hpp"

namespace levelwright {

/// What flights look out for in mid-air, by cell.
struct Sights {
  /// An item to touch and fly on from; or else an exit or teleporter, which takes the player elsewhere.
  struct Target {
    Cell cell;
    std::optional<Cell> leads_to = {};
  };

  std::vector<Target> targets;      // in order of cell
  std::multimap<Cell, Cell> heads;  // the top cells of enemies, and the cell that marks each enemy
  std::optional<int> goal_column;   // getting as far finishes the level,
  Cell exit;                        // and counts as getting here

  /// The cells in which an `Airspace` must have notes for these.
  std::vector<Cell> cells() const;
};

/// Follows every chain of flights from a perch. At each height, the places that steering can have taken the
/// body to are a few spans, so all ways of steering are followed at once. Chains of fewer flights come first.
class FlightSearch {
 public:
  /// All must outlive it.
  FlightSearch(const Airspace& air, const Perches& perches, const FlightSet& set, const Sights& sights,
               const Game& game);

  /// The first way that is found to each other perch and to each target. A flight that the arcs make too is
  /// left out, unless `with_plain`. `heading` is for a player who cannot stop.
  std::vector<Way> ways_from(PerchId source, int heading, bool with_plain);

  /// For each target, whether a flight from any of these perches touches it.
  std::vector<bool> seen_from(const std::vector<PerchId>& sources);

  /// The steps that it has taken in all.
  std::size_t effort() const { return effort_; }

 private:
  using Mark = FlightLog::Mark;

  /// A span of bodies part of the way along a track.
  struct Run {
    const Track* track;
    std::size_t step;
    int row;
    Spread span;
    FlightMode mode;
    Mark mark;
    bool has_entered = false;  // the row that its step begins with
  };

  /// A run's sheets of the cover.
  struct Sheets {
    FlightCover::SheetId falls;
    FlightCover::SheetId air;
    FlightCover::SheetId freer_air;  // of the mode that no wall has restricted
    FlightMode onward;
    bool has_air_moves;
  };

  void launch(const Perch& perch, int heading);
  Spread take_off_span(const Perch& perch, const FlightRule& spec, int direction) const;
  void take_off(const CompiledFlight& flight, const CompiledFlight::Tracks& tracks, int direction, Run run,
                Slice openings);
  void follow_openings();
  bool can_go_on(const CompiledFlight& flight, const FlightLog::Opening& opening, int row) const;
  void go_on_from(Slice openings, Spread span);
  bool can_make(const CompiledFlight& flight, const FlightMode& mode) const;

  void fly_all();
  void fly(Run run);
  bool go_between_thorns(Run& run, const TrackStep& step, Spread& room);
  void refill(const Run& run, double x, Cell wall);
  void enter_row(const Run& run, const TrackStep& step);
  bool reach_line(const Run& run, const TrackStep& step, const Sheets& sheets);
  void note_wall(const Run& run, const TrackStep& step, const Sheets& sheets, int side);
  void come_down_on_enemies(const Run& run, int row);
  void look_about(const Run& run, const TrackStep& step, Spread before);
  void touch(const Run& run, Cell cell, Spread span, int row);

  void land(const Run& run, Columns floor, int row);
  void catch_holds(const Run& run, int row);
  void arrive(const Run& run, PerchId place, double x, Cell end, std::optional<Cell> leads_to = {});
  double centre_of(int column) const { return column + game_.body.columns / 2.0; }
  bool has_wall_ahead(Cell cell, int heading) const;

  const Airspace& air_;
  const Perches& perches_;
  const FlightSet& set_;
  const Sights& sights_;
  const Game& game_;
  BodySweep body_;
  double height_;  // of the body, in tiles
  bool has_wall_moves_ = false;
  FlightLog log_;
  FlightRetracer retracer_;
  FlightCover cover_;
  std::vector<Run> runs_;
  std::size_t effort_ = 0;

  // Of the search in hand.
  const Perch* source_ = nullptr;  // null if it only looks
  int heading_ = 0;
  bool with_plain_ = false;
  std::vector<Way> ways_;
  struct Served {
    std::uint8_t needs;
    std::int8_t heading;
    std::int32_t touched;
  };
  std::unordered_multimap<PerchId, Served> served_;
  std::vector<bool> done_;  // for each target: it has been seen, or fetched and brought back
  std::vector<std::size_t> done_list_;
};

}  // namespace levelwright
