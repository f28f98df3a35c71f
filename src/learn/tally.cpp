#include "learn/tally.hpp"

#include <utility>

#include "graph/hazards.hpp"

namespace levelwright {
namespace {

enum class Danger : std::uint8_t { none, in_places, always };

Danger danger_of(Symbol symbol, const Game& game) {
  const Content content = content_drawn_as(symbol, game.legend);
  if (game.classes.members(game.deadly)[content]) return Danger::always;
  Danger danger = Danger::none;
  for (const HazardRule& rule : game.hazard_rules) {
    for (const Pattern& pattern : rule.patterns) {
      const auto is_own = [&](const CellTest& test) {
        return test.offset == Offset{} && !game.classes.is_derived(test.wanted);
      };
      const auto fails = [&](const CellTest& test) {
        return is_own(test) && !game.classes.members(test.wanted)[content];
      };
      if (std::any_of(pattern.tests.begin(), pattern.tests.end(), fails)) continue;
      const bool stands_alone =
          !pattern.stretch && std::all_of(pattern.tests.begin(), pattern.tests.end(), is_own);
      danger = std::max(danger, stands_alone ? Danger::always : Danger::in_places);
    }
  }
  return danger;
}

template <typename Holds>
Tally::Symbols symbols_that(const Game& game, Holds holds) {
  Tally::Symbols symbols;
  for (const Thing& thing : game.legend.things()) {
    for (const char letter : thing.symbols) symbols[symbol_of(letter)] = holds(symbol_of(letter));
  }
  return symbols;
}

}  // namespace

bool is_hazard_symbol(Symbol symbol, const Game& game) {
  return danger_of(symbol, game) != Danger::none;
}

int Tally::count(const Grid<Symbol>& symbols, const Canvas& canvas) const {
  int sum = 0;
  bool depends_on_places = false;
  for_each_cell(symbols.area(), [&](Cell cell) {
    sum += weight_of(symbols[cell], cell.row + 1 == symbols.height());
    depends_on_places = depends_on_places || may_count(symbols[cell]);
  });
  if (!depends_on_places) return sum;
  const Game& game = canvas.game();
  const Level level = canvas.draft_of(symbols);
  std::optional<Cell> last;
  for (const HazardSite site :
       find_hazard_sites(make_board(level, contents_of(level, game.legend), game, {}), game)) {
    if (std::exchange(last, site.cell) != site.cell && may_count(symbols[site.cell])) ++sum;
  }
  return sum;
}

Tally density_tally(const Game& game) {
  return {"density", symbols_that(game, [&](Symbol symbol) {
            return &game.legend.thing(symbol) != game.legend.things().data();
          })};
}

Tally hazard_tally(const Game& game) {
  const auto is = [&](ClassId id, Content content) {
    return static_cast<bool>(game.classes.members(id)[content]);
  };
  const std::optional<Content> below = game.outside[static_cast<std::size_t>(Side::bottom)][0];
  return {"difficulty",
          symbols_that(game, [&](Symbol symbol) { return danger_of(symbol, game) == Danger::always; }),
          symbols_that(game,
                       [&](Symbol symbol) {
                         const Thing& thing = game.legend.thing(symbol);
                         return is(game.falling,
                                   game.legend.content(thing.is_entity ? thing.stands_on : symbol)) &&
                                (!below || !is(game.floor, *below));
                       }),
          symbols_that(game, [&](Symbol symbol) { return danger_of(symbol, game) == Danger::in_places; })};
}

Tally thing_tally(const Thing& thing) {
  Tally tally{"count_" + thing.name};
  for (const char letter : thing.symbols) tally.anywhere.set(symbol_of(letter));
  return tally;
}

}  // namespace levelwright
