#include "game/map_rules.hpp"

#include <fmt/format.h>

#include <climits>
#include <filesystem>

#include "game/legend.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::vector<std::string> texts_of(const Yaml& source, std::string_view key) {
  std::vector<std::string> texts;
  for (const Yaml* item : source.items(key)) texts.push_back(item->text());
  return texts;
}

/// The members of a class can be nested, or written with dots.
void read_wanted_properties(const Yaml& source, const std::string& prefix, Notes& properties) {
  for (const Yaml& entry : source.entries()) {
    if (entry.is_map()) {
      read_wanted_properties(entry, prefix + entry.key() + ".", properties);
      continue;
    }
    for (const Yaml* value : entry.is_list() ? entry.items() : std::vector{&entry})
      properties.emplace_back(prefix + entry.key(), value->text());
  }
}

/// Fails on those of the keys that a line has, unless it is about such a fixture.
void keep_keys_for(FixtureKind kind, std::initializer_list<std::string_view> keys, const Yaml& source,
                   const MapRule& rule) {
  for (const std::string_view key : keys) {
    if (const Yaml* entry = source.find(key); entry != nullptr && rule.fixture != kind)
      entry->fail_at_key(fmt::format("\"{}\" is for a line with \"is: {}\"; take it out", key,
                                     kFixtureNames.at(static_cast<std::size_t>(kind))));
  }
}

void read_what_it_is(const Yaml& source, const Legend& legend, MapRule& rule) {
  const Yaml& meaning = source.at("is");
  // The game's own things come first, so that one that is called "mover" stays what it was.
  std::vector<std::string> names;
  for (const Thing& thing : legend.things()) names.push_back(thing.name);
  const std::size_t things = names.size();
  names.insert(names.end(), kFixtureNames.begin(),
               kFixtureNames.begin() + static_cast<int>(FixtureKind::vouch));
  const std::size_t chosen = meaning.text() == "nothing" ? things : meaning.choice(names, "tile or entity");
  if (chosen >= things) {
    rule.fixture = static_cast<FixtureKind>(chosen - things);
  } else {
    rule.thing = chosen;
    if (legend.things()[chosen].symbol == 0) meaning.fail("this tile has no symbol; give it one");
  }
  keep_keys_for(FixtureKind::mover,
                {"path", "anchor", "curve", "reversed", "travel", "track", "width", "height", "course",
                 "speed", "seconds"},
                source, rule);
  keep_keys_for(FixtureKind::teleporter, {"to", "pair_by", "by_choice", "both_ways"}, source, rule);
  rule.mover = read_mover_rule(source);
  rule.teleporter = read_teleporter_rule(source);
  const Yaml* slope = source.find("slope");
  if (slope == nullptr) return;
  if (rule.thing ? legend.things()[*rule.thing].is_entity : rule.fixture != FixtureKind::slope)
    slope->fail_at_key("only a floor can slope; take this out, or write \"is: slope\"");
  rule.slope = static_cast<int>(slope->choice({"left", "none", "right"}, "side to rise to")) - 1;
}

MapRule read_rule(const Yaml& source, const Legend& legend) {
  source.allow_only({"layer",    "tileset",   "tile",      "value",     "class",   "name",   "tag",
                     "property", "collision", "is",        "slope",     "path",    "anchor", "curve",
                     "travel",   "track",     "width",     "height",    "course",  "speed",  "seconds",
                     "to",       "pair_by",   "by_choice", "both_ways", "reversed"});
  constexpr std::array kSelectors{"layer", "tileset", "tile",     "value",    "class",
                                  "name",  "tag",     "property", "collision"};
  if (source.entries().size() < 2 || std::none_of(kSelectors.begin(), kSelectors.end(), [&](const char* key) {
        return source.find(key) != nullptr;
      }))
    source.fail("say what this is about, such as a \"layer\" or a \"class\", and what it \"is\"");
  MapRule rule;
  rule.place = source.place();
  rule.layers = texts_of(source, "layer");
  rule.tilesets = texts_of(source, "tileset");
  rule.classes = texts_of(source, "class");
  rule.names = texts_of(source, "name");
  rule.tags = texts_of(source, "tag");
  rule.by_value = source.find("value") != nullptr;
  for (const Yaml* id : source.items("tile")) rule.ids.push_back(id->range(0, INT_MAX));
  for (const Yaml* value : source.items("value")) {
    if (parse_integer(value->text().substr(0, value->text().find("..")))) {
      rule.ids.push_back(value->range(0, INT_MAX));
    } else {
      rule.classes.push_back(value->text());
    }
    if (!rule.ids.empty() && !rule.classes.empty()) value->fail("list values either by number or by name");
  }
  if (const Yaml* properties = source.find("property"))
    read_wanted_properties(*properties, "", rule.properties);
  rule.by_collision = source.flag("collision", false);
  read_what_it_is(source, legend, rule);
  return rule;
}

std::optional<Cell> read_cell(const Yaml* source) {
  if (source == nullptr) return std::nullopt;
  const std::vector<const Yaml*> items = source->items();
  if (items.size() == 2) return Cell{items[0]->integer(0, kLongestSide), items[1]->integer(0, kLongestSide)};
  const std::optional<Cell> cell = items.size() == 1 ? parse_cell(items[0]->text()) : std::nullopt;
  if (!cell) source->fail("write a cell as [COLUMN, ROW], counted from 0");
  return cell;
}

MapVouch read_map_vouch(const Yaml& source) {
  source.allow_only({"level", "from", "to"});
  const VouchedWay way{read_cell(&source.at("from")).value_or(Cell{}),
                       read_cell(&source.at("to")).value_or(Cell{})};
  if (way.from == way.to) source.fail("this way ends where it starts; correct \"from\" or \"to\"");
  return {source.place(), source.text("level", ""), way};
}

}  // namespace

MapRules read_map_rules(const Yaml& source, const Legend& legend) {
  source.allow_only({"read", "cell", "start", "exit", "write", "examples", "wire_by", "vouch"});
  MapRules rules{
      {}, source.number("cell", 0, 1, 4096), read_cell(source.find("start")), read_cell(source.find("exit"))};
  for (const Yaml* rule : source.items("read")) rules.read.push_back(read_rule(*rule, legend));
  if (const Yaml* write = source.find("write"))
    rules.write = static_cast<Writing>(write->choice(kWritingNames, "way of writing"));
  for (const Yaml* path : source.items("examples"))
    rules.examples.push_back(
        (std::filesystem::path(path->place().file).parent_path() / path->text()).lexically_normal());
  rules.wire_by = source.text("wire_by", "");
  for (const Yaml* vouch : source.items("vouch")) rules.vouch.push_back(read_map_vouch(*vouch));
  return rules;
}

}  // namespace levelwright
