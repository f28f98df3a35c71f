#pragma once

#include <functional>

#include <unordered_map>

#include "graph/flight_cover.hpp"
#include "graph/flight_log.hpp"
#include "graph/sights.hpp"

namespace levelwright {

/// How far chains are followed. One move in mid-air always is.
struct Leash {
  int air_moves = INT_MAX;  // a longer chain goes on only from walls and enemies
  int columns = INT_MAX;    // from its perch, within which it goes on; with 0, walls and enemies lead nowhere
                            // after the first move
};

/// What one search is for. It can be steered while it runs.
struct Quest {
  /// It is asked again after each way that is found. `kNoPerch` if there is none for now.
  std::function<PerchId()> next_source;
  /// Whether a way to the perch is of use.
  std::function<bool(PerchId)> wants;
  /// Whether an item that is brought there needs no other way.
  std::function<bool(PerchId)> is_home = {};
  std::function<void(const Way&, PerchId from)> on_way = {};
  std::function<bool()> is_done = {};
  Leash leash = {};
  int heading = 0;          // of a player who cannot stop
  bool with_plain = false;  // whether a flight that the arcs make too gives a way
  bool minds_items = false;
  bool minds_exits = true;  // and teleporters
  bool only_looks = false;  // at items, with no care for a landing afterwards
};

/// Follows every chain of flights from a perch. At each height, the places that steering can have taken the
/// body to are a few spans, so all ways of steering are followed at once. Chains of fewer flights come first.
class FlightSearch {
 public:
  /// All must outlive it.
  FlightSearch(const Airspace& air, const Perches& perches, const FlightSet& set, const Sights& sights,
               const Game& game);

  /// The first way that is found to each perch and target that the quest wants.
  std::vector<Way> search(Quest quest);

  /// For each target, whether a search that only looked has touched it.
  const std::vector<bool>& seen() const { return done_; }
  bool has_seen_all() const { return seen_count_ == done_.size(); }
  /// Whether it looks out for anything but perches and items.
  bool has_exits() const { return has_exits_; }

  /// The steps that it has taken in all.
  std::size_t effort() const { return effort_; }

 private:
  using Mark = FlightLog::Mark;

  /// A span of bodies part of the way along a track.
  struct Run {
    const Track* track;
    std::size_t step;
    int row;
    Swath span;
    FlightMode mode;
    Mark mark;
    int origin;
    bool has_entered = false;  // the row that its step begins with
  };

  void launch(PerchId id, int heading);
  void take_off(const CompiledFlight& flight, const CompiledFlight::Tracks& tracks, int direction, Run run,
                Slice openings, PerchId perch = kNoPerch);
  bool is_over() const { return quest_.is_done && quest_.is_done(); }
  bool follow_openings();
  double near() const;
  void open(const Run& run, FlightCover::Use use, FlightLog::Opening opening);
  bool can_go_on(const CompiledFlight& flight, const FlightLog::Opening& opening, int row) const;
  void go_on_from(Slice openings, Swath span);
  bool can_make(const CompiledFlight& flight, const FlightMode& mode) const;

  void fly_all();
  void fly(Run run);
  bool go_between_thorns(Run& run, const TrackStep& step, Swath& room);
  void refill(const Run& run, double x, Cell wall);
  void enter_row(const Run& run, const TrackStep& step);
  bool reach_line(Run& run, const TrackStep& step, bool has_air_moves);
  void note_wall(const Run& run, const TrackStep& step, int side);
  void come_down_on_enemies(const Run& run, int row);
  void look_about(const Run& run, const TrackStep& step, Swath before);
  void touch(const Run& run, Cell cell, Swath span, int row);

  void land(const Run& run, Columns floor, int row);
  void catch_holds(const Run& run, int row);
  void arrive(const Run& run, PerchId place, double x, Cell end, std::optional<Cell> leads_to = {});
  double centre_of(int column) const { return column + game_.body.columns / 2.0; }

  const Airspace& air_;
  const Perches& perches_;
  const FlightSet& set_;
  const Sights& sights_;
  const Game& game_;
  BodySweep body_;
  double height_;  // of the body, in tiles
  bool has_wall_moves_;
  bool has_exits_;
  FlightLog log_;
  FlightRetracer retracer_;
  FlightCover cover_;
  std::vector<Run> runs_;
  std::size_t effort_ = 0;

  // Of the search in hand.
  Quest quest_;
  std::vector<std::vector<FlightLog::Opening>> waiting_;  // by the moves in mid-air that led to them
  std::size_t depth_ = 0;                                 // of the runs in hand
  std::size_t kept_strides_ = 0;                          // that an opening leads back through
  std::vector<Way> ways_;
  struct Served {
    std::uint8_t needs;
    std::int16_t heading;
    std::int32_t touched;
  };
  std::unordered_multimap<PerchId, Served> served_;
  std::vector<bool> done_;  // for each target: it has been seen, or fetched and brought back
  std::vector<std::size_t> done_list_;
  std::size_t seen_count_ = 0;
};

}  // namespace levelwright
