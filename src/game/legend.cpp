#include "game/legend.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>
#include <utility>

#include "game/yaml.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostThings = 1000;

Look read_look(const Yaml& thing, Shape usual) {
  static const std::vector<std::string> kShapes{
      "none",   "ground",  "block", "brick",  "prize",  "hidden", "platform", "backdrop", "pipe",
      "cannon", "coin",    "plant", "spikes", "ladder", "walker", "shelled",  "spiny",    "start",
      "flag",   "slab",    "loose", "pillar", "torch",  "gate",   "button",   "door",     "potion",
      "blades", "curtain", "key",   "guard",  "rope",   "spring", "lever",    "bars",     "locked",
      "dart",   "chest",   "zone",  "bush",   "lamp",   "fence"};
  Look look{.shape = usual, .wings = thing.flag("wings", false)};
  if (const Yaml* shape = thing.find("shape"))
    look.shape = static_cast<Shape>(shape->choice(kShapes, "shape"));
  if (const Yaml* colour = thing.find("colour")) {
    const std::string& text = colour->text();
    const char* end = text.data() + text.size();
    if (text.size() != 7 || text[0] != '#' || std::from_chars(&text[1], end, look.colour, 16).ptr != end) {
      colour->fail(
          fmt::format("\"{}\" is not a colour; write one such as \"#a0522d\", with the quotes", text));
    }
  }
  return look;
}

}  // namespace

Legend::Legend(const Yaml& game) {
  const Yaml& tiles = game.at("tiles");
  add_things(tiles, false);
  if (things_.empty() || things_[0].symbols.empty()) tiles.fail("list the empty tile first, with its symbol");
  tile_count_ = things_.size();
  add_things(game.at("entities"), true);
  // Some contents are left for the generators' "any of these".
  if (constexpr std::size_t kMostContents = 60'000; tile_count_ * entity_slots() > kMostContents) {
    game.at("entities")
        .fail(fmt::format("the tiles times the entities may be {} at most; join those that play alike",
                          kMostContents));
  }
  give_codes(game.find("outside"));
  // They are the empty tile, unless a game that extends this one has given them a meaning.
  for (const char mark : game.text("path_marks", "")) {
    if (slot(symbol_of(mark)) != 0) slots_[slot(symbol_of(mark))].is_known = true;
  }
  for (Slot& own : slots_) own.content = own.thing < tile_count_ ? content_of_tile(own.thing) : 0;
  define_things_as_classes();
  define_classes(game.at("classes"));
}

/// A code follows from the name, so that it stays the same when other things are added to the game.
void Legend::give_codes(const Yaml* outside) {
  std::set<std::string> beyond;
  for (const Yaml& side : outside != nullptr ? outside->entries() : std::vector<Yaml>{}) {
    for (const Yaml* layer : side.items()) beyond.insert(layer->text());
  }
  constexpr std::uint32_t kCodes = kLastCode - kFirstCode + 1;
  for (std::size_t index = 0; index < things_.size(); ++index) {
    Thing& thing = things_[index];
    if (thing.symbol != 0 || (!thing.is_entity && beyond.contains(thing.name))) continue;
    std::uint64_t hash = hash_of(thing.name) % kCodes;
    while (knows(static_cast<Symbol>(kFirstCode + hash))) hash = (hash + 1) % kCodes;
    thing.symbol = static_cast<Symbol>(kFirstCode + hash);
    slots_[slot(thing.symbol)] = {true, static_cast<std::uint16_t>(index)};
  }
}

/// In any order, since a file that extends a game may use its own classes in one that it inherits.
void Legend::define_classes(const Yaml& section) {
  constexpr std::size_t kMostNamedClasses = 256;
  if (section.entries().size() > kMostNamedClasses)
    section.fail(fmt::format("a game has at most {} classes; join some", kMostNamedClasses));
  std::vector<const Yaml*> waiting;
  for (const Yaml& entry : section.entries()) {
    require_free_name(entry);
    waiting.push_back(&entry);
  }
  const auto waits = [&](const Yaml* entry) {
    for (const Yaml* item : entry->items()) {
      for (const std::string_view word : split(trim(item->text()), ' ')) {
        if (!classes_.contains(word) && section.find(word) != nullptr) return true;
      }
    }
    return false;
  };
  while (!waiting.empty()) {
    const auto ready = std::find_if_not(waiting.begin(), waiting.end(), waits);
    if (ready == waiting.end()) waiting[0]->fail("this class is defined by way of itself; break the circle");
    classes_.emplace((*ready)->key(), evaluate(**ready));
    waiting.erase(ready);
  }
}

void Legend::require_free_name(const Yaml& entry) const {
  const std::string& name = entry.key();
  const bool reserved = name == "any" || name == "entity" || name == "nothing" || name == "repeat" ||
                        name == "and" || name == "or" || name == "not";
  if (reserved || classes_.contains(name))
    entry.fail_at_key(fmt::format("the name \"{}\" is taken; choose another", name));
  if (name.empty() || name.find(' ') != std::string::npos)
    entry.fail_at_key("a name must be one word; join words with _");
}

void Legend::add_things(const Yaml& section, bool are_entities) {
  for (const Yaml& entry : section.entries()) {
    require_free_name(entry);
    if (things_.size() == kMostThings)
      entry.fail_at_key(fmt::format("a game has at most {} tiles and entities", kMostThings));
    entry.allow_only({"symbols", "shape", "colour", "wings", "on", "size"});
    const std::string symbols = entry.text("symbols", "");
    const Shape usual = things_.empty() ? Shape::none : are_entities ? Shape::walker : Shape::block;
    things_.push_back({entry.key(), symbols, symbols.empty() ? Symbol{} : symbol_of(symbols[0]), are_entities,
                       read_look(entry, usual)});
    classes_[entry.key()];
    if (const Yaml* size = entry.find("size")) {
      if (!are_entities || size->items().size() != 2)
        size->fail("only an entity has a size; write it as [COLUMNS, ROWS]");
      things_.back().size = {size->items()[0]->integer(1, 16), size->items()[1]->integer(1, 16)};
    }
    if (const Yaml* tile = entry.find("on")) {
      if (!are_entities || things_[find_tile(*tile)].symbols.empty())
        tile->fail("\"on\" names a tile with a symbol that an entity stands on");
      things_.back().stands_on = things_[find_tile(*tile)].symbol;
    } else if (are_entities) {
      things_.back().stands_on = blank();
    }
    for (const char letter : symbols) {
      const Symbol symbol = symbol_of(letter);
      if (!is_letter(symbol))
        entry.at("symbols").fail(
            "symbols must be printable ASCII characters; if those have run out, leave \"symbols\" out");
      if (knows(symbol)) {
        entry.at("symbols").fail(
            fmt::format("\"{}\" already stands for {}; choose another symbol", letter, thing(symbol).name));
      }
      slots_[slot(symbol)] = {true, static_cast<std::uint16_t>(things_.size() - 1)};
    }
  }
}

void Legend::define_things_as_classes() {
  const std::size_t contents = tile_count_ * entity_slots();
  for (auto& [name, members] : classes_) members.resize(contents);
  classes_["any"].assign(contents, true);
  ContentSet& with_entity = classes_["entity"] = ContentSet(contents);
  for (std::size_t content = 0; content < contents; ++content) {
    classes_[things_[content / entity_slots()].name][content] = true;
    if (const std::size_t entity = content % entity_slots(); entity != 0) {
      classes_[things_[tile_count_ + entity - 1].name][content] = true;
      with_entity[content] = true;
    }
  }
}

std::size_t Legend::find(const Yaml& name) const {
  std::vector<std::string> names;
  names.reserve(things_.size());
  for (const Thing& thing : things_) names.push_back(thing.name);
  return name.choice(names, "tile or entity");
}

std::size_t Legend::find_tile(const Yaml& name) const {
  const std::size_t index = find(name);
  if (index >= tile_count_) name.fail(fmt::format("\"{}\" is an entity; name a tile here", name.text()));
  return index;
}

std::optional<std::size_t> Legend::first_tile_of_class(std::string_view name) const {
  const auto members = classes_.find(name);
  const auto has_the_name = [&](const Thing& thing) { return thing.name == name; };
  if (members == classes_.end() || std::any_of(things_.begin(), things_.end(), has_the_name))
    return std::nullopt;
  std::optional<std::size_t> first;
  for (std::size_t tile = 0; tile < tile_count_; ++tile) {
    if (!members->second[content_of_tile(tile)]) continue;
    if (things_[tile].symbol != 0) return tile;
    first = first.value_or(tile);
  }
  return first;
}

std::u16string Legend::symbols() const {
  std::u16string all;
  for (const Thing& thing : things_) {
    if (thing.symbols.empty() && thing.symbol != 0) all += thing.symbol;
    for (const char letter : thing.symbols) all += symbol_of(letter);
  }
  return all;
}

const Thing* Legend::thing_named(std::string_view name) const {
  const auto found =
      std::find_if(things_.begin(), things_.end(), [&](const Thing& thing) { return thing.name == name; });
  return found != things_.end() && found->symbol != 0 ? &*found : nullptr;
}

Content Legend::content(Symbol tile, std::optional<Symbol> entity) const {
  const std::size_t tile_index = index_of(tile) < tile_count_ ? index_of(tile) : 0;
  const bool has_entity = entity && index_of(*entity) >= tile_count_;
  return static_cast<Content>(content_of_tile(tile_index) +
                              (has_entity ? index_of(*entity) - tile_count_ + 1 : 0));
}

const ContentSet& Legend::named(std::string_view name, const Yaml& where) const {
  const auto found = classes_.find(name);
  if (found != classes_.end()) return found->second;
  std::vector<std::string> names;
  names.reserve(classes_.size());
  for (const auto& [known, members] : classes_) names.push_back(known);
  where.fail(fmt::format("the tile class \"{}\" is not defined; {}", name, suggest(name, names)));
}

ContentSet Legend::evaluate(const Yaml& expression) const {
  ContentSet members(tile_count_ * entity_slots());
  for (const Yaml* item : expression.items()) members = either(std::move(members), evaluate_words(*item));
  return members;
}

ContentSet Legend::evaluate_words(const Yaml& expression) const {
  const ContentSet& everything = named("any", expression);
  ContentSet finished = complement(everything);
  ContentSet term = everything;
  bool wants_name = true;
  bool negated = false;
  for (const std::string_view word : split(trim(expression.text()), ' ')) {
    if (word.empty()) continue;
    if (wants_name && word == "not") {
      negated = !negated;
    } else if (wants_name) {
      const ContentSet& members = named(word, expression);
      term = intersection(std::move(term), negated ? complement(members) : members);
      wants_name = negated = false;
    } else if (word == "and" || word == "or") {
      if (word == "or") finished = either(std::move(finished), std::exchange(term, everything));
      wants_name = true;
    } else {
      expression.fail(fmt::format("expected \"and\" or \"or\" before \"{}\"", word));
    }
  }
  if (wants_name) expression.fail("a class name is missing; write a class such as \"open and not entity\"");
  return either(std::move(finished), term);
}

}  // namespace levelwright
