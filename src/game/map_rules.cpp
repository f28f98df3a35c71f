#include "game/map_rules.hpp"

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

MapRule read_rule(const Yaml& source, const Legend& legend) {
  source.allow_only(
      {"layer", "tileset", "tile", "value", "class", "name", "tag", "property", "collision", "is"});
  if (source.entries().size() < 2)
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
  const Yaml& meaning = source.at("is");
  if (meaning.text() == "nothing") return rule;
  rule.thing = legend.find(meaning);
  if (legend.things()[*rule.thing].symbol == 0) meaning.fail("this tile has no symbol; give it one");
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

}  // namespace

MapRules read_map_rules(const Yaml& source, const Legend& legend) {
  source.allow_only({"read", "cell", "start", "exit", "write", "examples"});
  MapRules rules{
      {}, source.number("cell", 0, 1, 4096), read_cell(source.find("start")), read_cell(source.find("exit"))};
  for (const Yaml* rule : source.items("read")) rules.read.push_back(read_rule(*rule, legend));
  if (const Yaml* write = source.find("write"))
    rules.write = static_cast<Writing>(write->choice(kWritingNames, "way of writing"));
  for (const Yaml* path : source.items("examples"))
    rules.examples.push_back(
        (std::filesystem::path(path->place().file).parent_path() / path->text()).lexically_normal());
  return rules;
}

}  // namespace levelwright
