#include <fmt/format.h>

#include "analysis/verdict.hpp"
#include "formats/room_cutter.hpp"
#include "formats/text_grid.hpp"
#include "generate/floor_plan.hpp"
#include "generate/kinds.hpp"
#include "graph/survey.hpp"

namespace levelwright {
namespace {

constexpr int kLargestPiece = 64;

struct Piece {
  Offset at;
  std::vector<std::string> rows;
};

/// How one game draws a floor plan.
struct RoomPieces {
  Offset size;
  Offset margin_before;
  Offset margin_after;
  bool ends_in_corners = false;
  std::optional<int> slot;
  Symbol wall = 0;
  std::vector<Piece> rooms, doors, shafts, start, exit;
};

Offset read_pair(const Yaml& source, int least) {
  const std::vector<const Yaml*> items = source.items();
  if (items.size() != 2) source.fail("write [COLUMNS, ROWS]");
  return {items[0]->integer(least, kLargestPiece), items[1]->integer(least, kLargestPiece)};
}

std::vector<Piece> read_pieces(const Yaml& list, const Game& game) {
  std::vector<Piece> pieces;
  for (const Yaml* source : list.items()) {
    source->allow_only({"at", "rows"});
    Piece& piece = pieces.emplace_back();
    if (const Yaml* at = source->find("at")) piece.at = read_pair(*at, -kLargestPiece);
    for (const std::string_view row : split(trim_end(source->at("rows").text()), '\n')) {
      for (const char symbol : piece.rows.emplace_back(trim_end(row))) {
        if (symbol != '?' && !game.legend.knows(symbol_of(symbol)))
          source->at("rows").fail(fmt::format("{} has no symbol \"{}\"; use one of its own, or ?", game.name,
                                              printable({&symbol, 1})));
      }
    }
  }
  if (pieces.empty()) list.fail("give at least one piece");
  return pieces;
}

RoomPieces read_room_pieces(const Yaml& source, const Game& game) {
  source.allow_only({"across", "down", "size", "margin", "ends_in_corners", "slot", "wall", "rooms", "doors",
                     "shafts", "start", "exit"});
  RoomPieces pieces;
  pieces.size = read_pair(source.at("size"), 1);
  if (const Yaml* margin = source.find("margin")) {
    margin->allow_only({"left", "right", "top", "bottom"});
    const auto side = [&](std::string_view key) { return margin->integer(key, 0, 0, kLargestPiece); };
    pieces.margin_before = {side("left"), side("top")};
    pieces.margin_after = {side("right"), side("bottom")};
  }
  pieces.ends_in_corners = source.flag("ends_in_corners", false);
  if (const Yaml* slot = source.find("slot")) pieces.slot = slot->integer(0, 9999);
  pieces.wall = symbol_named(source.at("wall"), game);
  for (const auto& [key, list] : {std::pair("rooms", &pieces.rooms),
                                  {"doors", &pieces.doors},
                                  {"shafts", &pieces.shafts},
                                  {"start", &pieces.start},
                                  {"exit", &pieces.exit}})
    *list = read_pieces(source.at(key), game);
  return pieces;
}

Level draw_rooms(const FloorPlan& plan, const FloorPlanOptions& options, const RoomPieces& pieces,
                 const Game& game, Random& random) {
  const auto corner_of = [&](Cell room) {
    return Cell{room.column * pieces.size.dx, room.row * pieces.size.dy} + pieces.margin_before;
  };
  const Cell end = corner_of({options.across, options.down}) + pieces.margin_after;
  Grid<Symbol> symbols(end.column, end.row, pieces.wall);
  const auto stamp = [&](const std::vector<Piece>& choices, Cell room) {
    const Piece& piece = choices[random.below(choices.size())];
    Cell first = corner_of(room) + piece.at;
    for (const std::string& row : piece.rows) {
      for (Cell cell = first; const char symbol : row) {
        if (symbol != '?' && symbols.contains(cell)) symbols[cell] = symbol_of(symbol);
        ++cell.column;
      }
      ++first.row;
    }
  };
  for (const Cell room : plan.rooms) stamp(pieces.rooms, room);
  for (const auto& [first, second] : plan.ways)
    stamp(first.row == second.row ? pieces.doors : pieces.shafts, first);
  stamp(pieces.start, plan.start);
  stamp(pieces.exit, plan.exit);

  const std::string text = to_lines(symbols, {});
  Level level = level_from_rows(split(std::string_view(text).substr(0, text.size() - 1), '\n'),
                                static_cast<std::size_t>(end.column), game.legend);
  level.origin.file = "the generated level";
  level.origin.slot = pieces.slot;
  if (game.rooms) cut_into_rooms(level, game);
  return level;
}

Parameter read_count(const Yaml& source, std::string about, int fewest) {
  source.allow_only({"least", "most", "usual"});
  const int least = source.at("least").integer(fewest, 30);
  const int most = source.at("most").integer(least, 30);
  return {source.key(), std::move(about), Parameter::Type::integer,
          1.0 * least,  1.0 * most,       1.0 * source.at("usual").integer(least, most)};
}

}  // namespace

void set_up_rooms(const Yaml& layout, Generator& generator) {
  using Type = Parameter::Type;
  generator.parameters = {
      read_count(layout.at("across"), "rooms side by side", 2),
      read_count(layout.at("down"), "floors", 1),
      {"fill", "the share of those places that has a room", Type::number, 0.3, 1, 0.9},
      {"branching", "0 gives one winding way, and 1 many short ones", Type::number, 0, 1, 0.5},
      {"loops", "ways that make parallel routes", Type::integer, 0, 8, 1}};
  generator.make = [pieces = read_room_pieces(layout, *generator.game), game = generator.game,
                    place = layout.place()](const Values& values, std::uint64_t seed) {
    const FloorPlanOptions options{
        static_cast<int>(values[0]), static_cast<int>(values[1]), values[2], values[3],
        static_cast<int>(values[4]), pieces.ends_in_corners};
    Random random(seed);
    // Pieces are the user's to draw, and some may not go together.
    constexpr int kMostTries = 10;
    for (int tries = 0; tries < kMostTries; ++tries) {
      Level level = draw_rooms(draw_floor_plan(options, random), options, pieces, *game, random);
      const Verdict verdict = judge(terrain_graph(level, *game, Tier::normal));
      if (verdict.completable && verdict.soft_locks.empty()) return level;
    }
    throw InputError(
        place,
        "these pieces give no level that can be finished without a soft-lock; check the doors and shafts");
  };
}

}  // namespace levelwright
