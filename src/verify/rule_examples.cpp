#include "verify/rule_examples.hpp"

#include <fmt/format.h>

#include "enhance/edit.hpp"
#include "formats/text_grid.hpp"
#include "graph/extract.hpp"
#include "graph/merge.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

class ExampleRunner {
 public:
  explicit ExampleRunner(const Game& game) : game_(game), all_moves_(game.moves(Tier::expert)) {}

  ExampleResults run() {
    for (std::size_t index = 0; index < game_.move_rules.size(); ++index) run_move(index);
    for (const MergeRule& rule : game_.merge_rules) {
      run_each(rule, [&](const Level& level, const Example& /*example*/) { return merges(rule, level); });
    }
    for (const HazardRule& rule : game_.hazard_rules) {
      run_each(rule, [&](const Level& level, const Example& /*example*/) {
        const std::vector<Hazard> found = find_hazards(board_of(level, all_moves_), game_);
        return std::any_of(found.begin(), found.end(),
                           [&](const Hazard& hazard) { return &game_.hazard_rules[hazard.rule] == &rule; });
      });
    }
    for (const EditRule& rule : game_.edit_rules) {
      run_each(rule, [&](const Level& level, const Example& example) { return edits(rule, level, example); });
    }
    return results_;
  }

 private:
  Level read_grid(const std::string& grid, const Place& place) const {
    const std::vector<std::string_view> rows = split(trim_end(grid), '\n');
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Place at{place.file, place.line + static_cast<int>(row), place.column};
      if (rows[row].empty() || rows[row].size() != rows[0].size())
        throw InputError(at, "the rows of an example must all have the same length");
      for (const char letter : rows[row]) {
        if (game_.legend.knows(symbol_of(letter))) continue;
        throw InputError(at, fmt::format("\"{}\" is no symbol of {}; an example is a level, not a pattern",
                                         printable({&letter, 1}), game_.name));
      }
    }
    Level level = level_from_rows(rows, rows[0].size(), game_.legend);
    level.origin.file = fmt::format("{}:{}:{}", place.file, place.line, place.column);
    return level;
  }

  Board board_of(const Level& level, const Moves& moves) const {
    return make_board(level, contents_of(level, game_.legend), game_, moves);
  }

  /// The grid as it is drawn: the start and exit only mark the two cells in question.
  Terrain terrain_of(const Level& level, const Moves& moves) const {
    for (const Endpoint* endpoint : {&game_.start, static_cast<const Endpoint*>(&game_.exit)}) {
      if (marks(level, game_, *endpoint)) continue;
      throw InputError({level.origin.file},
                       fmt::format("mark the two cells of this example with \"{}\" and \"{}\"",
                                   letter_of(game_.legend.things()[game_.start.entity].symbol),
                                   letter_of(game_.legend.things()[game_.exit.entity].symbol)));
    }
    return {board_of(level, moves), locate(level, game_, game_.start), locate(level, game_, game_.exit)};
  }

  template <typename Applies>
  void run_each(const Rule& rule, Applies applies) {
    for (const Example& example : rule.examples) {
      ++results_.run;
      if (applies(read_grid(example.grid, example.place), example) == example.applies) continue;
      const std::string_view fault = !example.applies ? "applies to this example, which it should reject"
                                     : example.result.empty()
                                         ? "does not apply to this example"
                                         : "does not turn this example's \"before\" into its \"after\"";
      results_.failures.push_back(located(
          example.place, fmt::format("the rule \"{}\" {}; correct one or the other", rule.name, fault)));
    }
  }

  /// A flight seldom begins at rest, so it matches if it is in a chain that leads to the exit's floor.
  void run_flight(const MoveRule& rule) {
    run_each(rule, [&](const Level& level, const Example& /*example*/) {
      const MovementGraph movement = terrain_graph(level, game_, rule.tier);
      const Graph& graph = movement.graph;
      const PerVertex<bool> reached = reachable(graph, graph.start(), Direction::forwards);
      return std::any_of(graph.edges().begin(), graph.edges().end(), [&](const Edge& edge) {
        const std::vector<const MoveRule*> rules = movement.rules_of(edge, game_.move_rules);
        return reached[edge.from] && reached[graph.exit()] &&
               movement.cells[edge.to].row == movement.cells[graph.exit()].row &&
               std::find(rules.begin(), rules.end(), &rule) != rules.end();
      });
    });
  }

  void run_move(std::size_t index) {
    if (game_.move_rules[index].examples.empty()) return;
    if (game_.move_rules[index].flight) return run_flight(game_.move_rules[index]);
    std::vector<bool> only(game_.move_rules.size());
    only[index] = true;
    const Moves moves = compile_moves(game_, only);
    run_each(game_.move_rules[index], [&](const Level& level, const Example& /*example*/) {
      const Graph graph = extract_graph(terrain_of(level, moves), game_, moves).graph;
      return graph.find_edge(graph.start(), graph.exit()) != nullptr;
    });
  }

  bool merges(const MergeRule& rule, const Level& level) const {
    const Terrain terrain = terrain_of(level, all_moves_);
    const MovementGraph movement = extract_graph(terrain, game_, all_moves_);
    VertexSets sets(movement.graph.size());
    for (const auto& [first, second] : joined_by(rule, terrain.board, movement)) sets.join(first, second);
    return sets.find(movement.graph.start()) == sets.find(movement.graph.exit());
  }

  bool edits(const EditRule& rule, const Level& level, const Example& example) const {
    for (const Candidate& candidate : find_candidates(rule, board_of(level, all_moves_))) {
      const std::optional<Edit> edit = plan_edit(candidate, level, game_, {});
      if (!edit) continue;
      Level edited = level;
      make_edits(edited, {&*edit, 1}, game_);
      if (example.result.empty() ||
          edited.flattened() == read_grid(example.result, example.place).flattened())
        return true;
    }
    return false;
  }

  const Game& game_;
  const Moves& all_moves_;
  ExampleResults results_;
};

}  // namespace

ExampleResults run_rule_examples(const Game& game) {
  return ExampleRunner(game).run();
}

}  // namespace levelwright
