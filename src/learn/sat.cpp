#include "learn/sat.hpp"

#include "learn/outlook.hpp"

namespace levelwright {

SatSolver::SatSolver(const Puzzle& puzzle, const Propagator& open)
    : puzzle_(puzzle),
      open_(open),
      first_variable_(puzzle.canvas.area().width(), puzzle.canvas.area().height()),
      kinds_(first_variable_.width(), first_variable_.height()) {
  for_each_cell(kinds_.area(), [&](Cell cell) {
    if (is_settled(open.kinds_at(cell))) return;
    first_variable_[cell] = formula_.new_variable();
    for (int more = std::popcount(open.kinds_at(cell)); more > 1; --more) formula_.new_variable();
    formula_.require_one_of(is_one_of(cell, open.kinds_at(cell)));
  });
  for (const Propagator::Window& window : open.windows()) add_window(window);
  // These follow from the rest, and let the solver see sooner that a tile has lost its last pattern.
  for (const auto& [top, stacks] : stacks_) {
    for (std::size_t row = 0; row < static_cast<std::size_t>(puzzle.patterns.back().size().rows); ++row) {
      std::map<Kind, std::vector<Literal>> having;
      for (const auto& [stack, literal] : stacks) having[stack.at(row)].push_back(literal);
      for (auto& [kind, clause] : having) {
        clause.push_back(-is(top + Offset{0, static_cast<int>(row)}, kind));
        formula_.add(clause);
      }
    }
  }
  for (const Tally& tally : puzzle.tallies) add_tally(tally);
}

Literal SatSolver::is(Cell cell, std::size_t kind) const {
  const Kinds kinds = open_.kinds_at(cell);
  if ((kinds & only(kind)) == 0) return -Formula::kTrue;
  return is_settled(kinds) ? Formula::kTrue : first_variable_[cell] + std::popcount(kinds & (only(kind) - 1));
}

std::vector<Literal> SatSolver::is_one_of(Cell cell, Kinds kinds) const {
  std::vector<Literal> literals;
  for_each_bit(kinds & open_.kinds_at(cell),
               [&](int kind) { literals.push_back(is(cell, static_cast<std::size_t>(kind))); });
  return literals;
}

/// Windows that overlap share these, which takes far fewer variables than one for each pattern.
Literal SatSolver::has_stack(Cell top, const Stack& stack, int rows) {
  if (rows == 1) return is(top, stack[0]);
  Literal& literal = stacks_[top][stack];
  if (literal != 0) return literal;
  literal = formula_.new_variable();
  for (int row = 0; row < rows; ++row)
    formula_.add({-literal, is(top + Offset{0, row}, stack.at(static_cast<std::size_t>(row)))});
  return literal;
}

/// From the left and from the right, each run of stacks has to go on as some pattern does.
void SatSolver::add_window(const Propagator::Window& window) {
  const PatternTable& table = *window.table;
  const auto [columns, rows] = table.size();
  std::vector<std::array<Literal, 3>> runs;
  for (const PatternTable::Tiles& tiles : table.patterns()) {
    std::size_t slot = 0;
    while (slot < table.slots() &&
           (open_.kinds_at(window.first + table.offset_of(slot)) & only(tiles[slot])) != 0)
      ++slot;
    if (slot < table.slots()) continue;
    std::array<Literal, 3>& run = runs.emplace_back();
    for (int column = 0; column < columns; ++column) {
      Stack stack{};
      std::copy_n(tiles.begin() + std::ptrdiff_t{column} * rows, rows, stack.begin());
      run.at(static_cast<std::size_t>(column)) = has_stack(window.first + Offset{column, 0}, stack, rows);
    }
  }
  std::vector<Literal> clause;
  for (int direction = 0; direction < std::min(columns, 2); ++direction) {
    std::sort(runs.begin(), runs.end());
    for (int known = 0; known < columns; ++known) {
      for (auto run = runs.begin(); run != runs.end();) {
        clause.assign(run->begin(), run->begin() + known);
        for (Literal& literal : clause) literal = -literal;
        for (const auto first = run;
             run != runs.end() && std::equal(run->begin(), run->begin() + known, first->begin()); ++run) {
          if (const Literal next = run->at(static_cast<std::size_t>(known));
              clause.empty() || clause.back() != next)
            clause.push_back(next);
        }
        formula_.add(clause);
      }
    }
    for (std::array<Literal, 3>& run : runs) std::reverse(run.begin(), run.begin() + columns);
  }
}

/// Where a count depends on places, only its bounds are clauses, and the rest is left to the check.
void SatSolver::add_tally(const Tally& tally) {
  const Canvas& canvas = puzzle_.canvas;
  const Grid<Symbol> fixed = canvas.symbols_of(kinds_);
  const std::string& symbols = canvas.alphabet().symbols();
  std::vector<Literal> terms;
  int settled = 0;
  for_each_cell(canvas.area(), [&](Cell cell) {
    std::array<Kinds, 3> counted{};  // at least once, twice, and perhaps
    for_each_bit(open_.kinds_at(cell), [&](int bit) {
      const auto kind = static_cast<std::size_t>(bit);
      const Symbol symbol = canvas.is_free(cell) ? symbol_of(symbols[kind]) : fixed[cell];
      const int weight = tally.weight_of(symbol, cell.row == canvas.area().last.row);
      counted = {counted[0] | (weight > 0 ? only(kind) : 0), counted[1] | (weight > 1 ? only(kind) : 0),
                 counted[2] | (tally.may_count(symbol) ? only(kind) : 0)};
    });
    for (const Kinds kinds : {counted[0], counted[1]}) {
      if (kinds == open_.kinds_at(cell)) {
        ++settled;
      } else if (kinds != 0) {
        terms.push_back(formula_.any_of(is_one_of(cell, kinds)));
      }
    }
    if (counted[2] == 0) return;
    std::vector<Literal> clause = is_one_of(cell, counted[2]);
    clause.push_back(-terms.emplace_back(formula_.new_variable()));
    formula_.add(clause);
  });
  formula_.require_count(terms, tally.least - settled, tally.most - settled);
}

void SatSolver::rule_out(const Area& area) {
  std::vector<Literal> clause;
  for_each_cell(area, [&](Cell cell) {
    if (puzzle_.canvas.is_free(cell)) clause.push_back(-is(cell, kinds_[cell]));
  });
  formula_.add(clause);
}

bool SatSolver::accepts_model(const std::function<bool()>& is_late) {
  const Canvas& canvas = puzzle_.canvas;
  for_each_cell(kinds_.area(), [&](Cell cell) {
    for_each_bit(open_.kinds_at(cell), [&](int kind) {
      if (formula_.holds(is(cell, static_cast<std::size_t>(kind)))) kinds_[cell] = static_cast<Kind>(kind);
    });
  });
  const Grid<Symbol> symbols = canvas.symbols_of(kinds_);
  const Faults faults = canvas.faults_of(symbols);
  const auto holds = [&](const Tally& tally) { return tally.lack(tally.count(symbols, canvas)) == 0; };
  if (faults.is_none() && std::all_of(puzzle_.tallies.begin(), puzzle_.tallies.end(), holds) &&
      (!puzzle_.miss || puzzle_.miss(canvas.level_of(symbols)) == 0))
    return true;
  for (const Malformation& malformation : faults.malformed) rule_out(malformation.area);
  if (const auto hindrances = faults.gap ? find_hindrances(canvas, open_, kinds_, is_late) : std::nullopt) {
    effort_ += (1 + hindrances->size()) * open_.windows().size() / 4;
    std::vector<Literal> clause;
    for (const auto& [cell, kinds] : *hindrances) {
      for (const Literal literal : is_one_of(cell, ~kinds)) clause.push_back(literal);
    }
    formula_.add(clause);
  } else if (faults.malformed.empty()) {
    rule_out(canvas.area());
  }
  return false;
}

Solution::Outcome SatSolver::run(const Grid<Kind>& hint, std::size_t conflicts,
                                 const std::function<bool()>& is_late) {
  constexpr std::size_t kCheckEffort = 20;
  for_each_cell(kinds_.area(), [&](Cell cell) {
    for (const Literal literal : is_one_of(cell, ~Kinds{0}))
      formula_.prefer(literal == is(cell, hint[cell]) ? literal : -literal);
  });
  for (const auto& [top, stacks] : stacks_) {
    for (const auto& [stack, literal] : stacks) {
      bool is_hinted = true;
      for (int row = 0; row < puzzle_.patterns.back().size().rows; ++row)
        is_hinted = is_hinted && stack.at(static_cast<std::size_t>(row)) ==
                                     hint.value_or(top + Offset{0, row}, puzzle_.canvas.alphabet().outside());
      formula_.prefer(is_hinted ? literal : -literal);
    }
  }
  for (effort_ -= std::min(effort_, conflicts); effort_ < conflicts && !is_late(); effort_ += kCheckEffort) {
    const std::optional<bool> has_model = formula_.solve(static_cast<int>(conflicts), is_late);
    if (!has_model) break;
    if (!*has_model) return Solution::Outcome::impossible;
    if (accepts_model(is_late)) return Solution::Outcome::solved;
  }
  return Solution::Outcome::timed_out;
}

}  // namespace levelwright
