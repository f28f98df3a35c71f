#pragma once

#include <functional>
#include <mutex>

#include "formats/editors/drawing.hpp"
#include "formats/format.hpp"

namespace levelwright {

struct MapChanges;

/// Where a file is being written to, if it is; both paths are as the user would give them.
using NewPlace = std::function<std::optional<std::string>(const std::string& path)>;

/// A level editor's file, parsed, with the files that it needs. Levels are given by their index. Safe to use
/// from several threads.
class MapFile {
 public:
  MapFile() = default;
  MapFile(const MapFile&) = delete;
  MapFile& operator=(const MapFile&) = delete;
  virtual ~MapFile() = default;

  virtual std::string_view format() const = 0;
  virtual const std::string& path() const = 0;
  virtual Notes properties() const = 0;
  /// They all differ. A file that can hold only one level has one that is empty.
  virtual std::vector<std::string> level_names() const = 0;
  /// Throws with a list if there is none such.
  virtual std::size_t find_level(const std::optional<std::string>& pick) const = 0;
  /// It refers to the file.
  virtual std::shared_ptr<const Drawing> draw(std::size_t level, Warnings& warnings) const = 0;
  /// The folders of the project that it is part of.
  virtual std::vector<std::string> project_folders() const { return {}; }

  /// Nothing if the layer cannot have that tile.
  virtual std::optional<Traits> tile_on(const MapLayer& layer, const TileRef& tile) const = 0;
  /// The tiles or values that the layer can have and of which something is said, and those with these ids.
  virtual std::vector<TileRef> defined_tiles(const MapLayer& layer, const std::vector<int>& ids) const = 0;
  /// One object for each definition, standing at the origin. Those of `templates` that it can use count too.
  virtual std::vector<MapObject> defined_objects(std::size_t level,
                                                 const std::vector<std::string>& templates) const = 0;
  /// Whether the layer can take a copy of an object of this or another file, with no new definition.
  virtual bool can_take(const MapLayer& layer, const MapObject& object) const = 0;

  /// The file with the changes spliced in, still in its place. All else stays byte for byte.
  virtual Source patched(std::size_t level, const Drawing& drawing, const MapChanges& changes) const = 0;
  /// The file as it is to be written to `path`, so that it finds what it refers to from there.
  virtual Package moved_to(const std::string& path, const NewPlace& new_place) const = 0;
};

/// The map that a level came from.
struct MapOrigin {
  std::shared_ptr<const MapFile> file;
  std::size_t level = 0;
  std::shared_ptr<const Drawing> drawing;
  Level seen;  // what was made of it then. Only what differs from this is written.
  std::set<const MapRule*> rules_used = {};
};

/// What holds for all the maps that one command writes.
struct MapRun {
  std::optional<Writing> writing;  // in place of the game file's
  NewPlace new_place;

  std::mutex mutex;
  std::map<std::string, std::shared_ptr<const MapFile>> neighbours;  // by path; null if it is no map
  std::map<std::string, std::vector<std::string>> listings;          // by folder
};

}  // namespace levelwright
