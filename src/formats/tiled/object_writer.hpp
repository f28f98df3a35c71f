#pragma once

#include "formats/tiled/map.hpp"
#include "formats/tiled/objects.hpp"

namespace levelwright::tiled {

/// Writes new and altered objects as one map spells them.
class ObjectWriter {
 public:
  /// Additions get the ids from `first_id` on.
  ObjectWriter(const Map& map, int first_id);

  const Dialect& dialect() const { return dialect_; }
  std::string written(std::string_view element, const OrderedJson& value) const;

  /// `shift` is the offset of the layer that it goes on.
  NewItem text_of(const Addition& addition, std::size_t index, Point shift) const;
  /// Of one whose model is in no map.
  OrderedJson made_anew(const Addition& addition, std::size_t index, Point shift) const;
  /// `splices` are of the object's own document. `shift` is by how much more its layer is offset than it was.
  void alter(const MapObject& object, const std::optional<Box>& box, Point shift, const NewLinks& links,
             Splices& splices) const;

 private:
  void relink(const MapObject& object, const NewLinks& links, Splices& splices) const;
  void append_properties(const Node& object, const OrderedJson& more, Splices& splices) const;

  const Map& map_;
  int first_id_;
  Dialect dialect_;
};

}  // namespace levelwright::tiled
