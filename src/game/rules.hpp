#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/exchange.hpp"
#include "game/flight_rule.hpp"
#include "game/motion.hpp"
#include "pattern/pattern.hpp"
#include "support/error.hpp"

namespace levelwright {

/// `normal` is what a decent player does reliably; `expert` adds moves up to the engine's limit.
enum class Tier : std::uint8_t { normal, expert };

/// A small level that a rule must, or must not, apply to.
struct Example {
  Place place;
  std::string grid;
  bool applies = true;
  std::string result = {};  // of an edit, if given
};

/// What every rule has.
struct Rule {
  std::string name;
  Place place;
  std::vector<Pattern> patterns;
  std::vector<Example> examples;
};

/// The price of one kind of move, in difficulty points. `strain` is the share of the best jump that a move
/// needs, from 0 to 1.
struct MoveCosts {
  std::string kind;
  double base = 0;
  double strain = 0;           // times strain squared
  double over_pit = 0;         // if a slip kills
  double strain_over_pit = 0;  // if so, times strain squared
  double narrow = 0;           // if so, for each end on a ledge of one cell; half for two cells
  double pit_width = 0;        // if so, for each column between its ends
};

struct MoveRule : Rule {
  std::size_t kind = 0;  // index into the game's costs
  Tier tier = Tier::normal;
  double cost = 0;           // on top of its kind's
  double time = 0;           // ticks; an arc's flight is added
  double time_per_cell = 0;  // ticks for each column and row between A and B
  std::string sweeps;        // the characters of the cells that the body passes through
  std::string treads;        // and of those, besides A and B, that it needs to stand on
  std::string breaks;        // and of those in which it knocks out a loose floor
  int damage = 0;            // life points
  bool from_air = false;     // whether a picture is for a start that has no floor
  bool hops = false;         // whether an arc also joins cells of one unbroken floor
  std::vector<Condition> needs;
  std::optional<ArcFamily> arc;
  std::optional<FlightRule> flight;
};

struct MergeRule : Rule {
  enum class Into : std::uint8_t { surface, vertex };
  Into into = Into::surface;
};

/// The cells in which a hazard can meet the player. All lengths are in cells.
struct ZoneShape {
  int walks = 0;         // each way from where it lands; 0 for one that stays put
  bool patrols = false;  // it surely passes each of its columns, so the player can wait for it there
  bool leaves_ledges = true;
  int height = 1;  // open rows that a walker needs
  int left = 0;    // the box of one that stays put
  int right = 0;
  int below = 0;
  int above = 0;  // the air from which the player comes down on it
};

struct HazardRule : Rule {
  double cost = 0;
  double confined = 0;    // share added when walls, ledges and ceilings leave a walker no room at all
  double at_landing = 0;  // share that a move over a pit pays when it lands with this walker just ahead
  bool once = false;      // once passed it is gone, so coming back is free
  double cycle = 0;  // seconds for which a trap is harmless, and then deadly, in play; 0 if it is not timed
  ZoneShape zone;
};

enum class Effect : std::uint8_t {
  harder,
  easier,
  bonus,
  add_switch,
  add_gate,
  repair,
  place_start,
  place_exit
};

/// What an edit does to the cells drawn with one character.
struct Put {
  enum class Action : std::uint8_t { place, remove_entity, copy_tile };

  char letter = 0;
  Action action = Action::place;
  std::size_t thing = 0;  // for `place`: index into the legend
  Offset source = {};     // for `copy_tile`: from each such cell, before mirroring
};

struct EditRule : Rule {
  std::string kind;  // groups rules in reports, such as "add_enemy"
  std::string like;  // the rule that it is a variant of, and is left out with; or empty
  Effect effect = Effect::harder;
  double weight = 1;          // 0: used only to land on the target exactly
  bool on_layer = true;       // whether it is made when a map's additions go on a layer of ours
  bool in_dead_ends = false;  // where a bonus goes
  bool on_optional = false;
  char wired = 'A';  // of a switch or gate: the character of the cell that the wire is joined to
  int align = 1;     // its A lies in a column and a row that are multiples of this
  std::vector<Put> puts;
};

/// For an edit that no rule file describes.
inline EditRule built_in_rule(std::string name, std::string kind, Effect effect) {
  EditRule rule;
  rule.name = std::move(name);
  rule.kind = std::move(kind);
  rule.effect = effect;
  return rule;
}

}  // namespace levelwright
