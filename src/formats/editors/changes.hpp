#pragma once

#include <map>
#include <set>

#include "formats/editors/drawing.hpp"

// What has to be done to a map for it to read as an edited level. Layers are given by their index.

namespace levelwright {

/// An object that the map has, or one that is added.
struct LinkEnd {
  std::string id = {};
  std::optional<std::size_t> addition = {};

  friend bool operator==(const LinkEnd&, const LinkEnd&) = default;
};

/// All that each of these fields is to refer to.
using NewLinks = std::map<std::string, std::vector<LinkEnd>>;

/// The name, or the value of a property, by which a game wires its objects.
struct WireLabel {
  std::string key;
  std::string value;
};

struct Addition {
  MapObject model;  // its text is copied if it has any, and else it is made from its traits
  Box box;          // around it
  std::optional<std::size_t> layer = {};  // none for our own
  Point model_shift = {};                 // of the layer that the model is on
  NewLinks links = {};
  bool is_guess = false;   // only a line of the game file tells of its form
  bool is_entity = false;  // these two are for a definition that our own layer needs
  std::uint32_t colour = 0;
  std::optional<WireLabel> label = {};  // in place of the model's
};

struct Alteration {
  const MapObject* object = nullptr;
  std::optional<Box> box = {};
  NewLinks links = {};
};

struct TileChange {
  std::size_t layer = 0;
  Cell cell;  // in the layer's own grid
  std::optional<TileRef> tile;
};

/// An object that is put back as it was written.
struct Restoration {
  std::size_t layer = 0;
  std::size_t before = 0;  // the index of the object that it goes in front of
  std::string text;
};

struct MapChanges {
  Frame frame;
  std::vector<Addition> additions = {};
  std::vector<Alteration> alterations = {};
  std::set<const MapObject*> removed = {};
  std::vector<TileChange> tiles = {};
  std::vector<Restoration> restorations = {};
  std::vector<Cell> undrawn = {};  // cells of the level whose terrain changes while their picture does not

  bool empty() const {
    return additions.empty() && alterations.empty() && removed.empty() && tiles.empty() &&
           restorations.empty();
  }

  /// The offsets of those of the layer's objects that are removed.
  std::set<std::size_t> removed_from(const MapLayer& layer) const {
    std::set<std::size_t> offsets;
    for (const MapObject& object : layer.objects) {
      if (removed.contains(&object)) offsets.insert(object.node.value().offset());
    }
    return offsets;
  }
};

}  // namespace levelwright
