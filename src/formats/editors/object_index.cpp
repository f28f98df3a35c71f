#include "formats/editors/object_index.hpp"

#include <fmt/format.h>

#include <functional>

#include "formats/editors/meaning.hpp"
#include "support/text.hpp"

namespace levelwright {

std::string label_of(const Traits& traits, const std::string& key, const Drawing& drawing) {
  if (key == "name" && !traits.name.empty()) return traits.name;
  for (const auto& [name, value] : traits.properties) {
    if (is_same_name(key, name, drawing)) return value;
  }
  return "";
}

void warn_of_object(const MapObject& object, const std::string& fault, Reading& reading) {
  constexpr std::size_t kMostWarnings = 50;  // finding a place reads the file up to there
  Warnings& warnings = reading.warnings;
  if (warnings.size() == kMostWarnings)
    warnings.push_back(
        located({reading.level.origin.file}, "more objects have such faults; mend these first"));
  if (warnings.size() > kMostWarnings) return;
  std::string title = object.traits.type.empty() ? "object" : object.traits.type;
  if (!object.traits.name.empty()) title += fmt::format(" \"{}\"", object.traits.name);
  if (!object.id.empty()) title += fmt::format(" (id {})", object.id);
  warnings.push_back(located(object.node ? object.node->place() : Place{reading.level.origin.file},
                             fmt::format("the {} {}", title, fault)));
}

ObjectIndex::ObjectIndex(const Drawing& drawing, const Reading& reading, const Game& game)
    : drawing_(drawing) {
  for (const MapLayer& layer : drawing.layers) {
    for (const MapObject& object : layer.objects) {
      if (!object.id.empty()) by_id_.try_emplace(object.id, &object);
      if (const std::string name = label_of(object.traits, "name", drawing); !name.empty())
        by_name_[name].push_back(&object);
    }
  }
  for (const MapPart& part : reading.objects) {
    if (game.is_opener(game.legend.content(part.symbol))) openers_.insert(part.object);
  }
}

const MapObject* ObjectIndex::called(const std::string& name, const MapObject& asker, bool wants_line) const {
  const auto named = by_name_.find(name);
  if (named == by_name_.end()) {
    // Older maps have no references, and keep an id in a number.
    if (by_id_.contains(name)) return by_id_.at(name);
    const auto is_alike = [&](const auto& entry) { return lower_case(entry.first) == lower_case(name); };
    const auto alike =
        by_name_.size() < 1000 ? std::find_if(by_name_.begin(), by_name_.end(), is_alike) : by_name_.end();
    throw FixtureFault(fmt::format(
        "names \"{}\", and nothing in this map is called that; {}", name,
        alike != by_name_.end() ? fmt::format("did you mean \"{}\"?", alike->first) : "correct the name"));
  }
  std::vector<const MapObject*> found = named->second;
  const auto prefer = [&](const auto& is_better) {
    if (std::any_of(found.begin(), found.end(), is_better)) std::erase_if(found, std::not_fn(is_better));
  };
  prefer([&](const MapObject* other) { return other != &asker; });
  prefer([&](const MapObject* other) {
    return wants_line ? other->is_path() : other->traits.type == asker.traits.type;
  });
  if (found.size() > 1)
    throw FixtureFault(
        fmt::format("names \"{}\", and {} objects are called that; rename all but one", name, found.size()));
  return found[0];
}

Destination ObjectIndex::destination_of(const MapObject& object, const std::string& key,
                                        bool wants_line) const {
  const auto is_asked_for = [&](const std::string& field) {
    return key.empty() || is_same_name(key, field, drawing_);
  };
  Destination found;
  bool is_reference = false;
  bool is_broken = false;
  for (const ObjectLink& link : object.links) {
    if (!is_asked_for(link.field)) continue;
    is_reference = true;
    const auto target = by_id_.find(link.id);
    is_broken = is_broken || (target == by_id_.end() && !link.id.empty());
    if (target == by_id_.end() || (key.empty() && openers_.contains(target->second))) continue;
    if (found.object == nullptr || (wants_line && !found.object->is_path() && target->second->is_path()))
      found.object = target->second;
  }
  for (const ObjectPoint& point : object.points) {
    if (is_asked_for(point.field) && (found.points.empty() || found.points[0].field == point.field))
      found.points.push_back(point);
  }
  if (!found.empty()) return found;
  if (is_broken) throw FixtureFault("refers to an object that is not in this level; pick one that is");
  const std::string name = key.empty() || is_reference ? "" : label_of(object.traits, key, drawing_);
  return {name.empty() ? nullptr : called(name, object, wants_line)};
}

}  // namespace levelwright
