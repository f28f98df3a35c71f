#include "formats/editors/models.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/editors/labels.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/editors/raster.hpp"

namespace levelwright {
namespace {

std::optional<std::size_t> object_layer_like(const MapLayer& wanted, const Drawing& own) {
  std::optional<std::size_t> found;
  for (std::size_t at = 0; at < own.layers.size(); ++at) {
    const MapLayer& layer = own.layers[at];
    if (&layer == &wanted) return at;
    if (!found && layer.sort == MapLayer::Sort::objects && layer.name == wanted.name) found = at;
  }
  return found;
}

/// All that tells one kind of object from another. The size of a plain rectangle does not.
std::string form_of(const ObjectModel& model) {
  const Traits& traits = model.object.traits;
  const Box box = model.object.is_resizable ? Box{} : box_of(model.object.outline);
  const TileRef tile = traits.tile.value_or(TileRef{});
  std::string form =
      fmt::format("{}\n{}\n{}\n{}\n{}\n{:.0f} {:.0f} {} {}", model.layer, traits.type, traits.name,
                  tile.sheet, tile.id, box.width(), box.height(), model.size == Size{}, model.is_shown);
  for (const auto& property : traits.properties) {
    const auto is_it = [&](const ObjectLink& link) { return link.field == property.first; };
    if (std::none_of(model.object.links.begin(), model.object.links.end(), is_it))
      form += fmt::format("\n{}={}", property.first, property.second);
  }
  return form;
}

/// Makes a model of each object of one map.
class ModelMaker {
 public:
  ModelMaker(const ExampleMap& map, const ExampleMap& own, const Game& game)
      : map_(map), own_(own), game_(game) {
    for (const MapLayer& layer : map.drawing->layers) {
      for (const MapObject& object : layer.objects) by_id_.try_emplace(object.id, &object, &layer);
    }
  }

  std::optional<ObjectModel> model_of(const MapPart& part) const {
    const MapLayer& from = map_.drawing->layers[part.layer];
    const std::optional<std::size_t> layer = layer_for(*part.object, from);
    if (!layer || symbol_meant_by(part.object->traits, own_.drawing->layers[*layer], *own_.drawing, game_) !=
                      part.symbol)
      return std::nullopt;
    const Frame& frame = map_.reading.frame();
    // One that runs out of its map is as large as it is drawn.
    const bool is_plain = part.object->is_resizable && !game_.legend.thing(part.symbol).is_entity &&
                          !game_.is_item(part.symbol);
    const Area area = is_plain ? area_under(box_of(part.object->outline), frame) : part.area();
    ObjectModel model{*part.object,
                      *layer,
                      from.shift,
                      box_of(area, frame),
                      {area.width(), area.height()},
                      posture_in(map_.reading.level, part.area(), game_),
                      &map_ == &own_};
    model.is_shown = part.object->is_visible && own_.drawing->layers[*layer].is_visible;
    for (const ObjectLink& link : part.object->links) {
      if (!follow(link, model)) return std::nullopt;
    }
    return model;
  }

 private:
  std::optional<std::size_t> layer_for(const MapObject& object, const MapLayer& from) const {
    const std::optional<std::size_t> layer =
        from.name == kOwnLayer ? std::nullopt : object_layer_like(from, *own_.drawing);
    return layer && own_.file->can_take(own_.drawing->layers[*layer], object) ? layer : std::nullopt;
  }

  /// False if a copy could not have such a link.
  bool follow(const ObjectLink& link, ObjectModel& model) const {
    const std::vector<WiredLink>& wired = map_.reading.links;
    if (std::any_of(wired.begin(), wired.end(), [&](const WiredLink& one) { return one.link == &link; })) {
      model.wired_fields.push_back(link.field);
      return true;
    }
    if (link.id.empty() || link.is_guess) return true;
    const auto target = by_id_.find(link.id);
    if (target == by_id_.end()) return model.is_own;
    const auto [object, from] = target->second;
    if (symbol_meant_by(object->traits, *from, *map_.drawing, game_) != 0) return model.is_own;
    const std::optional<std::size_t> layer = layer_for(*object, *from);
    if (!layer || std::any_of(object->links.begin(), object->links.end(),
                              [](const ObjectLink& on) { return !on.id.empty(); }))
      return false;
    model.attendants.push_back({link.field, *object, *layer, from->shift});
    return true;
  }

  const ExampleMap& map_;
  const ExampleMap& own_;
  const Game& game_;
  std::map<std::string, std::pair<const MapObject*, const MapLayer*>> by_id_;
};

/// The layers that have the most of what the game file reads come first.
std::vector<std::size_t> object_layers_by_use(const ExampleMap& map) {
  std::vector<std::size_t> uses(map.drawing->layers.size());
  for (const MapPart& part : map.reading.objects) uses[part.layer] += part.cells.size() == 1 ? 2U : 1U;
  std::vector<std::size_t> layers;
  for (std::size_t at = 0; at < uses.size(); ++at) {
    const MapLayer& layer = map.drawing->layers[at];
    if (layer.sort == MapLayer::Sort::objects && layer.name != kOwnLayer && layer.name != kRemarksLayer)
      layers.push_back(at);
  }
  std::stable_sort(layers.begin(), layers.end(),
                   [&](std::size_t first, std::size_t second) { return uses[first] > uses[second]; });
  return layers;
}

/// Stands an object that is in no map on the first layer where it means something.
void add_unplaced(MapObject object, bool is_guess, const ExampleMap& map, const Game& game,
                  ObjectModels& models) {
  const Frame frame{0, 0, map.reading.frame().cell_width, map.reading.frame().cell_height};
  for (const std::size_t layer : object_layers_by_use(map)) {
    const std::vector<MapMeaning> meanings =
        meanings_of(object.traits, map.drawing->layers[layer], *map.drawing, game);
    if (meanings.empty() || meanings[0].symbol == 0 ||
        !map.file->can_take(map.drawing->layers[layer], object))
      continue;
    // A line about a whole layer would make anything at all its thing.
    const MapRule* rule = meanings[0].rule;
    if (rule != nullptr && rule->classes.empty() && rule->names.empty() && rule->tags.empty() &&
        rule->properties.empty() && rule->ids.empty())
      continue;
    const Thing& thing = game.legend.thing(meanings[0].symbol);
    const Size size = size_of(thing, game);
    if (object.outline.points.empty()) object.outline = outline_of(box_of(size.at({}), frame));
    const Box box = box_of(object.outline);
    const double left = thing.is_entity || box.width() < frame.cell_width
                            ? (size.columns * frame.cell_width - box.width()) / 2
                            : 0;
    object.outline = moved(object.outline, {std::round(left) - box.left, frame.cell_height - box.bottom});
    const Area area = thing.is_entity ? Area{} : area_under(box_of(object.outline), frame);
    ObjectModel model{std::move(object), layer, {}, box_of(area, frame), {area.width(), area.height()}};
    model.is_guess = is_guess;
    return models[meanings[0].symbol].push_back(std::move(model));
  }
}

/// Nothing unless the line asks for properties, and the definition has them all.
std::optional<MapObject> with_properties_of(const MapRule& rule, MapObject object, const Drawing& drawing) {
  if (rule.properties.empty() || !object.template_file.empty()) return std::nullopt;
  for (const auto& wanted : traits_asked_by(rule).properties) {
    Notes& own = object.traits.properties;
    const auto field = std::find_if(own.begin(), own.end(), [&](const auto& one) {
      return is_same_name(wanted.first, one.first, drawing);
    });
    if (field == own.end()) return std::nullopt;
    field->second = wanted.second;
  }
  return object;
}

bool is_lock_part(Symbol symbol, bool is_gate, const Game& game) {
  const Legend& legend = game.legend;
  const Content content =
      legend.thing(symbol).is_entity ? legend.content(legend.blank(), symbol) : legend.content(symbol);
  return is_gate ? game.is_gate(content) : game.is_switch(content);
}

/// The first empty field of a switch, or else of a gate, that may refer to the other.
std::optional<Linking> linking_by_fields(const ObjectModels& models, const Game& game) {
  for (const bool is_held_by_gate : {false, true}) {
    std::vector<const ObjectModel*> holders;
    std::set<std::string> targets;
    for (const auto& [symbol, own] : models) {
      for (const ObjectModel& model : own) {
        if (is_lock_part(symbol, is_held_by_gate, game)) holders.push_back(&model);
        if (is_lock_part(symbol, !is_held_by_gate, game)) targets.insert(model.object.traits.type);
      }
    }
    for (const ObjectModel* holder : holders) {
      for (const ObjectLink& link : holder->object.links) {
        const std::vector<std::string>& allowed = link.allowed_types;
        const auto is_target = [&](const std::string& type) { return targets.contains(type); };
        if (link.id.empty() && !link.is_guess &&
            (allowed.empty() || std::any_of(allowed.begin(), allowed.end(), is_target)))
          return Linking{is_held_by_gate, link.field};
      }
    }
  }
  return std::nullopt;
}

/// A copy that kept its model's name would be wired as that is.
std::optional<Linking> linking_by_labels(const Drawing& drawing, ObjectModels& models, const Game& game) {
  const std::string& key = game.map.wire_by;
  std::erase_if(models, [&](auto& entry) {
    if (!is_lock_part(entry.first, false, game) && !is_lock_part(entry.first, true, game)) return false;
    return std::none_of(entry.second.begin(), entry.second.end(), [&](const ObjectModel& model) {
      return can_be_labelled(model.object, key, drawing);
    });
  });
  std::set<bool> sorts;
  for (auto& [symbol, own] : models) {
    for (const bool is_gate : {false, true}) {
      if (!is_lock_part(symbol, is_gate, game)) continue;
      std::erase_if(own,
                    [&](const ObjectModel& model) { return !can_be_labelled(model.object, key, drawing); });
      sorts.insert(is_gate);
    }
  }
  return sorts.size() == 2 ? std::optional(Linking{false, key}) : std::nullopt;
}

}  // namespace

Posture posture_in(const Level& level, const Area& area, const Game& game) {
  const auto content_at = [&](Cell cell) {
    return game.legend.content(level.tiles.value_or(cell, game.legend.blank()));
  };
  if (game.classes.members(game.floor)[content_at({area.first.column, area.last.row + 1})])
    return Posture::floor;
  if (game.is_wall(content_at(area.first + Offset{0, -1}))) return Posture::ceiling;
  if (game.is_wall(content_at(area.first + Offset{-1, 0}))) return Posture::left_wall;
  return game.is_wall(content_at(area.last + Offset{1, 0})) ? Posture::right_wall : Posture::nothing;
}

ObjectModels models_in(const std::vector<ExampleMap>& maps, const Game& game) {
  ObjectModels models;
  std::map<std::string, std::size_t> likes;
  // Of each form, one is kept for each posture, and for each number of cells that it is drawn across.
  const auto key_of = [&](const ObjectModel& model) {
    const Box box = box_of(model.object.outline);
    return std::tuple(form_of(model), model.posture, model.wired_fields.empty(),
                      std::lround(box.width() / model.cells.width()));
  };
  std::set<std::tuple<std::string, Posture, bool, long>> known;
  for (const ExampleMap& map : maps) {
    const ModelMaker maker(map, maps[0], game);
    for (const MapPart& part : map.reading.objects) {
      std::optional<ObjectModel> model = maker.model_of(part);
      if (!model) continue;
      ++likes[form_of(*model)];
      if (known.insert(key_of(*model)).second) models[part.symbol].push_back(std::move(*model));
    }
  }
  for (auto& [symbol, own] : models) {
    for (ObjectModel& model : own) model.likes = likes[form_of(model)];
    const auto merit = [](const ObjectModel& model) {
      // The width of an enemy may be its beat, and a short one fits in more places.
      return std::tuple(model.is_shown, model.is_own, model.attendants.empty(), model.likes,
                        -box_of(model.object.outline).width());
    };
    std::stable_sort(own.begin(), own.end(), [&](const ObjectModel& first, const ObjectModel& second) {
      return merit(first) > merit(second);
    });
  }
  return models;
}

ObjectModels defined_models(const Neighbourhood& neighbourhood, std::size_t level, const Game& game) {
  ObjectModels models;
  const ExampleMap& own = neighbourhood.maps[0];
  for (const MapObject& object : own.file->defined_objects(level, neighbourhood.templates)) {
    add_unplaced(object, false, own, game, models);
    for (const MapRule& rule : game.map.read) {
      if (std::optional<MapObject> variant = with_properties_of(rule, object, *own.drawing))
        add_unplaced(std::move(*variant), false, own, game, models);
    }
  }
  return models;
}

ObjectModels guessed_models(const ExampleMap& map, const Game& game) {
  ObjectModels models;
  for (const MapRule& rule : game.map.read) {
    if (rule.ids.empty() && rule.tilesets.empty() && !rule.by_value &&
        (!rule.classes.empty() || !rule.names.empty()))
      add_unplaced({.id = "", .traits = traits_asked_by(rule), .outline = {}, .is_resizable = true}, true,
                   map, game, models);
  }
  for (const std::size_t endpoint : {game.start.entity, game.exit.entity}) {
    if (game.map.read.empty())
      add_unplaced({"", {.type = game.legend.things()[endpoint].name}, {}}, true, map, game, models);
  }
  return models;
}

std::optional<Linking> settle_linking(const std::vector<ExampleMap>& maps, ObjectModels& models,
                                      const Game& game) {
  if (is_exported(*maps[0].drawing)) return Linking{false, "opens"};
  if (!game.map.wire_by.empty()) return linking_by_labels(*maps[0].drawing, models, game);
  std::optional<Linking> linking;
  for (const ExampleMap& map : maps) {
    for (const WiredLink& wired : map.reading.links) {
      const MapPart& holder = map.reading.objects[wired.holder];
      // How a key names its door says nothing of switches.
      const bool has_switch = is_lock_part(holder.symbol, false, game) ||
                              is_lock_part(map.reading.objects[wired.target].symbol, false, game);
      if (!linking && has_switch && map.drawing->layers[holder.layer].name != kOwnLayer)
        linking = Linking{!is_lock_part(holder.symbol, false, game), wired.link->field};
    }
  }
  if (!linking) linking = linking_by_fields(models, game);
  if (!linking) return std::nullopt;
  const auto lacks_the_field = [&](const ObjectModel& model) {
    return std::none_of(model.object.links.begin(), model.object.links.end(),
                        [&](const ObjectLink& link) { return link.field == linking->field; });
  };
  bool has_holder = false;
  for (auto& [symbol, own] : models) {
    if (!is_lock_part(symbol, linking->is_held_by_gate, game) ||
        std::all_of(own.begin(), own.end(), lacks_the_field))
      continue;
    std::erase_if(own, lacks_the_field);
    has_holder = true;
  }
  return has_holder ? linking : std::nullopt;
}

}  // namespace levelwright
