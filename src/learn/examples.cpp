#include "learn/examples.hpp"

#include <fmt/format.h>

#include "analysis/verdict.hpp"
#include "formats/losses.hpp"
#include "formats/room_cutter.hpp"
#include "graph/survey.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kFewestCells = 100;
constexpr int kFewCells = 1500;

/// The commonest first.
std::string symbols_by_use(const std::vector<ExampleLevel>& levels) {
  std::array<std::size_t, 256> counts{};
  std::string symbols;
  for (const ExampleLevel& level : levels) {
    for_each_cell(level.symbols.area(), [&](Cell cell) {
      if (counts[static_cast<unsigned char>(level.symbols[cell])]++ == 0)
        symbols += letter_of(level.symbols[cell]);
    });
  }
  std::stable_sort(symbols.begin(), symbols.end(),
                   [&](unsigned char first, unsigned char second) { return counts[first] > counts[second]; });
  return symbols;
}

/// Switches and gates mean nothing without their wires, nor does the exit's door without the exit.
bool is_left_out(Symbol symbol, const Game& game) {
  const Content content = content_drawn_as(symbol, game.legend);
  const Symbol door = game.legend.things()[game.exit.entity].stands_on;
  const bool is_own_tile =
      door != game.legend.blank() && door != game.legend.things()[game.start.entity].stands_on;
  return game.is_endpoint(symbol) || game.is_switch(content) || game.is_gate(content) ||
         (is_own_tile && &game.legend.thing(symbol) == &game.legend.thing(door));
}

/// Marks that the game would do as well without would only tie a generator's hands.
bool depends_on_its_marks(const Level& level, const Game& game) {
  if (game.start.needs_a_mark() || game.exit.needs_a_mark()) return true;
  Level unmarked = level;
  const auto can_finish = [&](const Level& own) {
    return is_completable(terrain_graph(own, game, Tier::normal));
  };
  return std::erase_if(unmarked.entities,
                       [&](const Entity& entity) { return game.is_endpoint(entity.symbol); }) > 0 &&
         !can_finish(unmarked) && can_finish(level);
}

ExampleLevel example_of(const NamedLevel& named, int height, const Game& game) {
  const Level& level = named.level;
  require_letters(level, game, "a generator's model");
  const Offset shift{0, height - level.tiles.height()};
  ExampleLevel example{named.name,
                       {level.tiles.width(), height, game.rooms ? filler_of(game) : game.legend.blank()}};
  // Whatever the game does not know, it plays as its first tile.
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const Symbol symbol = level.tiles[cell];
    example.symbols[cell + shift] =
        game.legend.knows(symbol) && symbol != ' ' ? symbol : game.legend.thing(symbol).symbol;
  });
  for (const Entity& entity : level.entities) {
    if (!is_left_out(entity.symbol, game)) example.symbols[entity.cell + shift] = entity.symbol;
  }
  if (!depends_on_its_marks(level, game)) return example;
  if (marks(level, game, game.start)) example.start = locate(level, game, game.start) + shift;
  if (marks(level, game, game.exit)) example.exit = locate(level, game, game.exit) + shift;
  return example;
}

void replace_what_is_left_out(Examples& examples) {
  const Game& game = *examples.game;
  std::string plain = symbols_by_use(examples.levels);
  std::erase_if(plain, [&](Symbol symbol) { return is_left_out(symbol, game); });
  for (ExampleLevel& level : examples.levels) {
    for_each_cell(level.symbols.area(), [&](Cell cell) {
      Symbol& symbol = level.symbols[cell];
      if (!is_among(symbol, plain)) symbol = first_alike(symbol, plain, game).value_or(game.legend.blank());
    });
  }
}

void require_enough(const Examples& examples, Warnings& warnings) {
  long long cells = 0;
  for (const ExampleLevel& level : examples.levels)
    cells += 1LL * level.symbols.width() * level.symbols.height();
  if (cells < kFewestCells)
    throw InputError(
        {examples.levels[0].name},
        fmt::format("{} tiles are too few to learn from; give at least {}, and better a few whole levels",
                    cells, kFewestCells));
  if (examples.alphabet().size() < 2)
    throw InputError(
        {examples.levels[0].name},
        "one kind of tile is too little to learn from; give levels that have ground and room to move");
  if (cells < kFewCells)
    warnings.push_back(fmt::format(
        "{} tiles are few to learn from, so the new levels will mostly repeat them; add more levels", cells));
}

}  // namespace

Alphabet::Alphabet(std::string symbols) : symbols_(std::move(symbols)) {
  kinds_.fill(outside());
  for (std::size_t kind = 0; kind < size(); ++kind)
    kinds_[static_cast<unsigned char>(symbols_[kind])] = static_cast<Kind>(kind);
}

Grid<Kind> Alphabet::kinds_of(const Grid<Symbol>& symbols) const {
  Grid<Kind> kinds(symbols.width(), symbols.height());
  for_each_cell(kinds.area(), [&](Cell cell) { kinds[cell] = kind_of(symbols[cell]); });
  return kinds;
}

int Examples::median_width() const {
  std::vector<int> widths;
  widths.reserve(levels.size());
  for (const ExampleLevel& level : levels) widths.push_back(level.symbols.width());
  std::sort(widths.begin(), widths.end());
  return widths.at(widths.size() / 2);
}

Alphabet Examples::alphabet() const {
  std::string symbols = symbols_by_use(levels);
  if (symbols.size() > Alphabet::kMost)
    throw InputError(
        fmt::format("the training levels use {} symbols, and at most {} can be learnt; leave out some levels",
                    symbols.size(), Alphabet::kMost));
  return Alphabet(std::move(symbols));
}

Examples examples_of(const std::vector<NamedLevel>& levels, std::shared_ptr<const Game> game, bool pads,
                     Warnings& warnings) {
  if (levels.empty()) throw InputError("there is no level to learn from; name some");
  const NamedLevel& tallest =
      *std::max_element(levels.begin(), levels.end(), [](const NamedLevel& first, const NamedLevel& second) {
        return first.level.tiles.height() < second.level.tiles.height();
      });
  const int height = tallest.level.tiles.height();
  Examples examples{std::move(game), {}, levels[0].level.origin.format};
  for (const NamedLevel& named : levels) {
    if (named.level.tiles.height() != height && !pads)
      throw InputError({named.name},
                       fmt::format("has a height of {} rows, and {} has {}; train on levels of one height, "
                                   "or add --pad to fill the lower ones up at the top",
                                   named.level.tiles.height(), tallest.name, height));
    if (named.level.origin.format != examples.format) examples.format = kWidestTextFormat;
    examples.levels.push_back(example_of(named, height, *examples.game));
  }
  replace_what_is_left_out(examples);
  require_enough(examples, warnings);
  return examples;
}

void draw_symbol(Level& level, Cell cell, Symbol symbol, const Legend& legend) {
  const Thing& thing = legend.thing(symbol);
  level.tiles[cell] = thing.is_entity ? thing.stands_on : symbol;
  if (thing.is_entity) level.entities.push_back({symbol, cell});
}

Level as_level(const ExampleLevel& example, const Game& game) {
  Level level = Level::plain(example.symbols.width(), example.symbols.height(), game.legend.blank());
  for_each_cell(level.tiles.area(),
                [&](Cell cell) { draw_symbol(level, cell, example.symbols[cell], game.legend); });
  if (example.start) level.set_entity(*example.start, game.legend.things()[game.start.entity].symbol);
  if (example.exit) level.set_entity(*example.exit, game.legend.things()[game.exit.entity].symbol);
  return level;
}

ExampleLevel columns_of(const ExampleLevel& level, int first, int count) {
  ExampleLevel part{level.name, {count, level.symbols.height()}};
  for_each_cell(part.symbols.area(), [&](Cell cell) {
    part.symbols[cell] = level.symbols[cell + Offset{first, 0}];
  });
  const auto kept = [&](const std::optional<Cell>& end) -> std::optional<Cell> {
    if (!end) return end;
    const int width = level.symbols.width();
    return part.symbols.area().nearest(*end + Offset{2 * end->column < width ? 0 : count - width, 0});
  };
  part.start = kept(level.start);
  part.exit = kept(level.exit);
  return part;
}

std::vector<ExampleLevel> windows_of(const Examples& examples, int width) {
  std::vector<ExampleLevel> windows;
  for (const ExampleLevel& level : examples.levels) {
    for (int first = 0; first + width <= level.symbols.width(); ++first)
      windows.push_back(columns_of(level, first, width));
  }
  return windows;
}

Content content_drawn_as(Symbol symbol, const Legend& legend) {
  const Thing& thing = legend.thing(symbol);
  return thing.is_entity ? legend.content(thing.stands_on, symbol) : legend.content(symbol);
}

std::optional<Symbol> first_alike(Symbol symbol, std::string_view candidates, const Game& game) {
  const Thing& thing = game.legend.thing(symbol);
  const auto nature_of = [&](Symbol own) {
    const Content content = content_drawn_as(own, game.legend);
    const auto is = [&](ClassId id) { return static_cast<bool>(game.classes.members(id)[content]); };
    return std::array{is(game.open), is(game.floor), is(game.deadly), game.legend.thing(own).is_entity};
  };
  for (const char other : candidates) {
    if (&game.legend.thing(symbol_of(other)) == &thing) return symbol_of(other);
  }
  for (const char other : candidates) {
    if (nature_of(symbol_of(other)) == nature_of(symbol)) return symbol_of(other);
  }
  return std::nullopt;
}

}  // namespace levelwright
