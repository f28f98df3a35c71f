#include "verify/explain.hpp"

#include <fmt/format.h>

#include <map>

#include "graph/survey.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kRulesShown = 3;

class Explainer {
 public:
  Explainer(const Level& level, const Game& game, Cell from, Cell to)
      : level_(level),
        game_(game),
        widest_(survey_level(level, game, Tier::expert)),
        board_(widest_.terrain.board),
        from_(from),
        to_(to) {}

  MoveExplanation run(Tier tier) {
    MoveExplanation explanation;
    for (const Cell cell : {from_, to_}) {
      if (widest_.movement.vertex_of[cell] == kNoVertex)
        explanation.no_footing.push_back(why_no_footing(cell));
    }
    if (!explanation.no_footing.empty()) return explanation;
    const MovementGraph own = survey_level(level_, game_, tier).movement;
    explanation.found = moves_in(own);
    if (!explanation.found.empty()) return explanation;
    explanation.found = moves_in(widest_.movement);
    explanation.needs_an_expert = !explanation.found.empty();
    explanation.near_misses = near_misses(tier);
    explanation.way_round = way_round(own);
    return explanation;
  }

 private:
  struct Attempt {
    int score = 0;  // lower is nearer
    NearMiss miss;
  };

  /// The positions on the same floor as a cell, as far as a flight that is listed for one of them stands for
  /// all.
  static std::vector<Cell> floor_around(Cell cell, const MovementGraph& movement) {
    constexpr int kFurthest = 12;
    std::vector<Cell> cells{cell};
    for (const int side : {-1, 1}) {
      for (Cell next = cell + Offset{side, 0};
           distance(cell, next) <= kFurthest && movement.vertex_of.value_or(next, kNoVertex) != kNoVertex;
           next.column += side)
        cells.push_back(next);
    }
    return cells;
  }

  MoveExplanation::Found describe(const Edge& edge, const MovementGraph& movement) const {
    MoveExplanation::Found found{movement.rules_of(edge, game_.move_rules), {}, edge.cost, edge.time, {}};
    const Passage* passage = movement.passage_of(edge);
    if (passage != nullptr && passage->kind != Passage::Kind::moves) found.fixture = words_for(passage->kind);
    if (!movement.locks) return found;
    for (const PartId gate : movement.locks->terms[movement.graph.index(edge)].gates)
      found.gates.push_back(movement.locks->parts[gate].cell);
    return found;
  }

  std::vector<MoveExplanation::Found> moves_in(const MovementGraph& movement) const {
    std::vector<MoveExplanation::Found> found;
    if (movement.vertex_of[from_] == kNoVertex) return found;
    for (const Edge& edge : movement.graph.leaving(movement.vertex_of[from_])) {
      if (movement.cells[edge.to] != to_ || edge.move == Edge::kNoMove) continue;
      MoveExplanation::Found next = describe(edge, movement);
      if (std::none_of(found.begin(), found.end(),
                       [&](const auto& other) { return other.rules == next.rules; }))
        found.push_back(std::move(next));
    }
    if (!found.empty() || !movement.passages) return found;
    const std::vector<Cell> landings = floor_around(to_, movement);
    const std::vector<Cell> starts = floor_around(from_, movement);
    if (std::find_first_of(starts.begin(), starts.end(), landings.begin(), landings.end()) != starts.end())
      return found;
    for (const Cell start : starts) {
      for (const Edge& edge : movement.graph.leaving(movement.vertex_of[start])) {
        if (!movement.is_passage(edge, Passage::Kind::moves) || movement.passage_of(edge)->touches ||
            std::find(landings.begin(), landings.end(), movement.cells[edge.to]) == landings.end())
          continue;
        found.push_back(describe(edge, movement));
        found.back().by_way_of = {start, movement.cells[edge.to]};
        return found;
      }
    }
    return found;
  }

  std::vector<Cell> way_round(const MovementGraph& movement) const {
    PerVertex<VertexId> before(movement.graph.size(), kNoVertex);
    const VertexId origin = movement.vertex_of[from_];
    if (origin == kNoVertex || movement.vertex_of[to_] == kNoVertex) return {};
    Flood(movement.graph, Direction::forwards).spread(origin, [&](VertexId from, VertexId next) {
      before[next] = from;
    });
    std::vector<Cell> cells;
    if (before[movement.vertex_of[to_]] == kNoVertex) return cells;
    for (VertexId vertex = movement.vertex_of[to_]; vertex != kNoVertex; vertex = before[vertex])
      cells.insert(cells.begin(), movement.cells[vertex]);
    return cells;
  }

  std::vector<CellTest> failing(Cell anchor, std::vector<CellTest> tests) const {
    std::erase_if(tests, [&](const CellTest& test) { return board_.is(test.wanted, anchor, test.offset); });
    return tests;
  }

  /// A stance that is not taken up is a worse miss than one wrong tile.
  int weight_of(const std::vector<CellTest>& failed) const {
    int weight = 0;
    for (const CellTest& test : failed) weight += game_.classes.is_derived(test.wanted) ? 4 : 1;
    return weight;
  }

  NearMiss blame(Cell anchor, const CellTest& test) const {
    const Arrival arrival = board_.rooms().follow(anchor, test.offset);
    const std::string wanted = game_.classes.name(test.wanted);
    const Cell cell = arrival.cell + arrival.beyond;
    if (game_.classes.is_derived(test.wanted))
      return {nullptr, cell, fmt::format("is no place for the stance \"{}\"", wanted)};
    const std::optional<Symbol> entity = level_.entity_at(cell);
    const bool tile_would_do =
        arrival.inside() && game_.classes.members(test.wanted)[game_.legend.content(level_.tiles[cell])];
    const std::string holds =
        !arrival.inside()
            ? "is outside the level"
            : "holds " + game_.legend.thing(entity && tile_would_do ? *entity : level_.tiles[cell]).name;
    return {nullptr, cell, fmt::format("{}, and must be {}", holds, wanted)};
  }

  std::string why_no_footing(Cell cell) const {
    std::optional<std::vector<CellTest>> best;
    for (const Stance& stance : game_.standing) {
      for (const Pattern& pattern : stance.patterns) {
        const std::vector<CellTest> failed = failing(cell, pattern.tests);
        if (!failed.empty() && (!best || weight_of(failed) < weight_of(*best))) best = failed;
      }
    }
    const PerVertex<Cell>& cells = widest_.movement.cells;
    const auto away = [&](Cell other) {
      return 2 * std::abs(other.column - cell.column) + std::abs(other.row - cell.row);
    };
    const Cell nearest = *std::min_element(
        cells.begin(), cells.end(), [&](Cell first, Cell second) { return away(first) < away(second); });
    const NearMiss miss =
        best ? blame(cell, best->front()) : NearMiss{nullptr, cell, "fits no entry of \"standing\""};
    return fmt::format("the player cannot stand at {}: {} {}. The nearest position is {}", cell_name(cell),
                       cell_name(miss.cell), miss.why, cell_name(nearest));
  }

  static std::vector<CellTest> tests_of(const MoveSet& set, const Move& move, int repeats) {
    std::vector<CellTest> tests = set.tree.tests_of(move.node);
    if (move.stretch == Move::kFixed) return tests;
    const Stretch& stretch = set.stretches[static_cast<std::size_t>(move.stretch)].pattern;
    for (int repeat = 0; repeat <= repeats; ++repeat) {
      for (const CellTest& test : repeat < repeats ? stretch.body : stretch.tail)
        tests.push_back({test.offset + stretch.step * repeat, test.wanted});
    }
    return tests;
  }

  int cells_short(Offset target) const {
    const Arrival landing = level_.rooms.follow(from_, target);
    const Offset left = to_ - (landing.cell + landing.beyond);
    return std::abs(left.dx) + std::abs(left.dy);
  }

  /// Nothing for a move that ends on a ladder or the like where there is none.
  std::optional<Attempt> attempt(const MoveSet& set, const Move& move) const {
    constexpr int kPerCellShort = 100;
    int repeats = 0;
    while (move.stretch != Move::kFixed &&
           cells_short(set.target(move, repeats + 1)) < cells_short(set.target(move, repeats)))
      ++repeats;
    const Offset target = set.target(move, repeats);
    const std::vector<CellTest> failed = failing(from_, tests_of(set, move, repeats));
    const bool leaves_wrongly =
        !failed.empty() && failed[0].offset == Offset{} && game_.classes.is_derived(failed[0].wanted);
    if (move.picture == nullptr && !leaves_wrongly && !failed.empty() &&
        game_.classes.is_derived(failed.back().wanted))
      return std::nullopt;
    const int score = weight_of(failed) + (leaves_wrongly ? 4 * kPerCellShort : 0);
    if (const int left = cells_short(target); left > 0) {
      return Attempt{score + kPerCellShort * left,
                     {nullptr, level_.rooms.follow(from_, target).cell,
                      fmt::format("is the nearest that it could come, {} off",
                                  counted(static_cast<std::size_t>(left), "cell"))}};
    }
    if (!failed.empty()) return Attempt{score, blame(from_, failed[0])};
    if (game_.safe_fall > 0 && target.dy - move.top > game_.safe_fall)
      return Attempt{0,
                     {nullptr, to_,
                      fmt::format("is {} rows below the top of this move, and a safe fall is {}",
                                  target.dy - move.top, game_.safe_fall)}};
    return Attempt{
        0,
        {nullptr, to_,
         move.picture == nullptr && target.dy == 0 ? "is on the same floor, along which the player walks"
                                                   : "lies behind a barrier, or past the end of the level"}};
  }

  std::vector<NearMiss> near_misses(Tier tier) const {
    const Moves& moves = game_.moves(tier);
    const MoveSet& set = board_.is(ClassId::standing, from_) ? moves.standing : moves.airborne;
    std::map<std::uint32_t, Attempt> by_rule;
    for (const Move& move : set.moves) {
      const std::optional<Attempt> tried = move.to_goal ? std::nullopt : attempt(set, move);
      if (!tried || (by_rule.contains(move.rule) && by_rule[move.rule].score <= tried->score)) continue;
      (by_rule[move.rule] = *tried).miss.rule = &game_.move_rules[move.rule];
    }
    std::multimap<int, NearMiss> ranked;
    for (const auto& [rule, tried] : by_rule) ranked.emplace(tried.score, tried.miss);
    std::vector<NearMiss> nearest;
    for (const auto& [score, miss] : ranked) {
      if (nearest.size() < kRulesShown) nearest.push_back(miss);
    }
    return nearest;
  }

  const Level& level_;
  const Game& game_;
  Survey widest_;
  const Board& board_;
  Cell from_;
  Cell to_;
};

std::string title_of(const MoveRule& rule) {
  return printable(fmt::format("\"{}\" ({}:{})", rule.name, rule.place.file, rule.place.line));
}

std::string names_of(const std::vector<Cell>& cells, std::string_view separator) {
  std::vector<std::string> names(cells.size());
  std::transform(cells.begin(), cells.end(), names.begin(), cell_name);
  return fmt::to_string(fmt::join(names, separator));
}

}  // namespace

MoveExplanation explain_move(const Level& level, const Game& game, Tier tier, Cell from, Cell to) {
  for (const Cell cell : {from, to}) {
    if (level.tiles.contains(cell) && level.rooms.find(cell) != nullptr) continue;
    throw InputError(
        {level.origin.file},
        fmt::format("{},{} is outside the level, which is {} by {}; count columns and rows from 0",
                    cell.column, cell.row, level.tiles.width(), level.tiles.height()));
  }
  if (from == to) throw InputError("--from and --to are the same cell; name two");
  return Explainer(level, game, from, to).run(tier);
}

std::string describe_explanation(const MoveExplanation& explanation, Tier tier, Cell from, Cell to) {
  const bool needs_an_expert = explanation.needs_an_expert && tier == Tier::normal;
  std::string text = fmt::format("{} to {}: {}\n", cell_name(from), cell_name(to),
                                 explanation.found.empty() ? "no rule gives this move"
                                 : needs_an_expert         ? "only an expert move does this (--moves expert)"
                                 : !explanation.found[0].by_way_of.empty() ? "one move joins these two floors"
                                                                           : "this is one move");
  for (const std::string& why : explanation.no_footing) text += fmt::format("  {}\n", printable(why));
  for (const auto& [rules, fixture, cost, time, gates, by_way_of] : explanation.found) {
    std::vector<std::string> titles;
    titles.reserve(rules.size() + 1);
    for (const MoveRule* rule : rules) titles.push_back(title_of(*rule));
    if (!fixture.empty()) titles.emplace_back(fixture);
    text += fmt::format("  by {}\n    {}cost {:.2f}, {:.2f} s{}\n", fmt::join(titles, "\n  then "),
                        by_way_of.empty() ? "" : "from " + names_of(by_way_of, " to ") + ", ",
                        to_number(cost), to_number(time),
                        gates.empty() ? "" : ", once the way is open at " + names_of(gates, " and "));
  }
  if (!explanation.near_misses.empty()) text += "  The nearest rules, and what stops each:\n";
  for (const auto& [rule, cell, why] : explanation.near_misses)
    text += fmt::format("  {}\n    {} {}\n", title_of(*rule), cell_name(cell), printable(why));
  if (!explanation.way_round.empty())
    text += fmt::format("  With every gate open, {} moves get there: {}\n", explanation.way_round.size() - 1,
                        names_of(explanation.way_round, " "));
  return text;
}

}  // namespace levelwright
