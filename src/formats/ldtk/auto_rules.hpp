#pragma once

#include "formats/ldtk/project.hpp"

namespace levelwright::ldtk {

/// One tile that a rule paints.
struct AutoTile {
  int rule = 0;  // its uid
  int id = 0;
  unsigned flips = 0;
  Point place;
  double opacity = 1;

  friend bool operator==(const AutoTile&, const AutoTile&) = default;
};

/// The rules that paint one layer of one level from an IntGrid. Games draw the tiles that were saved, so an
/// edit has to bring those up to date.
class AutoRules {
 public:
  /// `layer` is an instance, and has a definition and a tileset.
  AutoRules(const Project& project, const ProjectLevel& level, const Node& layer);

  /// How far from a cell the rules look.
  int reach() const;
  /// The later a rule comes, the lower its tiles are drawn.
  std::size_t rank_of(int rule) const;
  /// The first rule's first. Perlin noise is not worked out: it allows a rule only where `painted_by` has it.
  std::vector<AutoTile> tiles_at(Cell cell, const Grid<int>& values, const std::set<int>& painted_by) const;

 private:
  struct Rule {
    Node node;
    int uid = 0;
    int size = 1;
    std::vector<int> pattern = {};
    std::vector<std::vector<int>> choices = {};  // of tiles; several make a stamp
  };

  static bool is_on_its_beat(const Node& rule, Cell cell);
  bool is_met(int wanted, int value) const;
  bool matches(const Rule& rule, Cell cell, unsigned flips, const Grid<int>& values) const;
  void paint(const Rule& rule, Cell cell, unsigned flips, std::vector<AutoTile>& tiles) const;
  bool hides_the_rest(const Rule& rule, std::span<const AutoTile> own) const;

  Node definition_;
  Node tileset_;
  double seed_;
  std::string opaque_;         // "1" for each tile that is
  std::map<int, int> groups_;  // by value
  std::set<Cell> covered_;     // by a layer that takes this one's place
  std::vector<Rule> rules_;
};

/// The top left corner of a tile in its tileset's image.
Point source_of_tile(const Node& tileset, int id);

}  // namespace levelwright::ldtk
