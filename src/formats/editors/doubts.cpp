#include "formats/editors/doubts.hpp"

#include <fmt/format.h>

#include "formats/editors/meaning.hpp"
#include "formats/editors/name_hints.hpp"
#include "formats/editors/raster.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

/// A game file serves many maps, so a name that this one lacks is odd only if it has one that is nearly the
/// same.
void warn_of_misspellings(const Drawing& drawing, const Game& game, Warnings& warnings) {
  using Names = std::vector<std::string> MapRule::*;
  std::map<std::string_view, std::set<std::string>> found;
  for (const Traits& kind : drawing.kinds) {
    found["class"].insert(kind.type);
    found["class"].insert(kind.more_types.begin(), kind.more_types.end());
    for (const Collider& shape : kind.collision) found["class"].insert(shape.type);
  }
  for (const MapLayer& layer : drawing.layers) {
    found["layer"].insert(layer.name);
    found["class"].insert(layer.types.begin(), layer.types.end());
    found["layer"].insert(layer.groups.begin(), layer.groups.end());
    for (const MapObject& object : layer.objects) {
      found["class"].insert(object.traits.type);
      found["name"].insert(object.traits.name);
    }
  }
  for (const auto& [key, member] : {std::pair<std::string_view, Names>{"layer", &MapRule::layers},
                                    {"class", &MapRule::classes},
                                    {"name", &MapRule::names}}) {
    std::vector<std::string> unused(found[key].begin(), found[key].end());
    std::vector<std::pair<const MapRule*, std::string>> missing;
    for (const MapRule& rule : game.map.read) {
      for (const std::string& name : rule.*member) {
        const auto is_it = [&](const std::string& other) { return is_same_name(name, other, drawing); };
        std::erase_if(unused, is_it);
        if (std::none_of(found[key].begin(), found[key].end(), is_it)) missing.emplace_back(&rule, name);
      }
    }
    for (const auto& [rule, name] : missing) {
      if (const std::string remedy = suggest(name, unused); remedy.starts_with("did you mean"))
        warnings.push_back(
            located(rule->place, fmt::format("{} has no {} \"{}\"; {}", drawing.file, key, name, remedy)));
    }
  }
}

bool sounds_like_an_obstacle(const std::string& name) {
  const std::string_view guess = guess_from_name(name);
  return guess == "solid" || guess == "spikes" || guess == "platform" || guess == "gate" ||
         is_called_collision(name);
}

/// Finds the layers and classes that no line reads, though they look as if they stop or hurt the player.
class UnreadFinder {
 public:
  UnreadFinder(const Drawing& drawing, const Reading& reading, const Game& game)
      : drawing_(drawing), reading_(reading), game_(game) {}

  void look_at(const MapLayer& layer) {
    struct Kind {
      bool is_read;
      Tally tally;
    };
    std::map<std::uint32_t, Kind> kinds;
    layer.for_each_tile([&](Cell tile, std::uint32_t index) {
      auto kind = kinds.find(index);
      if (kind == kinds.end())
        kind = kinds.emplace(index, Kind{is_read(drawing_.kinds[index], layer), {}}).first;
      if (!kind->second.is_read)
        count(box_of({tile, tile}, {layer.shift.x, layer.shift.y, layer.tile_size.x, layer.tile_size.y}),
              kind->second.tally);
    });
    std::vector<std::pair<const Traits*, Tally>> unread;
    for (const auto& [index, kind] : kinds) {
      if (!kind.is_read) unread.emplace_back(&drawing_.kinds[index], kind.tally);
    }
    for (const MapObject& object : layer.objects) {
      if (!is_read(object.traits, layer) && !reading_.fixture_objects.contains(&object))
        count(box_of(object.outline), unread.emplace_back(&object.traits, Tally{}).second);
    }
    const bool is_all_unread = unread.size() == kinds.size() + layer.objects.size() && !layer.is_automatic();
    if (!is_all_unread && is_called_collision(layer.name)) reads_a_collision_layer_ = true;
    if (layer.sort == MapLayer::Sort::tiles && layer.is_visible && guess_from_name(layer.name) == "solid" &&
        !is_called_collision(layer.name))
      likely_art_.insert(words_for(layer));
    for (const auto& [traits, tally] : unread) {
      const std::string what =
          traits->is_text || traits->is_point ? "" : suspect_of(*traits, layer, is_all_unread);
      if (!what.empty())
        suspects_[what] = {suspects_[what].all + tally.all, suspects_[what].in_the_open + tally.in_the_open};
    }
  }

  void report(Warnings& warnings) const {
    for (const auto& [what, tally] : suspects_) {
      // A picture of what is read already has a name like that too.
      if (tally.in_the_open * 4 <= tally.all || (reads_a_collision_layer_ && likely_art_.contains(what)))
        continue;
      warnings.push_back(located(
          {drawing_.file},
          fmt::format("no line of \"read\" fits {}, which may stop or hurt the player; add one to {}, "
                      "with \"is: nothing\" if it is scenery",
                      what, game_.map.read.empty() ? "a game file" : game_.file.string())));
    }
  }

 private:
  struct Tally {
    std::size_t all = 0;
    std::size_t in_the_open = 0;
  };

  bool is_read(const Traits& traits, const MapLayer& layer) const {
    return layer.name == kRemarksLayer || !meanings_of(traits, layer, drawing_, game_).empty();
  }

  void count(const Box& box, Tally& tally) const {
    const Grid<Symbol>& tiles = reading_.level.tiles;
    const Area area = area_under(box, reading_.frame());
    if (!area.overlaps(tiles.area())) return;
    for_each_cell(area.within(tiles.area()), [&](Cell cell) {
      ++tally.all;
      tally.in_the_open += tiles[cell] == game_.legend.blank() ? 1U : 0U;
    });
  }

  static std::string words_for(const MapLayer& layer) { return fmt::format("the layer \"{}\"", layer.name); }

  static std::string suspect_of(const Traits& traits, const MapLayer& layer, bool is_all_unread) {
    if (is_all_unread && (sounds_like_an_obstacle(layer.name) ||
                          std::any_of(layer.types.begin(), layer.types.end(), sounds_like_an_obstacle)))
      return words_for(layer);
    std::vector<std::string> types = traits.more_types;
    types.insert(types.begin(), traits.type);
    if (const auto type = std::find_if(types.begin(), types.end(), sounds_like_an_obstacle);
        type != types.end())
      return fmt::format("the {} \"{}\"", layer.sort == MapLayer::Sort::values ? "value" : "class", *type);
    if (traits.type.empty() && sounds_like_an_obstacle(traits.name))
      return fmt::format("the objects whose names start with \"{}\"",
                         traits.name.substr(0, traits.name.find_first_of("0123456789")));
    for (const auto& [name, value] : traits.properties) {
      if (value == "true" && sounds_like_an_obstacle(name)) return fmt::format("the property \"{}\"", name);
    }
    if (!traits.collision.empty())
      return fmt::format("the tiles with collision shapes in the layer \"{}\"", layer.name);
    return "";
  }

  const Drawing& drawing_;
  const Reading& reading_;
  const Game& game_;
  std::map<std::string, Tally> suspects_;
  std::set<std::string> likely_art_;  // if the map keeps its collisions apart
  bool reads_a_collision_layer_ = false;
};

std::set<const Traits*> traits_on(const MapLayer& layer, const Drawing& drawing) {
  std::set<const Traits*> held;
  layer.for_each_tile([&](Cell /*tile*/, std::uint32_t kind) { held.insert(&drawing.kinds[kind]); });
  for (const MapObject& object : layer.objects) held.insert(&object.traits);
  return held;
}

void warn_of_parallax(const Drawing& drawing, const Game& game, Warnings& warnings) {
  for (const MapLayer& layer : drawing.layers) {
    if (!layer.has_parallax) continue;
    const std::set<const Traits*> held = traits_on(layer, drawing);
    if (std::any_of(held.begin(), held.end(), [&](const Traits* traits) {
          return symbol_meant_by(*traits, layer, drawing, game) != 0;
        }))
      warnings.push_back(
          located({drawing.file},
                  fmt::format("the layer \"{0}\" has parallax, and is read as if it had none; if it is "
                              "a backdrop, put {{layer: {1}, is: nothing}} first under \"read\"",
                              layer.name, yaml_value(layer.name))));
  }
}

/// Games hide whole layers of collisions. A hidden layer beside a shown one of its sort is rather a draft.
void warn_of_drafts(const Drawing& drawing, const Game& game, Warnings& warnings) {
  const auto rules_on = [&](const MapLayer& layer) {
    std::set<const MapRule*> rules;
    for (const Traits* traits : traits_on(layer, drawing)) {
      for (const MapMeaning& meaning : meanings_of(*traits, layer, drawing, game)) {
        if (meaning.symbol != 0) rules.insert(meaning.rule);
      }
    }
    return rules;
  };
  const auto is_hidden = [](const MapLayer& layer) { return !layer.is_visible && layer.name != kOwnLayer; };
  if (std::none_of(drawing.layers.begin(), drawing.layers.end(), is_hidden)) return;
  std::set<const MapRule*> shown;
  std::set<std::string> shown_names;
  for (const MapLayer& layer : drawing.layers) {
    if (!layer.is_visible) continue;
    shown.merge(rules_on(layer));
    shown_names.insert(layer.name);
    shown_names.insert(layer.groups.begin(), layer.groups.end());
  }
  for (const MapLayer& layer : drawing.layers) {
    if (!is_hidden(layer) || is_called_collision(layer.name)) continue;
    const std::set<const MapRule*> rules = rules_on(layer);
    if (rules.empty() || !std::includes(shown.begin(), shown.end(), rules.begin(), rules.end())) continue;
    std::vector<std::string> names = layer.groups;
    names.push_back(layer.name);
    std::erase_if(names, [&](const std::string& name) { return shown_names.contains(name); });
    const std::string remedy =
        names.empty()
            ? "delete it"
            : fmt::format("put {{layer: {}, is: nothing}} first under \"read\"", yaml_value(names[0]));
    warnings.push_back(
        located({drawing.file},
                fmt::format("the layer \"{}\" is hidden, and counts all the same; if it is a draft, {}",
                            layer.name, remedy)));
  }
}

/// What a switch is linked with is most likely a gate.
void warn_of_unread_gates(const Drawing& drawing, const Reading& reading, const Game& game,
                          Warnings& warnings) {
  std::set<std::string> switches;
  std::set<std::string> targets;
  for (const MapPart& part : reading.objects) {
    if (!game.is_switch(game.legend.content(part.symbol))) continue;
    switches.insert(part.object->id);
    for (const ObjectLink& link : part.object->links) targets.insert(link.id);
  }
  switches.erase("");
  targets.erase("");
  std::set<std::string> names;
  for (const MapLayer& layer : drawing.layers) {
    for (const MapObject& object : layer.objects) {
      const auto names_a_switch = [&](const ObjectLink& link) { return switches.contains(link.id); };
      if ((targets.contains(object.id) ||
           std::any_of(object.links.begin(), object.links.end(), names_a_switch)) &&
          meanings_of(object.traits, layer, drawing, game).empty() &&
          !reading.fixture_objects.contains(&object))
        names.insert(object.traits.type.empty() ? "object " + object.id
                                                : fmt::format("the class \"{}\"", object.traits.type));
    }
  }
  for (const std::string& name : names)
    warnings.push_back(
        located({drawing.file},
                fmt::format("no line of \"read\" fits {}, which is linked with a switch; add one with "
                            "\"is: gate\" if it bars the way, or else with \"is: nothing\"",
                            name)));
}

/// Without them, a level may seem impossible that is not.
void warn_of_unread_fixtures(const Drawing& drawing, const Reading& reading, const Game& game,
                             Warnings& warnings) {
  std::map<std::string, std::string_view> guesses;
  for (const MapLayer& layer : drawing.layers) {
    for (const MapObject& object : layer.objects) {
      const Traits& traits = object.traits;
      // A line with no class is rather the path of a platform, which is then named itself.
      const bool is_by_name = traits.type.empty() && !object.is_path();
      const std::string_view guess = guess_from_name(is_by_name ? traits.name : traits.type);
      if ((guess != "mover" && guess != "teleporter") || traits.is_text || layer.name == kRemarksLayer ||
          reading.fixture_objects.contains(&object) || !meanings_of(traits, layer, drawing, game).empty())
        continue;
      guesses[is_by_name ? fmt::format("the objects whose names start with \"{}\"",
                                       traits.name.substr(0, traits.name.find_first_of("0123456789")))
                         : fmt::format("the class \"{}\"", traits.type)] = guess;
    }
  }
  for (const auto& [what, guess] : guesses)
    warnings.push_back(located(
        {drawing.file}, fmt::format("no line of \"read\" fits {}, which may carry the player; add one with "
                                    "\"is: {}\" if it does, or else with \"is: nothing\"",
                                    what, guess)));
}

void warn_of_guessed_links(const Reading& reading, Warnings& warnings) {
  const auto guessed = std::find_if(reading.links.begin(), reading.links.end(),
                                    [](const WiredLink& wired) { return wired.link->is_guess; });
  if (guessed == reading.links.end()) return;
  warnings.push_back(located(
      guessed->link->holder.value().place(),
      fmt::format("\"{}\" is taken for a reference to object {}, though JSON does not say so; put the "
                  ".tiled-project file in the map's folder or above, which does",
                  guessed->link->field, guessed->link->id)));
}

}  // namespace

void warn_of_doubts(const Drawing& drawing, const Reading& reading, const Game& game, Warnings& warnings) {
  warn_of_misspellings(drawing, game, warnings);
  UnreadFinder finder(drawing, reading, game);
  for (const MapLayer& layer : drawing.layers) finder.look_at(layer);
  finder.report(warnings);
  warn_of_parallax(drawing, game, warnings);
  warn_of_drafts(drawing, game, warnings);
  warn_of_unread_gates(drawing, reading, game, warnings);
  warn_of_unread_fixtures(drawing, reading, game, warnings);
  warn_of_guessed_links(reading, warnings);
}

}  // namespace levelwright
