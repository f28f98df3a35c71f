#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "game/bands.hpp"

#include "game/game_files.hpp"
#include "game/legend.hpp"
#include "game/lock_rules.hpp"
#include "game/map_rules.hpp"
#include "game/move_set.hpp"
#include "game/pace.hpp"
#include "game/rules.hpp"
#include "game/structures.hpp"
#include "pattern/board.hpp"
#include "support/amount.hpp"

namespace levelwright {

struct FlightSet;

/// How a level's start or exit is found.
struct Endpoint {
  enum class Column : std::uint8_t { none, first, last };

  std::size_t entity = 0;  // index into the legend; of several, the last in reading order counts
  Column default_column = Column::none;  // without one: this column, above its lowest floor
  ContentSet default_floor;
  std::optional<Cell> default_cell;  // which goes before that

  bool needs_a_mark() const { return default_column == Column::none && !default_cell; }
};

struct ExitRule : Endpoint {
  bool whole_column = false;  // getting as far right as the exit, at any height, finishes the level
  bool any_counts = false;    // of several marks; otherwise only the last does
  bool falls = false;         // in an editor's map, it comes down to the floor below where it is drawn
  int clears_above = -1;      // the game empties the exit's cell and this many above it; -1: none
  int spares_rows = 0;        // but never these rows at the top
};

/// The limits within which edits are fair. Lengths are in cells.
struct Placement {
  int start_clearance = 4;    // no added hazard this near the start
  int start_untouched = 2;    // and nothing at all is added this near it
  int exit_untouched = 1;     // or this near the exit
  int landing_clearance = 1;  // no hazard this near a landing that the player is committed to
  int blind_drop = 4;         // a drop of this many rows commits the player, as any leap over a pit does
  int spacing = 3;            // the least distance from an added hazard to any other
  int crowd_limit = 4;        // the most hazards in any `crowd_span` columns
  int crowd_span = 16;
  int bonus_spacing = 8;  // the least distance between bonuses
  ContentSet bonuses;     // what counts as one
  int section = 16;       // the length of a segment that difficulty is shared out to
  int detour_depth = 6;   // the least way from the route to a detour's switch
  int block = 1;          // the side of the blocks that the game builds its levels from
};

/// A class of which a room may hold only so many.
struct RoomLimit {
  std::string name;
  ContentSet members;
  int most = 0;
  int margin = 0;  // columns at each side in which none is added
};

/// For a game whose levels are made of rooms of one size.
struct RoomRules {
  int width = 0;
  int height = 0;
  int most = 0;
  bool exit_apart = false;  // the start and the exit cannot share a room
  std::vector<RoomLimit> limits;
};

/// One way for the player to be at rest. Each match is a vertex.
struct Stance {
  std::vector<Pattern> patterns;
  std::optional<ClassId> plane;  // if it has a name, by which rules can ask for it
  int every = 1;                 // it holds only in every so many columns,
  int first = 0;                 // from this one on
};

/// A game file and its rule files, checked and compiled.
struct Game {
  std::string name;
  std::string title;
  std::filesystem::path file;
  std::vector<std::string> bases;  // the games that it extends
  Warnings warnings;               // about its files
  Legend legend;
  ClassTable classes;
  Outside outside;
  std::array<bool, 4> wraps{};  // for each `Side`: whether it leads to the opposite one
  double tick = 1;              // seconds

  Size body;  // the cells that the standing player is drawn over
  std::vector<Stance> standing;
  ClassId open{};     // the body can be in it
  ClassId falling{};  // a fall goes through it
  ClassId floor{};
  ClassId deadly{};
  std::optional<ClassId> slopes;     // floors that are walked up
  std::optional<ClassId> footholds;  // entities that can be stood on
  Offset floor_at{0, 1};             // where a standing cell's floor is: below it, or in the cell itself
  int fatal_fall = 0;                // rows; 0 if no fall is fatal by its height alone
  int safe_fall = 0;                 // rows from its highest point that a move may drop; 0 for any number
  Endpoint start;
  ExitRule exit;
  std::optional<Motion> motion;
  std::optional<LockRules> locks;
  std::optional<RoomRules> rooms;
  std::optional<BandRules> bands;
  MapRules map;
  std::vector<StructurePart> structures;
  Placement placement;
  Pace pace;
  int merge_span = 4;  // junctions of one surface this few steps apart are one vertex
  int merge_nook = 2;  // and so is an end of it that is this short

  std::vector<MoveCosts> costs;
  std::vector<MoveRule> move_rules;
  std::vector<MergeRule> merge_rules;
  std::vector<HazardRule> hazard_rules;
  std::vector<EditRule> edit_rules;

  /// The classes that moves depend on: an edit that keeps a cell in the same ones leaves the graph as it is.
  std::vector<ClassId> terrain_classes;
  /// Likewise for the hazards.
  std::vector<ClassId> hazard_classes;
  std::vector<bool> items;  // for each thing of the legend, whether it is one
  /// The area around an anchor that the rules' pictures look at.
  Area reach;
  std::size_t pattern_cells = 0;  // in all pictures, expanded
  bool stretches = false;         // whether any pattern repeats without end

  /// Whether what a cell holds can be the start of a wire, or its end. The exit can be an end too.
  bool is_switch(Content content) const;
  bool is_gate(Content content) const;
  /// Whether the cell is in the level, and its tile alone is of the class.
  bool has_tile(ClassId wanted, const Level& level, Cell cell) const;
  /// Whether there is a switch in the cell, be it on top of terrain.
  bool has_switch(const Level& level, Cell cell) const;
  /// What a hazard costs that is found in a cell with this in it; nothing if there is none.
  std::optional<Cost> hazard_cost(Content content) const;
  /// Whether it is a tile that can share a cell with terrain, since no move can tell it from an empty one.
  bool is_item(Symbol symbol) const;
  /// Whether it is a gate, or something that a key opens.
  bool is_barrier(Content content) const;
  /// Whether it is a switch, a key or a pick-up that works a counter.
  bool is_opener(Content content) const;
  /// Whether the player can neither be in it nor dies of it.
  bool is_wall(Content content) const;
  /// Whether a wire can end at a cell: at a gate, the exit or the exit's own tile.
  bool can_end_a_wire(Symbol tile, std::optional<Symbol> entity) const;
  /// Whether a cell with this in it lets the player take up the named stance there.
  bool gives_stance(std::string_view stance_name, Content content) const;
  /// Whether an entity's symbol marks the start or the exit.
  bool is_endpoint(Symbol symbol) const;

  /// Compiled on first use, since most runs need only one tier. Safe to call from several threads.
  const Moves& moves(Tier tier) const;
  /// Likewise. The game must have a motion.
  const FlightSet& flights(Daring daring) const;
  /// Whether it has moves that are flown through each level anew.
  bool has_flights() const;
  /// Whether keys, switches and exits are touched in flight.
  bool touches_in_air() const { return motion && (motion->is_general || has_flights()); }

 private:
  template <typename Value>
  struct Once {
    std::once_flag flag;
    Value value;
  };
  struct Compiled {
    std::array<Once<Moves>, 2> moves;
    std::array<Once<std::shared_ptr<const FlightSet>>, 3> flights;
  };
  std::unique_ptr<Compiled> compiled_ = std::make_unique<Compiled>();
};

/// Loads a built-in game by name, or any game by the path of its file.
Game load_game(const std::string& name_or_path);

}  // namespace levelwright
