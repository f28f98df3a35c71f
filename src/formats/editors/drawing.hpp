#pragma once

#include <string>
#include <vector>

#include "formats/editors/document.hpp"
#include "level/level.hpp"

// What a level editor's map holds, whichever editor made it. Lengths are in pixels.

namespace levelwright {

/// The layer that additions go on, unless they are written natively. What is there wins over all else.
inline constexpr const char* kOwnLayer = "Levelwright";
/// The layer in which the Tiled extension leaves its remarks. It is never read.
inline constexpr const char* kRemarksLayer = "Levelwright check";
/// Starts the names of the properties of a map that Levelwright has written from scratch.
inline constexpr std::string_view kOwnProperty = "levelwright.";

struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point, Point) = default;
};

struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  double width() const { return right - left; }
  double height() const { return bottom - top; }
  Box moved(Point by) const { return {left + by.x, top + by.y, right + by.x, bottom + by.y}; }
};

/// A polygon, or a line.
struct Outline {
  std::vector<Point> points;
  bool is_line = false;
};

/// One of a tile's collision shapes.
struct Collider {
  Outline outline;
  std::string type = {};
  Notes properties = {};
};

/// A tile or an IntGrid value, in terms that hold in all maps of a game.
struct TileRef {
  static constexpr unsigned kSideways = 1;
  static constexpr unsigned kUpsideDown = 2;
  static constexpr unsigned kDiagonally = 4;

  std::string sheet;  // what its tileset is known by; empty for a value
  int id = 0;
  unsigned flips = 0;

  friend auto operator<=>(const TileRef&, const TileRef&) = default;
};

/// What a game file can ask of a tile or an object.
struct Traits {
  std::string tileset = {};
  std::optional<int> id = {};  // of a tile within its tileset, or an IntGrid's value
  std::string type = {};
  std::string name = {};
  Notes properties = {};  // one that has several values comes once for each; a member is "outer.inner"
  std::vector<std::string> more_types = {};  // further tags of a tile, and the class of its tileset
  std::vector<std::string> tags = {};        // of an entity, or the group of a value
  std::vector<Collider> collision = {};      // in a kind of tile, from the bottom left corner of its cell
  std::optional<Box> extent = {};            // likewise, if it is not drawn over just its cell
  std::optional<TileRef> tile = {};
  bool is_text = false;
  bool is_point = false;
};

/// A reference from one object to another, or the room for one.
struct ObjectLink {
  std::string field;
  std::string id;                   // empty if it is not set
  std::optional<Node> holder = {};  // its value is under `key` of this
  std::string key = {};
  std::vector<std::string> allowed_types = {};  // empty for any
  bool is_guess = false;                        // the file does not say that the number is a reference
};

/// A cell that a field of an entity points at.
struct ObjectPoint {
  std::string field;
  Box cell;
  Point offset;  // from the entity's own cell
};

struct MapObject {
  std::string id;  // empty in old maps
  Traits traits;
  Outline outline;
  std::vector<ObjectLink> links = {};
  std::optional<Node> node = {};         // none for one that is only defined, and is in no map
  std::string template_file = {};        // of such a one
  std::optional<std::size_t> most = {};  // that this level may hold of its class
  bool is_resizable = false;             // it is an upright rectangle that can have any size
  bool is_visible = true;
  bool is_referred_to = false;
  bool is_needed_elsewhere = false;  // by something that is no object of this level
  bool is_polygon = false;
  std::vector<ObjectPoint> points = {};

  bool is_path() const { return outline.is_line || is_polygon; }
};

/// A rectangle of a layer's tiles. Those of tiles that are stacked overlap.
struct Chunk {
  Cell first;
  Grid<std::uint32_t> kinds;  // indexes into `Drawing::kinds`
  std::size_t offset = 0;     // of what holds its data
  std::string encoding = {};
  std::string compression = {};

  Area area() const { return {first, first + (kinds.area().last - Cell{})}; }
};

struct MapLayer {
  /// The last two are painted by the editor's rules: on an IntGrid, or on a layer of their own.
  enum class Sort : std::uint8_t { objects, tiles, values, tiles_of_values, auto_tiles };

  std::string name;
  Sort sort = Sort::objects;
  std::vector<std::string> groups = {};
  std::vector<std::string> types = {};  // its class, and those of its groups
  Notes properties = {};                // with those of its groups
  Point shift = {};
  Point tile_size = {};
  bool is_visible = true;
  bool has_parallax = false;
  std::optional<Node> node = {};
  std::vector<Chunk> chunks = {};
  std::vector<MapObject> objects = {};

  bool is_automatic() const { return sort == Sort::tiles_of_values || sort == Sort::auto_tiles; }
  bool can_be_painted() const { return sort == Sort::tiles || sort == Sort::values; }

  /// Calls `visit` with the cell and the kind of each tile.
  template <typename Visit>
  void for_each_tile(Visit visit) const {
    for (const Chunk& chunk : chunks) {
      for_each_cell(chunk.kinds.area(), [&](Cell within) {
        if (chunk.kinds[within] != 0) visit(chunk.first + (within - Cell{}), chunk.kinds[within]);
      });
    }
  }
};

/// A tile of a terrain set, as one of that set's terrains sees it.
struct TerrainTile {
  TileRef tile;
  int terrain = 0;      // numbered through all sets
  unsigned joined = 0;  // a bit for each neighbour that it takes for the same terrain, clockwise from above
};

struct Drawing {
  std::string file;
  Box bounds;
  Point tile_size;
  Notes properties;
  std::vector<Traits> kinds{1};  // of tile; the first is none
  std::vector<MapLayer> layers;
  std::vector<TerrainTile> terrain_tiles = {};
  bool is_infinite = false;
  bool is_in_a_world = false;    // so the cells that a game file gives may be for another map
  bool has_identifiers = false;  // its names have "_" for all but letters and digits
  std::optional<InputError> unread_defaults = {};  // why properties may lack the defaults of their classes
  std::string name = {};                           // of a level in a project, or else the file's stem
};

inline const std::string* find_note(const Notes& notes, std::string_view name) {
  for (const auto& [key, value] : notes) {
    if (key == name) return &value;
  }
  return nullptr;
}

inline Outline outline_of(const Box& box) {
  return {{{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}}};
}

inline Outline moved(Outline outline, Point by) {
  for (Point& point : outline.points) point = {point.x + by.x, point.y + by.y};
  return outline;
}

}  // namespace levelwright
