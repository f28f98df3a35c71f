#include "learn/markov.hpp"

#include <fmt/format.h>

#include "analysis/verdict.hpp"
#include "graph/survey.hpp"
#include "support/interrupts.hpp"

namespace levelwright {
namespace {

class RowSampler {
 public:
  RowSampler(const MarkovChain& chain, const Canvas& canvas, const Area& area, Grid<Kind>& kinds,
             Random& random)
      : chain_(chain), canvas_(canvas), area_(area), kinds_(kinds), random_(random) {}

  void sample(Cell cell, int look_ahead) {
    for (int structure = MarkovChain::kRichest; structure >= 0; --structure) {
      if (try_tile(cell, structure, structure > 0 ? look_ahead : 0)) return;
    }
    kinds_[cell] = static_cast<Kind>(std::countr_zero(canvas_.kinds_at(cell)));
  }

 private:
  bool try_tile(Cell cell, int structure, int look_ahead) {
    const MarkovChain::State* state = chain_.state_at(kinds_, cell, structure);
    if (state == nullptr) return false;
    // A tile that stays has to be one that could have been sampled.
    if (!area_.contains(cell)) return state->counts[kinds_[cell]] > 0;
    std::array<double, Alphabet::kMost> weights{};
    const std::span own = std::span(weights).first(state->counts.size());
    for_each_bit(canvas_.kinds_at(cell), [&](int bit) {
      const auto kind = static_cast<std::size_t>(bit);
      own[kind] = state->counts[kind];
    });
    const Cell next = cell + Offset{1, 0};
    for (std::size_t kind = random_.weighted(own); kind < own.size(); kind = random_.weighted(own)) {
      kinds_[cell] = static_cast<Kind>(kind);
      if (look_ahead == 0 || !kinds_.contains(next) || try_tile(next, structure, look_ahead - 1)) return true;
      own[kind] = 0;
    }
    return false;
  }

  const MarkovChain& chain_;
  const Canvas& canvas_;
  Area area_;
  Grid<Kind>& kinds_;
  Random& random_;
};

/// It grows with the tries that have failed. In a level of the usual height, it starts as whole columns.
Area section_around(const Faults& faults, int failures, const Area& level, Random& random) {
  constexpr int kTallest = 20;
  const Cell middle = faults.some_place(level, random);
  const int reach = (faults.malformed.empty() ? 8 : 3) + random.between(0, std::min(failures / 4, 12));
  const auto some = [&] { return random.between(1, reach); };
  Area section{middle + Offset{-some(), -some()}, middle + Offset{some(), some()}};
  if (level.height() <= kTallest && (failures < 8 || random.below(2) == 0))
    section = section.with({middle.column, 0}).with({middle.column, level.last.row});
  return section.within(level);
}

/// Of a filling that has no fault.
Faults soft_locks_in(const Canvas& canvas, const Grid<Symbol>& symbols) {
  const MovementGraph movement = terrain_graph(canvas.level_of(symbols), canvas.game(), canvas.tier());
  const std::vector<SoftLock> locks = judge(movement, true).soft_locks;
  Faults faults;
  for (const SoftLock& lock : locks) faults.shortfall += static_cast<int>(lock.vertices.size());
  if (!locks.empty()) faults.gap = {movement.cells[locks[0].from], movement.cells[locks[0].entry]};
  return faults;
}

/// Samples sections anew until `find` has no fault left, or too many in a row have not helped.
template <typename Find>
Faults resample(const MarkovChain& chain, const Canvas& canvas, int look_ahead, int most_failures,
                Grid<Kind>& kinds, Random& random, Find find) {
  const auto rank = [](const Faults& faults) { return std::pair(faults.malformed.size(), faults.shortfall); };
  Faults faults = find(canvas.symbols_of(kinds));
  for (int failures = 0; !faults.is_none() && failures < most_failures && !is_stop_requested();) {
    Grid<Kind> tried = kinds;
    sample_chain(chain, canvas, section_around(faults, failures, canvas.area(), random), look_ahead, tried,
                 random);
    Faults now = find(canvas.symbols_of(tried));
    failures = rank(now) < rank(faults) ? 0 : failures + 1;
    if (rank(now) > rank(faults)) continue;
    kinds = std::move(tried);
    faults = std::move(now);
  }
  return faults;
}

}  // namespace

void sample_chain(const MarkovChain& chain, const Canvas& canvas, const Area& area, int look_ahead,
                  Grid<Kind>& kinds, Random& random) {
  RowSampler sampler(chain, canvas, area, kinds, random);
  for (int row = area.last.row; row >= area.first.row; --row) {
    for (int column = area.first.column; column <= area.last.column; ++column)
      sampler.sample({column, row}, look_ahead);
  }
}

Level make_with_chain(const MarkovChain& chain, const std::function<Canvas()>& new_canvas,
                      const MarkovOptions& options, Random& random) {
  constexpr int kMostFailures = 400;  // in a row, before it starts afresh
  constexpr int kMostStarts = 12;
  for (int starts = 1;; ++starts) {
    const Canvas canvas = new_canvas();
    Grid<Kind> kinds(canvas.area().width(), canvas.area().height());
    sample_chain(chain, canvas, canvas.area(), options.look_ahead, kinds, random);
    if (!options.resamples) return canvas.level_of(canvas.symbols_of(kinds));
    const Faults faults = resample(chain, canvas, options.look_ahead, kMostFailures, kinds, random,
                                   [&](const Grid<Symbol>& symbols) { return canvas.faults_of(symbols); });
    if (!faults.is_none() && starts < kMostStarts && !is_stop_requested()) continue;
    if (faults.is_none() && options.mends_soft_locks) {
      resample(chain, canvas, options.look_ahead, kMostFailures / 4, kinds, random,
               [&](const Grid<Symbol>& symbols) {
                 return canvas.faults_of(symbols).is_none() ? soft_locks_in(canvas, symbols)
                                                            : Faults{.malformed = {}, .shortfall = INT_MAX};
               });
      if (is_stop_requested()) throw InputError("interrupted");
    }
    // This throws if the fault is that the game cannot hold it.
    Level level = canvas.level_of(canvas.symbols_of(kinds));
    if (faults.is_none()) return level;
    throw InputError(fmt::format("resampling did not mend {}; train on more levels, or make this one smaller",
                                 faults.malformed.empty()
                                     ? "the way on from " + cell_name(faults.gap.value().front())
                                     : fmt::format("the {} at {}", faults.malformed[0].part->structure,
                                                   cell_name(faults.malformed[0].area.first))));
  }
}

}  // namespace levelwright
