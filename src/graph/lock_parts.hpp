#pragma once

#include <map>

#include "graph/setting.hpp"

namespace levelwright {

/// All in a level that has a lasting state, and where the player meets each.
class LockParts {
 public:
  using Changes = std::vector<Locks::Change>;

  /// Fills in the `parts`, `on_break`, `errands` and `exit_gate` of `locks`, which must outlive it.
  LockParts(const Setting& setting, Locks& locks);

  Changes changes_on_arrival(Cell position) const;
  std::vector<Locks::Action> actions_at(Cell position) const;
  /// Adds what touching the switch or item in the cell does.
  void touch(Cell cell, Changes& changes) const;
  /// Likewise for those that float, and that a body in this position touches.
  void touch_in_air(Cell position, Changes& changes) const;

  bool has_crossings() const { return has_crossings_; }
  /// Whether a body in this position has a gate, lock or barrier to see to.
  bool is_crossing(Cell position) const { return is_crossing_[position] != 0; }
  /// The gates and locks that it touches there.
  std::span<const PartId> blockers_at(Cell position) const;
  /// The gate, lock, loose floor or breakable tile in the cell.
  std::optional<PartId> part_in(Cell cell) const;
  std::optional<PartId> loose_floor_in(Cell cell) const;
  /// The one that alone holds up a body in this position.
  std::optional<PartId> support_of(Cell position) const;
  /// For an enemy or mover that serves once; it is added if it is new.
  PartId spent_part(Cell cell);
  /// Gates before the exit, for switches that must be pressed.
  const std::map<Cell, PartId>& must_press() const { return must_press_; }

 private:
  using Part = Locks::Part;

  bool is(ClassId wanted, Cell cell) const { return game_.classes.members(wanted)[board_.content(cell)]; }
  bool has(ClassId wanted, Cell cell) const;
  PartId add(Part part);
  bool is_of_note(Cell cell);
  Area covered_from(Cell cell, ClassId wanted) const;
  template <typename Value>
  void note_touching(const Area& area, Value value, std::map<Cell, std::vector<Value>>& positions) const;

  void find_parts();
  void add_gate(Cell cell);
  void add_door(Cell cell, ClassId sort, Part part, bool joins_the_one_above);
  void add_terrain_parts(Cell cell);
  void add_items(Cell cell);
  bool is_wired_to_a_door(Cell key) const;
  Changes changes_of_switch(Cell cell, bool for_good) const;
  void add_changes_of_key(Cell cell, Changes& changes) const;
  Changes changes_of_fall(PartId id);
  void add_blows(const ThingRule& rule, Cell position, std::vector<Locks::Action>& actions) const;

  const Setting& setting_;
  const Board& board_;
  const Level& level_;
  const Game& game_;
  const LockRules& rules_;
  Locks& locks_;
  std::vector<std::optional<bool>> of_note_;  // for each content
  bool has_crossings_ = false;
  Grid<std::uint8_t> is_crossing_;
  std::map<Cell, PartId> gates_;
  std::map<Cell, PartId> under_gates_;  // all the cells of those that are large
  std::map<Cell, PartId> doors_;
  std::set<PartId> named_doors_;  // that only the keys which are wired to them open
  std::map<Cell, PartId> floors_;
  std::map<Cell, PartId> breakables_;
  std::map<Cell, PartId> spent_;
  std::multimap<Cell, PartId> items_;
  // For a position: what the body touches.
  std::map<Cell, std::vector<PartId>> blockers_at_;
  std::map<Cell, std::vector<Cell>> switches_at_;
  std::map<Cell, std::vector<Cell>> afloat_at_;
  std::map<Cell, std::vector<PartId>> usable_at_;
  std::map<Cell, PartId> must_press_;
  std::map<Cell, PartId> floor_over_;  // for a switch: the lowest loose floor that would land on it
};

}  // namespace levelwright
