#include "formats/worlds/passages_across.hpp"

#include "formats/editors/map_file.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/editors/passages.hpp"

namespace levelwright {
namespace {

struct WorldObject {
  const MapObject* object = nullptr;
  std::size_t map = 0;
  const MapRule* rule = nullptr;  // of a teleporter
  bool is_opener = false;
};

std::vector<WorldObject> objects_of_world(const WorldOrigin& origin, const Game& game) {
  std::vector<WorldObject> found;
  for (std::size_t map = 0; map < origin.parts.size(); ++map) {
    const Drawing& drawing = *origin.parts[map].level.origin.map->drawing;
    for (const MapLayer& layer : drawing.layers) {
      for (const MapObject& object : layer.objects) {
        const std::vector<MapMeaning> meanings = meanings_of(object.traits, layer, drawing, game);
        const bool is_teleporter = !meanings.empty() && meanings[0].fixture == FixtureKind::teleporter;
        const bool is_opener = !meanings.empty() && meanings[0].symbol != 0 &&
                               game.is_opener(game.legend.content(meanings[0].symbol));
        found.push_back({&object, map, is_teleporter ? meanings[0].rule : nullptr, is_opener});
      }
    }
  }
  return found;
}

/// The teleporters that lead out of their maps, with their rules, and the objects that they refer to.
std::vector<WorldObject> ends_across(const WorldOrigin& origin, const Game& game) {
  const std::vector<WorldObject> all = objects_of_world(origin, game);
  const Drawing& drawing = *origin.parts[0].level.origin.map->drawing;
  const auto pair_of = [&](const WorldObject& end) {
    const std::string& key = end.rule->teleporter.pair_by;
    return std::tuple(end.map, key, key.empty() ? "" : label_of(end.object->traits, key, drawing));
  };
  std::map<std::string, const WorldObject*> by_id;
  std::multiset<std::tuple<std::size_t, std::string, std::string>> pairs;
  for (const WorldObject& end : all) {
    if (origin.shares_ids() && !end.object->id.empty()) by_id.emplace(end.object->id, &end);
    if (end.rule != nullptr) pairs.insert(pair_of(end));
  }
  std::map<const WorldObject*, const MapRule*> ends;
  for (const WorldObject& end : all) {
    if (end.rule == nullptr) continue;
    const TeleporterRule& rule = end.rule->teleporter;
    if (!std::get<2>(pair_of(end)).empty() && pairs.count(pair_of(end)) == 1) ends[&end] = end.rule;
    std::vector<const WorldObject*> targets;
    for (const ObjectLink& link : end.object->links) {
      const bool is_asked_for =
          rule.pair_by.empty() && (rule.to.empty() || is_same_name(rule.to, link.field, drawing));
      // A reference to a switch or a key says what works it.
      if (is_asked_for && by_id.contains(link.id) && !by_id.at(link.id)->is_opener)
        targets.push_back(by_id.at(link.id));
    }
    const auto is_at_home = [&](const WorldObject* target) { return target->map == end.map; };
    if (targets.empty() || std::any_of(targets.begin(), targets.end(), is_at_home)) continue;
    ends[&end] = end.rule;
    ends.try_emplace(targets[0], nullptr);
  }
  std::vector<WorldObject> found;
  found.reserve(ends.size());
  for (const auto& [end, rule] : ends) found.push_back({end->object, end->map, rule});
  return found;
}

}  // namespace

void add_passages_across(Level& world, const WorldOrigin& origin, const Game& game, Warnings& warnings) {
  const auto is_teleporter = [](const MapRule& rule) { return rule.fixture == FixtureKind::teleporter; };
  if (std::none_of(game.map.read.begin(), game.map.read.end(), is_teleporter)) return;
  const std::vector<WorldObject> ends = ends_across(origin, game);
  if (ends.empty()) return;

  // They are read as if they were all drawn in one map.
  Drawing drawing;
  drawing.file = world.origin.file;
  drawing.has_identifiers = origin.parts[0].level.origin.map->drawing->has_identifiers;
  std::vector<MapObject>& objects = drawing.layers.emplace_back().objects;
  objects.reserve(ends.size());
  std::vector<FixturePart> parts;
  Reading reading;
  reading.level = world;
  for (const auto& [object, map, rule, is_opener] : ends) {
    const Frame frame = origin.parts[map].level.origin.frame.value();
    const Offset shift = origin.parts[map].shift;
    reading.level.origin.frame = Frame{0, 0, frame.cell_width, frame.cell_height};
    MapObject& copy = objects.emplace_back(*object);
    copy.outline = moved(
        copy.outline, {shift.dx * frame.cell_width - frame.left, shift.dy * frame.cell_height - frame.top});
    copy.points.clear();
    if (rule != nullptr) parts.push_back({&copy, FixtureKind::teleporter, rule});
    for (const std::string_view fault : {"is not in this level", "other teleporters", "leads nowhere"})
      take_back_warning(*object, fault, warnings);
  }
  read_passages(parts, ObjectIndex(drawing, reading, game), drawing, game, reading);
  world.fixtures.teleporters = std::move(reading.level.fixtures.teleporters);
  warnings.insert(warnings.end(), reading.warnings.begin(), reading.warnings.end());
}

}  // namespace levelwright
