#include "formats/editors/meaning.hpp"

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Makes a thing's name into a class where the game file has given the bare name another meaning.
constexpr std::string_view kOwnPrefix = "levelwright_";
constexpr const char* kSymbolProperty = "symbol";

bool allows(const std::vector<std::string>& wanted, const std::string& text) {
  return wanted.empty() || std::any_of(wanted.begin(), wanted.end(), [&](const std::string& one) {
           return lower_case(one) == lower_case(text);
         });
}

bool is_about_layer(const MapRule& rule, const MapLayer& layer) {
  const bool names_it = !rule.layers.empty() && allows(rule.layers, layer.name);
  // Additions are written with a class or a name, and must be known by those wherever their like are kept.
  if (layer.name == kOwnLayer) return names_it || !rule.classes.empty() || !rule.names.empty();
  return rule.layers.empty() || names_it ||
         std::any_of(layer.groups.begin(), layer.groups.end(),
                     [&](const std::string& group) { return allows(rule.layers, group); });
}

bool fits(const MapRule& rule, const Traits& traits) {
  const auto has_id = [&](IntegerRange range) {
    return traits.id && *traits.id >= range.least && *traits.id <= range.most;
  };
  const auto has_property = [&](const auto& wanted) {
    const std::string* value = find_note(traits.properties, wanted.first);
    return value != nullptr && lower_case(*value) == lower_case(wanted.second);
  };
  return allows(rule.tilesets, traits.tileset) && allows(rule.classes, traits.type) &&
         allows(rule.names, traits.name) &&
         (rule.ids.empty() || std::any_of(rule.ids.begin(), rule.ids.end(), has_id)) &&
         std::all_of(rule.properties.begin(), rule.properties.end(), has_property) &&
         (!rule.by_collision || !traits.collision.empty());
}

const Thing* thing_called(const std::string& type, const Legend& legend) {
  const std::string name = lower_case(type);
  const Thing* exact = legend.thing_named(type);
  return exact != nullptr ? exact
                          : legend.thing_named(std::string_view(name).substr(
                                name.starts_with(kOwnPrefix) ? kOwnPrefix.size() : 0));
}

Symbol symbol_of(const Thing& thing, const Traits& traits) {
  const std::string* given = find_note(traits.properties, kSymbolProperty);
  return given != nullptr && given->size() == 1 && thing.symbols.find(*given) != std::string::npos
             ? (*given)[0]
             : thing.symbols[0];
}

}  // namespace

bool is_native(const Drawing& drawing) {
  return find_note(drawing.properties, std::string(kOwnProperty) + "version") != nullptr;
}

MapMeaning meaning_of(const Traits& traits, const MapLayer& layer, const Drawing& drawing, const Game& game) {
  if (layer.name == kRemarksLayer) return {};
  const std::vector<MapRule>& rules = game.map.read;
  const bool is_own = layer.name == kOwnLayer;
  const Thing* namesake = thing_called(traits.type, game.legend);
  const MapMeaning by_name{namesake != nullptr ? symbol_of(*namesake, traits) : Symbol{},
                           is_own ? 0 : rules.size() + 1};
  if (namesake != nullptr && is_native(drawing)) return by_name;
  for (std::size_t at = 0; at < rules.size(); ++at) {
    const MapRule& rule = rules[at];
    if (!is_about_layer(rule, layer) || !fits(rule, traits)) continue;
    return {rule.thing ? symbol_of(game.legend.things()[*rule.thing], traits) : Symbol{}, is_own ? 0 : at + 1,
            &rule};
  }
  // Elsewhere a class may share a name with one of the game's things by chance.
  return is_own || rules.empty() ? by_name : MapMeaning{};
}

Traits traits_for(Symbol symbol, const Drawing& drawing, const Game& game) {
  const Thing& thing = game.legend.thing(symbol);
  const auto first_of = [](const std::vector<std::string>& texts) { return texts.empty() ? "" : texts[0]; };
  std::vector<Traits> choices;
  for (const MapRule& rule : game.map.read) {
    if (rule.thing && !is_native(drawing) && &game.legend.things()[*rule.thing] == &thing)
      choices.push_back(
          {.type = first_of(rule.classes), .name = first_of(rule.names), .properties = rule.properties});
  }
  choices.push_back({.type = thing.name});
  choices.push_back({.type = std::string(kOwnPrefix) + thing.name});
  for (Traits& traits : choices) {
    if (symbol != thing.symbols[0]) traits.properties.emplace_back(kSymbolProperty, std::string{symbol});
    if (meaning_of(traits, {.name = kOwnLayer}, drawing, game).symbol == symbol) return traits;
  }
  return choices.back();
}

Size size_of(const Thing& thing, const Game& game) {
  return &thing == &game.legend.things()[game.start.entity] ? game.body : thing.size;
}

}  // namespace levelwright
