#include "learn/chain.hpp"

#include <cmath>
#include <numeric>

namespace levelwright {
namespace {

constexpr std::array kPredecessors{Offset{-1, 0}, Offset{0, 1}, Offset{-1, 1}};

std::vector<double> mixed(const std::vector<double>& counts, std::vector<double> simpler) {
  const auto seen = static_cast<double>(
      std::count_if(counts.begin(), counts.end(), [](double count) { return count > 0; }));
  const double total = std::accumulate(counts.begin(), counts.end(), seen);
  for (std::size_t kind = 0; kind < counts.size(); ++kind)
    simpler[kind] = (counts[kind] + seen * simpler[kind]) / total;
  return simpler;
}

}  // namespace

MarkovChain::MarkovChain(std::span<const ExampleLevel> levels, const Alphabet& alphabet, int bands)
    : alphabet_(alphabet),
      height_(levels[0].symbols.height()),
      bands_(bands == 0 ? height_ : std::min(bands, height_)) {
  const auto for_each_tile = [&](auto visit) {
    for (const ExampleLevel& level : levels) {
      const Grid<Kind> kinds = alphabet.kinds_of(level.symbols);
      for_each_cell(kinds.area(), [&](Cell cell) { visit(kinds, cell); });
    }
  };
  std::vector<double> overall(alphabet.size());
  for_each_tile([&](const Grid<Kind>& kinds, Cell cell) {
    ++overall[kinds[cell]];
    for (int structure = 0; structure <= kRichest; ++structure) {
      std::vector<double>& counts = states_[key_of(kinds, cell, structure)].counts;
      counts.resize(alphabet.size());
      ++counts[kinds[cell]];
    }
  });
  overall = mixed(overall, std::vector(alphabet.size(), 1.0 / static_cast<double>(alphabet.size())));
  for_each_tile([&](const Grid<Kind>& kinds, Cell cell) {
    const std::vector<double>* simpler = &overall;
    for (int structure = 0; structure <= kRichest; ++structure) {
      State& state = states_.at(key_of(kinds, cell, structure));
      if (state.chances.empty()) state.chances = mixed(state.counts, *simpler);
      simpler = &state.chances;
    }
  });
}

std::uint64_t MarkovChain::key_of(const Grid<Kind>& kinds, Cell cell, int structure) const {
  // In a level of another height, the rows near the top and the bottom are still those.
  const int below = kinds.height() - 1 - cell.row;
  const int row = kinds.height() == height_                    ? cell.row
                  : cell.row < below && cell.row < height_ / 4 ? cell.row
                                                               : std::max(height_ - 1 - below, height_ / 4);
  auto key = static_cast<std::uint64_t>(std::int64_t{row} * bands_ / height_);
  for (int at = 0; at < structure; ++at)
    key = key << 8U | kinds.value_or(cell + kPredecessors[static_cast<std::size_t>(at)], alphabet_.outside());
  return key << 2U | static_cast<unsigned>(structure);
}

const MarkovChain::State* MarkovChain::state_at(const Grid<Kind>& kinds, Cell cell, int structure) const {
  const auto found = states_.find(key_of(kinds, cell, structure));
  return found != states_.end() ? &found->second : nullptr;
}

const std::vector<double>& MarkovChain::chances_at(const Grid<Kind>& kinds, Cell cell) const {
  for (int structure = kRichest; structure > 0; --structure) {
    if (const State* state = state_at(kinds, cell, structure)) return state->chances;
  }
  return state_at(kinds, cell, 0)->chances;
}

double MarkovChain::loss_on(std::span<const ExampleLevel> levels) const {
  double sum = 0;
  double tiles = 0;
  for (const ExampleLevel& level : levels) {
    const Grid<Kind> kinds = alphabet_.kinds_of(level.symbols);
    for_each_cell(kinds.area(), [&](Cell cell) {
      sum -= std::log(chances_at(kinds, cell)[kinds[cell]]);
      ++tiles;
    });
  }
  return sum / tiles;
}

}  // namespace levelwright
