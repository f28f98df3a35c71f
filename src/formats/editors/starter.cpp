#include "formats/editors/starter.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "formats/editors/map_level.hpp"
#include "formats/editors/name_hints.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

/// "0..3, 7".
std::string as_ranges(const std::set<int>& ids) {
  constexpr std::size_t kMostShown = 8;
  std::vector<std::string> ranges;
  for (const int id : ids) {
    if (ids.contains(id - 1)) continue;
    int last = id;
    while (ids.contains(last + 1)) ++last;
    ranges.push_back(last == id ? std::to_string(id) : fmt::format("{}..{}", id, last));
  }
  if (ranges.size() > kMostShown) {
    ranges.resize(kMostShown);
    ranges.emplace_back("...");
  }
  return fmt::to_string(fmt::join(ranges, ", "));
}

/// The tiles or objects that one line of the file is about.
struct Group {
  std::string selector;
  std::string_view meaning;
  bool is_whole_layer = false;
  std::size_t tiles = 0;
  std::size_t objects = 0;
  std::map<std::string, std::set<int>> ids = {};  // by tileset
  std::set<std::string> names = {};
  std::set<std::string> painted_on = {};
  bool has_collision = false;

  std::string remark() const {
    std::vector<std::string> parts;
    if (tiles > 0) parts.push_back(counted(tiles, "tile"));
    if (objects > 0) parts.push_back(counted(objects, "object"));
    for (const auto& [tileset, own] : ids)
      parts.push_back(fmt::format("tileset {}: {}", yaml_value(tileset), as_ranges(own)));
    if (!names.empty() && names.size() < 8) parts.push_back(fmt::format("named {}", fmt::join(names, ", ")));
    if (!painted_on.empty())
      parts.push_back(fmt::format("painted by the rules of {}", fmt::join(painted_on, ", ")));
    if (has_collision) parts.emplace_back("some have collision shapes");
    return fmt::to_string(fmt::join(parts, "; "));
  }
};

class Inventory {
 public:
  void add(const Drawing& drawing) {
    for (const MapLayer& layer : drawing.layers) {
      if (layer.name == kOwnLayer || layer.name == kRemarksLayer) continue;
      std::map<std::uint32_t, std::size_t> counts;
      for (const Chunk& chunk : layer.chunks)
        for_each_cell(chunk.kinds.area(), [&](Cell cell) { ++counts[chunk.kinds[cell]]; });
      const bool has_gaps = counts.erase(0) > 0;
      const double area =
          drawing.bounds.width() * drawing.bounds.height() / (layer.tile_size.x * layer.tile_size.y);
      for (const auto& [kind, count] : counts) {
        // Of what rules paint, only tags can say more than the values do.
        if (layer.is_automatic() && drawing.kinds[kind].type.empty()) continue;
        Group& group = group_of(drawing.kinds[kind], layer);
        if (layer.is_automatic()) group.painted_on.insert(yaml_value(layer.name));
        group.tiles += count;
        // Whatever its name, a layer that leaves no room is a backdrop.
        if (group.is_whole_layer && !has_gaps && static_cast<double>(group.tiles) >= area) group.meaning = "";
      }
      for (const MapObject& object : layer.objects) ++group_of(object.traits, layer).objects;
    }
    guess_gates(drawing);
  }

  /// The more particular first, since the first line that fits counts, and ground last, since it is drawn
  /// over.
  std::vector<Group> groups() const {
    std::vector<Group> sorted = groups_;
    const auto order = [](const Group& group) {
      return std::pair(group.is_whole_layer, group.meaning == "solid");
    };
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](const Group& first, const Group& second) { return order(first) < order(second); });
    return sorted;
  }

 private:
  static Group line_for(const Traits& traits, const MapLayer& layer) {
    const std::string in_layer = "layer: " + yaml_value(layer.name);
    if (traits.id && traits.tileset.empty()) {
      return {
          fmt::format("{}, value: {}", in_layer,
                      traits.type.empty() ? std::to_string(*traits.id) : yaml_value(traits.type)),
          guess_from_name(traits.type).empty() ? guess_from_name(layer.name) : guess_from_name(traits.type)};
    }
    // As a class, "platform" is usually one that can be jumped through; as a layer, it is the ground.
    if (!traits.type.empty())
      return {"class: " + yaml_value(traits.type),
              lower_case(traits.type) == "platform" ? "platform" : guess_from_name(traits.type)};
    if (!traits.name.empty()) return {"name: " + yaml_value(traits.name), guess_from_name(traits.name)};
    const std::string_view meaning = guess_from_name(layer.name);
    const bool needs_objects = meaning == "start" || meaning == "mover" || meaning == "teleporter";
    return {in_layer, needs_objects && traits.id ? "" : meaning, true};
  }

  /// Whatever its name, what is linked with a switch is a gate.
  void guess_gates(const Drawing& drawing) {
    std::map<std::string, std::size_t> by_id;  // indexes of groups
    std::vector<std::array<std::string, 2>> links;
    for (const MapLayer& layer : drawing.layers) {
      for (const MapObject& object : layer.objects) {
        const auto group = index_.find(line_for(object.traits, layer).selector);
        if (group == index_.end() || object.id.empty()) continue;
        by_id[object.id] = group->second;
        for (const ObjectLink& link : object.links)
          links.insert(links.end(), {{object.id, link.id}, {link.id, object.id}});
      }
    }
    for (const auto& [from, to] : links) {
      if (!by_id.contains(from) || !by_id.contains(to) || groups_[by_id[from]].meaning != "switch") continue;
      if (Group& other = groups_[by_id[to]]; other.meaning.empty() && !other.is_whole_layer)
        other.meaning = "gate";
    }
  }

  Group& group_of(const Traits& traits, const MapLayer& layer) {
    Group line = line_for(traits, layer);
    const auto [entry, is_new] = index_.try_emplace(line.selector, groups_.size());
    if (is_new) groups_.push_back(std::move(line));
    Group& group = groups_[entry->second];
    if (traits.id && !traits.tileset.empty()) group.ids[traits.tileset].insert(*traits.id);
    if (!traits.type.empty() && !traits.name.empty()) group.names.insert(yaml_value(traits.name));
    group.has_collision = group.has_collision || !traits.collision.empty();
    return group;
  }

  std::vector<Group> groups_;
  std::map<std::string, std::size_t> index_;
};

}  // namespace

std::string starter_game_file(const std::vector<Drawing>& drawings, const std::string& name) {
  Inventory inventory;
  for (const Drawing& drawing : drawings) inventory.add(drawing);
  std::string lines;
  std::set<std::string_view> guessed;
  for (const Group& group : inventory.groups()) {
    guessed.insert(group.meaning);
    const std::string rule = fmt::format("{}- {{{}, is: {}}}", group.meaning.empty() ? "# " : "",
                                         group.selector, group.meaning.empty() ? "..." : group.meaning);
    lines += fmt::format("    {:<52}  # {}\n", rule, group.remark());
  }
  std::string endpoints;
  for (const std::string_view endpoint : {"start", "exit"}) {
    if (!guessed.contains(endpoint))
      endpoints += fmt::format(
          "  # Nothing looks like the {0}. Say what it is under \"read\", or give its column and row:\n  # "
          "{0}: [0, 0]\n",
          endpoint);
  }
  std::vector<std::string_view> lacking{"add brute"};
  for (const auto& [thing, edit] : {std::pair{"flyer", "add flyer"},
                                    {"spikes", "add_trap"},
                                    {"coin", "add_bonus"},
                                    {"switch", "add_detour"}}) {
    if (!guessed.contains(thing)) lacking.emplace_back(edit);
  }
  const Point cell = drawings.empty() ? Point{} : drawings[0].tile_size;
  return fmt::format(R"(# A game file for Levelwright. docs/add-your-game.md says how to go on from here.
version: 1
name: {}
extends: {}

# Measure these in your game, in tiles of {} by {} pixels.
player:
  width: 0.75
  height: 0.9
  jump_height: 3    # what the feet gain
  jump_distance: 4  # what the body covers before it is back at the same height
  safe_fall: any    # or the most rows that it can drop

# Edits that would add things which the map does not seem to have. Take out those that your game knows.
without: [{}]

map:
  write: native  # additions are copies of your own tiles and objects; "layer" keeps them on a layer apart
{}  # What the map holds. The first line that fits counts, and whatever fits none is scenery. The meanings are
  # guessed from the names, so check them. They can be: solid, platform, ladder, spring, spikes, coin, key,
  # door, switch, gate, start, exit, enemy, brute, flyer, slope, mover, teleporter, or nothing.
  read:
{})",
                     yaml_value(name), kGeneralGame, cell.x, cell.y, fmt::join(lacking, ", "), endpoints,
                     lines);
}

}  // namespace levelwright
