#pragma once

#include "formats/editors/changes.hpp"
#include "formats/editors/reading.hpp"

namespace levelwright {

/// Takes the parts of a map out of some of their cells: whole if it can, else by cutting them.
class Removal {
 public:
  /// All must outlive it.
  Removal(const Reading& reading, const Drawing& drawing, MapChanges& changes);

  /// Of the cells that the reading was asked about.
  std::vector<const MapPart*> parts_at(Cell cell) const;
  void clear(const MapPart& part, Cell cell);
  /// Returns the cells that keep something which was to be cleared.
  std::set<Cell> finish();

  /// Adds one that changes nothing, if there is none yet.
  Alteration& alteration_of(const MapObject& object);
  /// What the field is to refer to, starting from what it does.
  std::vector<LinkEnd>& links_of(const MapObject& object, const std::string& field);

 private:
  bool take_out(const MapPart& part, const std::set<Cell>& cleared);
  void cut(const MapPart& part, std::set<Cell> kept);
  void unlink_what_is_gone();

  const Reading& reading_;
  const Drawing& drawing_;
  MapChanges& changes_;
  std::vector<const MapPart*> parts_;
  std::multimap<Cell, const MapPart*> by_cell_;
  std::map<const MapPart*, std::set<Cell>> cleared_;
};

}  // namespace levelwright
