#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/archive.hpp"

namespace levelwright::xrick {

inline constexpr int kColumns = 32;  // of every submap
inline constexpr int kBlockSide = 4;
inline constexpr int kBlocksAcross = kColumns / kBlockSide;
inline constexpr int kBandRows = 8;
inline constexpr int kEnd = 255;  // ends a list of marks or connectors; as a target, it ends the map

/// Where an entity is placed.
struct Mark {
  int band = 0;  // a row, and a multiple of 8
  int entity = 0;
  int flags = 0;
  int place = 0;    // column << 3 | row within the band
  int trigger = 0;  // likewise, its box's corner; for a guard, the length of his patrol << 3

  friend bool operator==(const Mark&, const Mark&) = default;
};

/// A way out of a submap. A row is the top of a doorway of four.
struct Connector {
  int index = 0;  // in the table
  bool leaves_left = false;
  int row_out = 0;
  int target = 0;
  int row_in = 0;
};

/// The ten files that hold the game's levels.
class Tables {
 public:
  /// In the order of their resource ids.
  enum class File : std::uint8_t {
    entdata,
    sprseq,
    mvstep,
    maps,
    submaps,
    connect,
    bnums,
    blocks,
    marks,
    eflgc
  };
  enum SubmapField : std::uint8_t { page, first_bnum, first_connector, first_mark };
  enum MapField : std::uint8_t { start_x, start_y, window_row, first_submap };

  /// From the members whose names start with `folder`. `where` names the data in messages.
  Tables(const Members& members, const std::string& folder, std::string where);
  /// From what `joined` gave.
  static Tables from_joined(std::string_view bytes, const std::string& where);

  Members files(const std::string& folder) const;
  /// The ten files, end to end.
  std::string joined() const;

  [[noreturn]] void fail(File file, std::string_view message) const;

  int count(File file) const;
  /// Throws if there is no such record: the game itself never checks.
  std::string_view record(File file, int index) const;
  /// A byte, or in `maps` and `submaps` a word.
  int get(File file, int index, int field = 0) const;
  void set(File file, int index, int field, int value);
  /// Puts `records` in place of `old_count` from `index` on.
  void replace(File file, int index, int old_count, std::string_view records);

  std::vector<Mark> marks(int submap) const;
  void set_marks(int submap, const std::vector<Mark>& marks);
  std::vector<Connector> connectors(int submap) const;
  /// The map that a submap belongs to, from 0.
  int map_of(int submap) const;

 private:
  static constexpr std::size_t kFiles = 10;

  std::string file_bytes(std::size_t file) const;
  void read(std::size_t file, std::string_view bytes);

  std::string where_;
  std::array<std::string, kFiles> records_;
};

}  // namespace levelwright::xrick
