#pragma once

#include "formats/editors/map_file.hpp"

// Native additions look like the designer's own, so a file beside the map lists what each run changed.

namespace levelwright {

struct RecordedObject {
  std::string layer;
  std::size_t index = 0;  // among the objects of its layer
  std::string id;
  std::string title;  // its class, or else its name
  Point place;
  std::string text = {};  // of one that was removed
};

struct RecordedTile {
  std::string layer;
  std::size_t layer_index = 0;  // since names can repeat
  Cell cell;
  std::optional<TileRef> before;
  std::optional<TileRef> after;
};

/// What one run did to one level. An object that it changed is both removed and added.
struct RecordedRun {
  std::string level;
  std::vector<RecordedObject> added = {};
  std::vector<RecordedObject> removed = {};
  std::vector<RecordedTile> tiles = {};
  Point size = {};  // of the level, in pixels; none for an infinite map, whose cells keep their places

  bool empty() const { return added.empty() && removed.empty() && tiles.empty(); }
};

/// The earliest first.
using History = std::vector<RecordedRun>;

std::string history_path(const std::string& map);
/// Empty if the map has none.
History history_of(const std::string& map);
History read_history(const std::string& bytes, const std::string& file);
std::string write_history(const History& history);

/// What differs in one level of two versions of a file. Tiles that the editor's rules paint are left out.
RecordedRun run_between(const MapFile& before, const MapFile& after, std::size_t level);

struct Reversal {
  Source file;
  RecordedRun taken_back;
  RecordedRun left;  // changed, moved or deleted since
};

/// Takes back only what is still as the run left it. All else may be the designer's: ids are given out again
/// after an older map is restored, and cells move when a map is resized.
Reversal reversal_of(const MapFile& file, const RecordedRun& run);

}  // namespace levelwright
