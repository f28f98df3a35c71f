#include "learn/puzzle.hpp"

#include <fmt/format.h>

#include <chrono>

#include "learn/outlook.hpp"
#include "learn/refiller.hpp"
#include "learn/sat.hpp"
#include "support/interrupts.hpp"

namespace levelwright {
namespace {

/// The formula grows with the cells times the counts, and past this takes gigabytes.
constexpr int kLargestForSat = 6000;  // free cells
/// Free cells times the counts: about 300 MB and a second. Past this, `both` leaves it to the search.
constexpr long long kLargestSum = 2'000'000;

Solution impossible(const std::string& why) {
  return {Solution::Outcome::impossible, {}, "impossible: " + why};
}

/// The least and the most that a tally can come to, cell by cell.
std::pair<int, int> range_of(const Tally& tally, const Canvas& canvas, const Propagator& open) {
  const Grid<Symbol> fixed = canvas.symbols_of({canvas.area().width(), canvas.area().height()});
  std::pair<int, int> sum;
  for_each_cell(canvas.area(), [&](Cell cell) {
    std::pair own{INT_MAX, 0};
    for_each_bit(open.kinds_at(cell), [&](int kind) {
      const Symbol symbol = canvas.is_free(cell)
                                ? symbol_of(canvas.alphabet().symbols()[static_cast<std::size_t>(kind)])
                                : fixed[cell];
      const int weight = tally.weight_of(symbol, cell.row == canvas.area().last.row);
      own = {std::min(own.first, weight), std::max(own.second, weight + (tally.may_count(symbol) ? 1 : 0))};
    });
    sum = {sum.first + own.first, sum.second + own.second};
  });
  return sum;
}

int count_free(const Canvas& canvas) {
  int count = 0;
  for_each_cell(canvas.area(), [&](Cell cell) { count += canvas.is_free(cell) ? 1 : 0; });
  return count;
}

}  // namespace

Solution solve(const Puzzle& puzzle, const SolveOptions& options) {
  const Canvas& canvas = puzzle.canvas;
  const auto is_late = [&, began = std::chrono::steady_clock::now()] {
    return is_stop_requested() ||
           std::chrono::steady_clock::now() - began > std::chrono::duration<double>(options.timeout);
  };
  const bool fits_sat = count_free(canvas) <= kLargestForSat;
  if (options.method == Method::sat && !fits_sat)
    throw InputError(
        fmt::format("the SAT solver takes at most {} free cells; make the level smaller, or set method=both",
                    kLargestForSat));

  long long sum = 0;
  for (const Tally& tally : puzzle.tallies)
    sum += 1LL * count_free(canvas) * (tally.most < count_free(canvas) ? tally.most : tally.least);
  const bool uses_sat =
      options.method == Method::sat || (options.method == Method::both && fits_sat && sum <= kLargestSum);

  Propagator open(puzzle.patterns, canvas);
  if (!open.settle())
    return impossible(fmt::format(
        "no pattern of the training levels fits at {}; try a looser template, another size or more levels",
        cell_name(canvas.area().nearest(open.conflict().first))));
  for (const Tally& tally : puzzle.tallies) {
    if (const auto [least, most] = range_of(tally, canvas, open); tally.least > most || tally.most < least)
      return impossible(fmt::format("with these patterns and this size, {} cannot be {} than {}", tally.name,
                                    tally.least > most ? "more" : "less", tally.least > most ? most : least));
  }

  Refiller search(puzzle, open, options.seed);
  std::optional<SatSolver> sat;
  const auto solved = [&](const Grid<Kind>& kinds) {
    return Solution{Solution::Outcome::solved, canvas.level_of(canvas.symbols_of(kinds))};
  };
  constexpr std::size_t kFirstSteps = 2000;
  constexpr std::size_t kMostSteps = 1'000'000;
  for (std::size_t steps = kFirstSteps; !is_late(); steps = std::min(2 * steps, kMostSteps)) {
    if (options.method != Method::sat && search.run(steps, is_late)) return solved(search.kinds());
    if (steps == kFirstSteps && !may_be_finished(canvas, open))
      return impossible(
          "whatever the free cells hold, it cannot be finished; leave more of it free, or mend the rest");
    if (!uses_sat || is_late()) continue;
    if (!sat) sat.emplace(puzzle, open);
    const Solution::Outcome outcome = sat->run(search.kinds(), steps, is_late);
    if (outcome == Solution::Outcome::solved) return solved(sat->kinds());
    if (outcome == Solution::Outcome::impossible)
      return impossible(
          "no level has these patterns and counts and can be finished; change a count, or try a looser "
          "template");
  }
  return {Solution::Outcome::timed_out,
          {},
          fmt::format(
              "timed out after {} s, so there may still be such a level; raise timeout, or change a count",
              options.timeout)};
}

}  // namespace levelwright
