#pragma once

#include <map>

#include "formats/editors/reading.hpp"

// How the objects of a map find one another, and what is said when they do not.

namespace levelwright {

/// The value of a property; for "name", the object's own name if it has one. Empty if there is none.
std::string label_of(const Traits& traits, const std::string& key, const Drawing& drawing);

/// Adds a warning at the object's place. `fault` goes on from its title, as in "the Lift 3 has no path".
void warn_of_object(const MapObject& object, const std::string& fault, Reading& reading);

/// Why an object gives no mover, teleporter or way. It completes a sentence that starts with the object.
class FixtureFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Where an object leads: to another one, or to cells. It may be neither.
struct Destination {
  const MapObject* object = nullptr;
  std::vector<ObjectPoint> points = {};

  bool empty() const { return object == nullptr && points.empty(); }
};

class ObjectIndex {
 public:
  /// The drawing must outlive it.
  ObjectIndex(const Drawing& drawing, const Reading& reading, const Game& game);

  /// By the property `key`, which is a reference, holds points, or has a name. With no key, by any reference
  /// or points. Of several objects it takes a line if `wants_line`, and else one of the same class. Throws a
  /// `FixtureFault` if what is asked for is not there.
  Destination destination_of(const MapObject& object, const std::string& key, bool wants_line) const;

 private:
  const MapObject* called(const std::string& name, const MapObject& asker, bool wants_line) const;

  const Drawing& drawing_;
  std::map<std::string, const MapObject*> by_id_;
  std::map<std::string, std::vector<const MapObject*>> by_name_;
  std::set<const MapObject*> openers_;  // a reference to one of these says what works the thing
};

}  // namespace levelwright
