#include "formats/sketch.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/key_wires.hpp"
#include "formats/room_cutter.hpp"
#include "formats/sketch_fixtures.hpp"
#include "formats/text_grid.hpp"
#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kVersion = 1;
constexpr std::string_view kHeading = "levelwright sketch";

std::optional<Marking::Kind> marking_called(std::string_view word) {
  const auto* const found = std::find(kMarkingNames.begin(), kMarkingNames.end(), lower_case(word));
  return found != kMarkingNames.end()
             ? std::optional(static_cast<Marking::Kind>(found - kMarkingNames.begin()))
             : std::nullopt;
}

bool is_keyword(std::string_view word) {
  constexpr std::array kKeywords{"levelwright", "game", "slot",  "flag",       "wire",  "face",
                                 "under",       "put",  "mover", "teleporter", "slope", "vouch"};
  return marking_called(word) ||
         std::find(kKeywords.begin(), kKeywords.end(), lower_case(word)) != kKeywords.end();
}

/// Text that is pasted from a web page has no-break spaces.
std::vector<std::string_view> words_of_line(std::string_view line) {
  constexpr std::string_view kNoBreak = "\xC2\xA0";
  std::vector<std::string_view> words;
  for (std::size_t first = 0, at = 0; at <= line.size(); ++at) {
    const bool is_wide = line.substr(at).starts_with(kNoBreak);
    if (at < line.size() && line[at] != ' ' && line[at] != '\t' && !is_wide) continue;
    if (at > first) words.push_back(line.substr(first, at - first));
    first = at + (is_wide ? kNoBreak.size() : 1);
  }
  return words;
}

/// A sketch sorted into its parts. The grid is the one run of lines that have no space in them.
struct Parts {
  explicit Parts(const Source& source) : text(decode_grid(source)) {
    int number = 0;
    for (const std::string_view raw : split(text.content, '\n')) {
      const std::size_t remark = std::min(raw.find(" //"), raw.size());
      const bool is_comment = trim(raw).starts_with("//");
      const std::string_view line = trim(is_comment ? raw : raw.substr(0, remark));
      if (!is_comment && remark < raw.size()) comments.append(trim(raw.substr(remark))).append("\n");
      Statement statement{{source.file, ++number, 1}, words_of_line(line)};
      if (is_comment) {
        comments.append(line).append("\n");
      } else if (statement.words.size() > 1 && is_keyword(statement.words[0])) {
        statements.push_back(std::move(statement));
      } else if (statement.words.size() > 1 && !is_identifier(statement.words[0])) {
        statement.fail(
            "a row of the map has no spaces; write the game's symbol for air in their place: a dot, or "
            "in Mario a dash");
      } else if (statement.words.size() > 1) {
        statement.fail(
            fmt::format("\"{}\" is no statement, and a row of the map has no spaces; start with wire, face, "
                        "under, put, mover, teleporter, slope, vouch, lock, no-enemies, you-decide, pin, "
                        "flag, slot or game, or with // for a comment",
                        statement.words[0]));
      } else if (!line.empty()) {
        if (grid.empty()) first_row_line = number;
        if (number != first_row_line + rows++)
          statement.fail("the map has ended above this line; keep its rows together");
        grid.append(line).append("\n");
      }
    }
    if (statements.empty() || statements[0].words.size() != 3 ||
        lower_case(statements[0].words[1]) != "sketch") {
      throw InputError({source.file, 1, 1},
                       fmt::format("a sketch starts with \"{} {}\"", kHeading, kVersion));
    }
    if (parse_integer(statements[0].words[2]) != kVersion) {
      statements[0].fail(fmt::format(
          "this Levelwright reads sketches of version {}; upgrade it, or correct the number", kVersion));
    }
  }
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  Text text;
  std::vector<Statement> statements;
  std::string comments;
  std::string grid;
  int first_row_line = 0;
  int rows = 0;
};

void read_wire(const Statement& statement, const Game& game, Level& level) {
  if (!game.locks) statement.fail(fmt::format("{} has no switches or gates to wire", game.name));
  const Cell from = statement.cell(1, level, "wire SWITCH GATE");
  const bool is_from_a_key = !game.has_switch(level, from);
  if (is_from_a_key && !has_key_at(level, from, game)) {
    statement.fail(fmt::format("a wire starts at a switch or a key, and {} holds {}", statement.words[1],
                               game.legend.thing(level.tiles[from]).name));
  }
  const Thing& exit = game.legend.things()[game.exit.entity];
  for (std::size_t word = 2; word < std::max<std::size_t>(statement.words.size(), 3); ++word) {
    const Cell to = statement.cell(word, level, "wire SWITCH GATE");
    if (is_from_a_key && !joins_key_and_door({from, to}, level, game)) {
      statement.fail(fmt::format("a wire from a key ends at a door that it opens, and {} holds {}",
                                 statement.words[word], game.legend.thing(level.tiles[to]).name));
    }
    if (!is_from_a_key && !game.can_end_a_wire(level.tiles[to], level.entity_at(to))) {
      statement.fail(fmt::format("a wire ends at a gate or at the exit's \"{}\", and {} holds {}",
                                 letter_of(exit.symbol), statement.words[word],
                                 game.legend.thing(level.tiles[to]).name));
    }
    level.wires.push_back({from, to});
  }
}

void read_about_entity(const Statement& statement, const Legend& legend, Level& level) {
  const Cell cell = statement.cell(1, level);
  const std::optional<Symbol> symbol = level.entity_at(cell);
  if (!symbol) statement.fail(fmt::format("nobody stands at {}; correct the cell", statement.words[1]));
  const std::string_view value = statement.words.size() == 3 ? statement.words[2] : "";
  if (lower_case(statement.words[0]) == "face") {
    if (lower_case(value) != "left" && lower_case(value) != "right")
      statement.fail("write \"face COLUMN,ROW left\", or right");
    level.set_entity(cell, symbol, lower_case(value) == "left" ? -1 : 1);
  } else {
    if (value.size() != 1 || !legend.knows(symbol_of(value[0])) ||
        legend.thing(symbol_of(value[0])).is_entity)
      statement.fail("write \"under COLUMN,ROW\" and then one tile's symbol");
    level.tiles[cell] = symbol_of(value[0]);
  }
}

void read_put(const Statement& statement, const Game& game, Level& level) {
  const Cell cell = statement.cell(1, level);
  if (statement.words.size() < 3) statement.fail("write \"put COLUMN,ROW\" and then the name of a thing");
  const std::string name = fmt::to_string(fmt::join(std::span(statement.words).subspan(2), " "));
  const Thing* thing = game.legend.thing_named(name);
  if (thing == nullptr) {
    std::vector<std::string> names;
    for (const Thing& known : game.legend.things()) names.push_back(known.name);
    statement.fail(fmt::format("{} has no \"{}\"; {}", game.name, name, suggest(name, names)));
  }
  if (thing->is_entity) {
    level.set_entity(cell, thing->symbol);
  } else if (game.is_item(thing->symbol) && level.tiles[cell] != game.legend.blank()) {
    level.set_item(cell, thing->symbol);
  } else {
    level.tiles[cell] = thing->symbol;
  }
}

void read_markings(const Statement& statement, Marking::Kind kind, const Game& game, Level& level) {
  for (const std::string_view word : std::span(statement.words).subspan(1)) {
    const std::optional<Area> area = parse_area(word);
    if (!area)
      statement.fail(
          fmt::format("\"{}\" is no area; write COLUMN,ROW, or two corners such as 10,0:30,15", word));
    if (!level.tiles.contains(area->first))
      statement.fail(fmt::format("{} is outside the map, which is {} by {}", word, level.tiles.width(),
                                 level.tiles.height()));
    const Content content = game.legend.content(level.tiles[area->first], level.entity_at(area->first));
    if (kind == Marking::Kind::pin && area->first == area->last && !game.has_switch(level, area->first) &&
        !game.is_gate(content))
      statement.fail(fmt::format("a pin is for a switch or a gate, and {} holds {}", word,
                                 game.legend.thing(level.tiles[area->first]).name));
    level.markings.push_back({kind, *area});
  }
}

/// Makes each "?" of the map an empty cell that is left to us, unless it is one of the game's symbols.
std::vector<Marking> take_undecided(std::string& grid, const Legend& legend) {
  std::vector<Marking> markings;
  Cell cell;
  for (char& symbol : grid) {
    if (symbol == '?' && !legend.knows(symbol_of(symbol))) {
      symbol = letter_of(legend.blank());
      if (markings.empty() || markings.back().area.last != cell + Offset{-1, 0})
        markings.push_back({Marking::Kind::you_decide, {cell, cell}});
      markings.back().area.last = cell;
    }
    cell = symbol == '\n' ? Cell{0, cell.row + 1} : cell + Offset{1, 0};
  }
  return markings;
}

void read_flags(const Statement& statement, const Game& game, Level& level) {
  std::vector<std::string> known{kSealed};
  for (const KeyRule& rule : game.locks.value_or(LockRules{}).keys) {
    if (!rule.flag.empty()) known.push_back(rule.flag);
  }
  for (const std::string_view flag : std::span(statement.words).subspan(1)) {
    if (std::find(known.begin(), known.end(), flag) == known.end())
      statement.fail(fmt::format("{} has no flag \"{}\"; {}", game.name, flag, suggest(flag, known)));
    level.flags.emplace(flag);
  }
}

/// Two slips that are easy to make in typing a map.
void warn_of_slips(const Level& level, const Game& game, const Place& first_row, Warnings& warnings) {
  const auto is = [&](ClassId wanted, Cell cell) { return game.has_tile(wanted, level, cell); };
  const auto place_of = [&](Cell cell) {
    return Place{first_row.file, first_row.line + cell.row, cell.column + 1};
  };
  const Grid<Content> contents = contents_of(level, game.legend);
  bool warned_of_walls = game.floor_at != Offset{};
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const Cell below = cell + Offset{0, 1};
    if (!warned_of_walls && level.tiles.contains(below) && is(game.falling, cell) && !is(game.open, below)) {
      warned_of_walls = true;
      warnings.push_back(
          located(place_of(cell),
                  "the top of a wall is no floor in this game; to stand here, draw a floor in this cell"));
    }
    const auto starts_here = [&](const Wire& wire) { return wire.from == cell; };
    if (game.is_switch(contents[cell]) && !level.is_marked(Marking::Kind::pin, cell) &&
        std::none_of(level.wires.begin(), level.wires.end(), starts_here)) {
      warnings.push_back(located(
          place_of(cell), fmt::format("this switch does nothing; add a line \"wire {},{} GATE\", or pin it",
                                      cell.column, cell.row)));
    }
  });
}

/// A game that extends the one that is named reads the map well enough, and gets no warning.
void warn_of_another_game(const Parts& parts, std::string_view grid, const Game& game, Warnings& warnings) {
  if (std::all_of(grid.begin(), grid.end(),
                  [&](char symbol) { return symbol == '\n' || game.legend.knows(symbol_of(symbol)); }))
    return;
  for (const Statement& statement : parts.statements) {
    if (lower_case(statement.words[0]) == "game" && lower_case(statement.words[1]) != lower_case(game.name))
      warnings.push_back(
          located(statement.place, fmt::format("this sketch is for {}, and is read as {}; check --game",
                                               statement.words[1], game.name)));
  }
}

/// The level as far as letters show it, and the statements that put in the rest.
std::pair<Level, std::string> split_off_puts(Level level, const Legend& legend) {
  std::string puts;
  const auto put = [&](Cell cell, Symbol symbol) {
    puts += fmt::format("put {} {}\n", coordinates(cell), legend.thing(symbol).name);
  };
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (!is_letter(level.tiles[cell])) put(cell, std::exchange(level.tiles[cell], legend.blank()));
  });
  // An item has to find its terrain in place, which "under" would lay too late.
  std::erase_if(level.entities, [&](const Entity& entity) {
    const bool is_put = !is_letter(entity.symbol) || level.item_at(entity.cell) ||
                        !is_letter(legend.thing(entity.symbol).stands_on);
    if (is_put) put(entity.cell, entity.symbol);
    return is_put;
  });
  for (const auto& [cell, item] : level.items) put(cell, item);
  return {std::move(level), puts};
}

}  // namespace

bool is_sketch(const Source& source) {
  if (has_extension(source.file, ".sketch")) return true;
  if (std::string_view("lL/").find(first_letter(source.bytes)) == std::string_view::npos) return false;
  const std::string text = decode_grid(source).content;
  for (const std::string_view line : split(text, '\n')) {
    if (!trim(line).empty() && !trim(line).starts_with("//"))
      return lower_case(trim(line)).starts_with(kHeading);
  }
  return false;
}

std::string game_of_sketch(const Source& source) {
  const Parts parts(source);
  for (const Statement& statement : parts.statements) {
    if (lower_case(statement.words[0]) != "game") continue;
    // A file may name a game of ours, but never a path for us to open.
    const std::vector<std::string> names = built_in_games();
    std::string name = lower_case(statement.words[1]);
    if (std::find(names.begin(), names.end(), name) != names.end()) return name;
    statement.fail(fmt::format("\"{}\" is no built-in game; give its file with --game, or {}", name,
                               suggest(name, names)));
  }
  throw InputError({source.file, 2, 1},
                   "the sketch names no game; add a line such as \"game prince\", or use --game");
}

Level read_sketch(const Source& source, const Game& game, Warnings& warnings) {
  const Parts parts(source);
  if (parts.grid.empty())
    throw InputError({source.file, 1, 1}, "the sketch has no map; add one line of tiles for each row");
  std::string grid = parts.grid;
  const std::vector<Marking> undecided = take_undecided(grid, game.legend);
  warn_of_another_game(parts, grid, game, warnings);
  Level level = read_rows({source.file, grid}, parts.first_row_line, game, warnings);
  level.markings = undecided;
  for (const Statement& statement : parts.statements) {
    if (lower_case(statement.words[0]) == "put") read_put(statement, game, level);
  }
  // Wires come last, since a switch may be under an entity.
  for (const Statement& statement : parts.statements) {
    const std::string keyword = lower_case(statement.words[0]);
    if (keyword == "face" || keyword == "under") read_about_entity(statement, game.legend, level);
    if (keyword == "flag") read_flags(statement, game, level);
    if (keyword == "slot") {
      level.origin.slot = parse_integer(statement.words[1]);
      if (level.origin.slot.value_or(-1) < 0) statement.fail("write \"slot\" and a whole number");
    }
  }
  for (const Statement& statement : parts.statements) {
    if (lower_case(statement.words[0]) == "wire") read_wire(statement, game, level);
    if (const std::optional<Marking::Kind> kind = marking_called(statement.words[0]))
      read_markings(statement, *kind, game, level);
  }
  wire_whole_doors(level, game);
  read_fixture_statements(parts.statements, game, level);
  if (source.pick) level.origin.slot = parse_integer(*source.pick);
  if (source.pick && level.origin.slot.value_or(-1) < 0)
    throw InputError(fmt::format("--level {}: for a sketch, write the number of its slot", *source.pick));
  warn_of_slips(level, game, {source.file, parts.first_row_line}, warnings);
  level.origin.line_end = parts.text.line_end;
  level.origin.bytes = parts.comments;
  return level;
}

std::string write_sketch(const Level& level, const Game& game, Warnings& /*warnings*/) {
  require_a_flat_map(level, game);
  std::string text = fmt::format("{} {}\ngame {}\n", kHeading, kVersion, game.name);
  if (level.origin.slot) text += fmt::format("slot {}\n", *level.origin.slot);
  for (const std::string& flag : level.flags) text += fmt::format("flag {}\n", flag);
  if (level.origin.format == "sketch") text += level.origin.bytes;
  auto [lettered, notes] = split_off_puts(level, game.legend);
  text += "\n" + to_lines(lettered.flattened(), {});

  for (const Wire& wire : level.wires)
    notes += fmt::format("wire {} {}\n", coordinates(wire.from), coordinates(wire.to));
  std::vector<Entity> entities = level.entities;
  std::sort(entities.begin(), entities.end(),
            [](const Entity& first, const Entity& second) { return first.cell < second.cell; });
  for (const auto& [symbol, cell, facing] : entities) {
    if (facing != 0) notes += fmt::format("face {} {}\n", coordinates(cell), facing < 0 ? "left" : "right");
    if (lettered.entity_at(cell) && is_letter(level.tiles[cell]) &&
        level.tiles[cell] != game.legend.thing(symbol).stands_on)
      notes += fmt::format("under {} {}\n", coordinates(cell), letter_of(level.tiles[cell]));
  }
  for (const auto& [kind, area] : level.markings)
    notes += fmt::format("{} {}\n", kMarkingNames.at(static_cast<std::size_t>(kind)), coordinates(area));
  notes += fixture_statements(level, game);
  if (!notes.empty()) text += "\n" + notes;
  return with_line_ends(text, level.origin.line_end);
}

}  // namespace levelwright
