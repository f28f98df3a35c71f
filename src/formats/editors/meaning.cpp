#include "formats/editors/meaning.hpp"

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Makes a thing's name into a class where the game file has given the bare name another meaning.
constexpr std::string_view kOwnPrefix = "levelwright_";
constexpr const char* kSymbolProperty = "symbol";

bool is_same_value(const std::string& wanted, const std::string& value) {
  const std::optional<double> number = parse_number(wanted);
  return fold_case(wanted) == fold_case(value) || (number && number == parse_number(value));
}

/// Holds one tile or object up to the lines of a game file.
class Fitter {
 public:
  /// `shape` may be null.
  Fitter(const Traits& traits, const Collider* shape, const MapLayer& layer, const Drawing& drawing)
      : traits_(traits), shape_(shape), layer_(layer), drawing_(drawing) {}

  bool fits(const MapRule& rule) const {
    const auto has_id = [&](IntegerRange range) {
      return traits_.id && *traits_.id >= range.least && *traits_.id <= range.most;
    };
    return is_about_layer(rule) && (!rule.by_collision || shape_ != nullptr) &&
           (rule.ids.empty() || std::any_of(rule.ids.begin(), rule.ids.end(), has_id)) &&
           (rule.tilesets.empty() || names(rule.tilesets, traits_.tileset)) &&
           (rule.names.empty() || names(rule.names, traits_.name)) &&
           (rule.tags.empty() || names_any(rule.tags, traits_.tags)) && has_class(rule) &&
           has_properties(rule);
  }

 private:
  bool names(const std::vector<std::string>& wanted, const std::string& name) const {
    return std::any_of(wanted.begin(), wanted.end(),
                       [&](const std::string& one) { return is_same_name(one, name, drawing_); });
  }

  bool names_any(const std::vector<std::string>& wanted, const std::vector<std::string>& own) const {
    return std::any_of(own.begin(), own.end(), [&](const std::string& name) { return names(wanted, name); });
  }

  bool is_about_layer(const MapRule& rule) const {
    const bool names_it = names(rule.layers, layer_.name);
    // Additions are written with a class or a name, and must be known by those wherever their like are kept.
    if (layer_.name == kOwnLayer) return names_it || !rule.classes.empty() || !rule.names.empty();
    // A line about an IntGrid means its values, and not the tiles that hang over their edges.
    const bool asks_for_tiles = !rule.classes.empty() || !rule.tilesets.empty() || !rule.properties.empty();
    if (layer_.is_automatic() &&
        (rule.by_value || !(asks_for_tiles || (names_it && layer_.sort == MapLayer::Sort::auto_tiles))))
      return false;
    return rule.layers.empty() || names_it || names_any(rule.layers, layer_.groups);
  }

  bool has_class(const MapRule& rule) const {
    return rule.classes.empty() || names(rule.classes, traits_.type) ||
           names_any(rule.classes, traits_.more_types) ||
           (shape_ != nullptr && !shape_->type.empty() && names(rule.classes, shape_->type)) ||
           names_any(rule.classes, layer_.types);
  }

  /// With or without a folder and an extension.
  bool names_this_map(const std::string& value) const {
    return !value.empty() &&
           (is_same_name(value, drawing_.name, drawing_) ||
            is_same_name(std::filesystem::path(value).stem().string(), drawing_.name, drawing_));
  }

  /// The innermost owner of a property has the say.
  bool has_property(const std::string& name, const std::string& wanted) const {
    for (const Notes* own : {shape_ != nullptr ? &shape_->properties : &traits_.properties,
                             &traits_.properties, &layer_.properties}) {
      bool is_set = false;
      for (const auto& [key, value] : *own) {
        if (!is_same_name(name, key, drawing_)) continue;
        if (wanted == kThisMap ? names_this_map(value) : is_same_value(wanted, value)) return true;
        is_set = true;
      }
      if (is_set) break;
    }
    return false;
  }

  bool has_properties(const MapRule& rule) const {
    const Notes& wanted = rule.properties;
    return std::all_of(wanted.begin(), wanted.end(), [&](const auto& property) {
      return std::any_of(wanted.begin(), wanted.end(), [&](const auto& choice) {
        return choice.first == property.first && has_property(choice.first, choice.second);
      });
    });
  }

  const Traits& traits_;
  const Collider* shape_;
  const MapLayer& layer_;
  const Drawing& drawing_;
};

/// A text is a note, and a point has no area to be a wall with, unless a line asks for that very object.
bool is_passed_over(const Traits& traits, const MapRule& rule, const Game& game) {
  const bool is_asked_for = !rule.names.empty() || (!rule.classes.empty() && !traits.type.empty()) ||
                            (!rule.properties.empty() && !traits.properties.empty());
  if (is_asked_for) return false;
  if (!rule.thing) return traits.is_text && rule.fixture != FixtureKind::none;
  const Thing& thing = game.legend.things()[*rule.thing];
  return traits.is_text || (traits.is_point && !thing.is_entity &&
                            game.classes.members(game.floor)[game.legend.content(thing.symbol)]);
}

const Thing* thing_called(const std::string& type, const Legend& legend) {
  const std::string name = lower_case(type);
  const Thing* exact = legend.thing_named(type);
  return exact != nullptr ? exact
                          : legend.thing_named(std::string_view(name).substr(
                                name.starts_with(kOwnPrefix) ? kOwnPrefix.size() : 0));
}

Symbol symbol_given(const Thing& thing, const Traits& traits) {
  const std::string* given = find_note(traits.properties, kSymbolProperty);
  return given != nullptr && given->size() == 1 && thing.symbols.find(*given) != std::string::npos
             ? symbol_of((*given)[0])
             : thing.symbol;
}

/// What a slope is made of: the game's first floor that is a wall too, or else its first floor.
Symbol ground_symbol_of(const Game& game) {
  Symbol found = 0;
  for (const Thing& thing : game.legend.things()) {
    if (thing.is_entity || thing.symbol == 0) continue;
    const Content content = game.legend.content(thing.symbol);
    if (!game.classes.members(game.floor)[content]) continue;
    if (game.is_wall(content)) return thing.symbol;
    if (found == 0) found = thing.symbol;
  }
  return found;
}

FixtureKind fixture_called(const std::string& type) {
  const std::string name = lower_case(type);
  return name == "mover"        ? FixtureKind::mover
         : name == "teleporter" ? FixtureKind::teleporter
                                : FixtureKind::none;
}

MapMeaning meaning_of(const Traits& traits, const Collider* shape, const MapLayer& layer,
                      const Drawing& drawing, const Game& game) {
  if (layer.name == kRemarksLayer) return {};
  const std::vector<MapRule>& rules = game.map.read;
  const bool is_own = layer.name == kOwnLayer;
  // Elsewhere a class may share a name with one of the game's things by chance.
  const Thing* namesake =
      is_own || rules.empty() || is_exported(drawing) ? thing_called(traits.type, game.legend) : nullptr;
  MapMeaning by_name{namesake != nullptr ? symbol_given(*namesake, traits) : Symbol{},
                     is_own ? 0 : rules.size() + 1};
  if (namesake != nullptr && is_exported(drawing)) return by_name;
  if (namesake == nullptr && (is_own || rules.empty())) by_name.fixture = fixture_called(traits.type);
  const Fitter fitter(traits, shape, layer, drawing);
  for (std::size_t at = 0; at < rules.size(); ++at) {
    const MapRule& rule = rules[at];
    if (!fitter.fits(rule) || is_passed_over(traits, rule, game)) continue;
    return {rule.thing                           ? symbol_given(game.legend.things()[*rule.thing], traits)
            : rule.fixture == FixtureKind::slope ? ground_symbol_of(game)
                                                 : Symbol{},
            is_own ? 0 : at + 1,
            &rule,
            {},
            rule.fixture};
  }
  return by_name;
}

}  // namespace

bool is_exported(const Drawing& drawing) {
  static const std::string kVersion = std::string(kOwnProperty) + "version";
  return find_note(drawing.properties, kVersion) != nullptr;
}

bool is_same_name(std::string_view wanted, std::string_view name, const Drawing& drawing) {
  const auto is_wide = [](unsigned char letter) { return letter >= 0x80; };
  if (std::any_of(wanted.begin(), wanted.end(), is_wide) && fold_case(wanted) == fold_case(name)) return true;
  return std::equal(wanted.begin(), wanted.end(), name.begin(), name.end(),
                    [&](unsigned char one, unsigned char other) {
                      return std::tolower(one) == std::tolower(other) ||
                             (drawing.has_identifiers && other == '_' && std::isalnum(one) == 0);
                    });
}

std::vector<MapMeaning> meanings_of(const Traits& traits, const MapLayer& layer, const Drawing& drawing,
                                    const Game& game) {
  std::vector<MapMeaning> meanings;
  if (traits.collision.empty()) meanings.push_back(meaning_of(traits, nullptr, layer, drawing, game));
  for (const Collider& shape : traits.collision) {
    const MapMeaning meaning = meaning_of(traits, &shape, layer, drawing, game);
    auto same = std::find_if(meanings.begin(), meanings.end(),
                             [&](const MapMeaning& known) { return known.rule == meaning.rule; });
    if (same == meanings.end()) same = meanings.insert(same, meaning);
    if (meaning.rule != nullptr && (meaning.rule->by_collision || meaning.fixture == FixtureKind::slope))
      same->shapes.push_back(shape.outline);
  }
  std::erase_if(meanings, [](const MapMeaning& meaning) {
    return meaning.symbol == 0 && meaning.rule == nullptr && meaning.fixture == FixtureKind::none;
  });
  std::stable_sort(meanings.begin(), meanings.end(), [](const MapMeaning& first, const MapMeaning& second) {
    return first.rank < second.rank;
  });
  return meanings;
}

Symbol symbol_meant_by(const Traits& traits, const MapLayer& layer, const Drawing& drawing,
                       const Game& game) {
  for (const MapMeaning& meaning : meanings_of(traits, layer, drawing, game)) {
    if (meaning.symbol != 0) return meaning.symbol;
  }
  return 0;
}

Traits traits_asked_by(const MapRule& rule) {
  const auto first_of = [](const std::vector<std::string>& texts) { return texts.empty() ? "" : texts[0]; };
  Traits traits{.type = first_of(rule.classes), .name = first_of(rule.names)};
  for (const auto& property : rule.properties) {
    if (find_note(traits.properties, property.first) == nullptr) traits.properties.push_back(property);
  }
  return traits;
}

Traits traits_for(Symbol symbol, const Drawing& drawing, const Game& game) {
  const Thing& thing = game.legend.thing(symbol);
  std::vector<Traits> choices;
  for (const MapRule& rule : game.map.read) {
    if (rule.thing == game.legend.index_of(symbol) && !is_exported(drawing))
      choices.push_back(traits_asked_by(rule));
  }
  choices.push_back({.type = thing.name});
  choices.push_back({.type = std::string(kOwnPrefix) + thing.name});
  for (Traits& traits : choices) {
    if (symbol != thing.symbol) traits.properties.emplace_back(kSymbolProperty, spelling_of(symbol));
    // An entity is nothing without its identifier.
    if (drawing.has_identifiers && (traits.type.empty() || !traits.name.empty())) continue;
    if (symbol_meant_by(traits, {.name = kOwnLayer}, drawing, game) == symbol) return traits;
  }
  return choices.back();
}

std::string class_of(Marking::Kind kind) {
  return std::string(kOwnProperty).append(kMarkingNames.at(static_cast<std::size_t>(kind)));
}

std::string class_of(FixtureKind kind) {
  return std::string(kOwnProperty).append(kFixtureNames.at(static_cast<std::size_t>(kind)));
}

Size size_of(const Thing& thing, const Game& game) {
  return &thing == &game.legend.things()[game.start.entity] ? game.body : thing.size;
}

}  // namespace levelwright
