#pragma once

#include <map>
#include <string>
#include <vector>

#include "level/grid.hpp"

namespace levelwright {

/// A platform that moves, and can be jumped through from below.
struct Mover {
  enum class Course : std::uint8_t { to_and_fro, round, once };

  /// The corners of the way that its leftmost cell takes; at least two. One stands on top of that cell.
  std::vector<Cell> path;
  int width = 1;                       // cells
  Course course = Course::to_and_fro;  // `once` waits for the player at its first corner, and never returns
  double seconds = 0;                  // from its first corner to its last; 0 if that is not known

  friend bool operator==(const Mover&, const Mover&) = default;
};

/// It works one way; a pair that works both ways is two.
struct Teleporter {
  Area entrance;
  Cell arrival;            // of the bottom left cell of the player's body
  bool by_choice = false;  // it waits for a key to be pressed, and so can be walked past

  friend bool operator==(const Teleporter&, const Teleporter&) = default;
};

/// The designer's word that the player can get from one place to another. Each end stands for the place to
/// stand that is at it, or else straight below it.
struct VouchedWay {
  Cell from;
  Cell to;

  friend auto operator<=>(const VouchedWay&, const VouchedWay&) = default;
};

/// What takes the player about a level, and is not shown by its tiles.
struct Fixtures {
  std::vector<Mover> movers;
  std::vector<Teleporter> teleporters;
  std::vector<VouchedWay> vouched;
  std::map<Cell, int> slopes;  // floors that are walked up: 1 if they rise to the right, -1 to the left
  std::vector<VouchedWay> lent =
      {};  // those of `vouched` that the game file gives, and no level's file holds

  bool empty() const { return movers.empty() && teleporters.empty() && vouched.empty() && slopes.empty(); }
  /// Adds those of `others` that lie wholly in `area`, moved by `shift`.
  void add(const Fixtures& others, const Area& area, Offset shift);
  /// Adds a way that the game file vouches for, unless the level has it.
  void lend(const VouchedWay& way);
  /// What the level's own file is to hold.
  Fixtures without_lent() const;

  friend bool operator==(const Fixtures&, const Fixtures&) = default;
};

/// One of the maps that a world is joined from.
struct WorldMap {
  std::string name;
  Area area;
};

/// The cells of a straight line, both ends included. Each touches the one before, if only at a corner.
std::vector<Cell> line_between(Cell from, Cell to);

/// The cells that the mover's leftmost one passes, in order.
std::vector<Cell> stops_of(const Mover& mover);

/// Its width times its stops, without listing those.
long long cells_swept_by(const Mover& mover);

// The most that readers let through.
inline constexpr int kWidestMover = 256;               // cells
inline constexpr double kLongestRide = 100'000;        // seconds
inline constexpr long long kMostSweptCells = 200'000;  // by all of a level's movers

}  // namespace levelwright
