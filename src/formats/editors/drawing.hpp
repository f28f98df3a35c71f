#pragma once

#include <string>
#include <vector>

#include "level/level.hpp"
#include "support/error.hpp"

// What a level editor's map holds, whichever editor made it. Lengths are in pixels.

namespace levelwright {

/// The layer that additions go on. What is there wins over all else.
inline constexpr const char* kOwnLayer = "Levelwright";
/// The layer in which the Tiled extension leaves its remarks. It is never read.
inline constexpr const char* kRemarksLayer = "Levelwright check";
/// Starts the names of the properties of a map that Levelwright has written from scratch.
inline constexpr std::string_view kOwnProperty = "levelwright.";

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  double width() const { return right - left; }
  double height() const { return bottom - top; }
};

/// A polygon, or a line. A point is a polygon with one corner.
struct Outline {
  std::vector<Point> points;
  bool is_line = false;
};

/// What a game file can ask of a tile or an object.
struct Traits {
  std::string tileset = {};
  std::optional<int> id = {};  // of a tile within its tileset, or an IntGrid's value
  std::string type = {};
  std::string name = {};
  Notes properties = {};
  std::vector<Outline> collision = {};  // in a kind of tile, from the bottom left corner of its cell
  std::uint32_t gid = 0;                // by which the map can place this tile; 0 if it cannot
};

struct MapObject {
  std::string id;  // empty in old maps
  Traits traits;
  Outline outline;
  std::vector<std::string> targets = {};  // the ids that it refers to
  bool must_stay = false;                 // removing it would leave something pointing at nothing
  std::size_t offset = 0;                 // in its file's text
};

/// A rectangle of a layer's tiles.
struct Chunk {
  Cell first;
  Grid<std::uint32_t> kinds;  // indexes into `Drawing::kinds`
  std::size_t offset = 0;     // of what holds its data
  std::string encoding = {};
  std::string compression = {};
};

struct MapLayer {
  std::string name;
  std::vector<std::string> groups = {};
  Point shift = {};
  Point tile_size = {};
  bool can_erase = false;  // whether taking a tile out leaves the map whole
  std::vector<Chunk> chunks = {};
  std::vector<MapObject> objects = {};
};

struct Drawing {
  std::string file;
  Box bounds;
  Point tile_size;
  Notes properties;
  std::vector<Traits> kinds{1};  // of tile; the first is none
  std::vector<MapLayer> layers;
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

}  // namespace levelwright
