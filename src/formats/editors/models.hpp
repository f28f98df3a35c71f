#pragma once

#include "formats/editors/neighbours.hpp"

// The objects that new ones are copies of.

namespace levelwright {

/// What something rests on.
enum class Posture : std::uint8_t { floor, ceiling, left_wall, right_wall, nothing };

Posture posture_in(const Level& level, const Area& area, const Game& game);

struct ObjectModel {
  /// An object that the model refers to, such as its path. Each copy gets its own.
  struct Attendant {
    std::string field;
    MapObject object;
    std::size_t layer = 0;
    Point shift;
  };

  MapObject object;
  std::size_t layer = 0;  // in the map that is written
  Point shift;            // of the layer that it is on in its own map
  Box cells;              // that it takes there
  Size size;
  Posture posture = Posture::floor;
  bool is_own = false;                         // it is in the map that is written
  std::size_t likes = 0;                       // objects of the same form, in all maps
  std::vector<std::string> wired_fields = {};  // which a copy has empty until it is wired
  std::vector<Attendant> attendants = {};
  bool is_guess = false;  // only a line of the game file tells of it
  bool is_shown = true;   // a hidden one may be a draft
};

/// For each symbol, the best first.
using ObjectModels = std::map<Symbol, std::vector<ObjectModel>>;

/// How a switch and its gate know each other.
struct Linking {
  bool is_held_by_gate = false;
  std::string field;
};

/// One for each form of object in the maps that the first of them can take.
ObjectModels models_in(const std::vector<ExampleMap>& maps, const Game& game);

/// For things that no map has: what the editor's definitions and templates give.
ObjectModels defined_models(const Neighbourhood& neighbourhood, std::size_t level, const Game& game);

/// Plain objects with the class, name and properties that the game file's lines ask for.
ObjectModels guessed_models(const ExampleMap& map, const Game& game);

/// As the maps do it, or else as a switch's or gate's empty field allows. Takes out of `models` the switches
/// and gates that cannot be linked so.
std::optional<Linking> settle_linking(const std::vector<ExampleMap>& maps, ObjectModels& models,
                                      const Game& game);

}  // namespace levelwright
