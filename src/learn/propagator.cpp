#include "learn/propagator.hpp"

#include <numeric>
#include <utility>

namespace levelwright {

Propagator::Propagator(const TilePatterns& patterns, const Canvas& canvas)
    : stride_(canvas.area().height() + 2),
      kinds_(static_cast<std::size_t>((canvas.area().width() + 2) * stride_),
             only(canvas.alphabet().outside())),
      first_window_(kinds_.size() + 1) {
  const Area level = canvas.area();
  const auto for_each_cell_of = [&](const Window& window, auto visit) {
    for (std::size_t slot = 0; slot < window.table->slots(); ++slot) {
      if (const Cell cell = window.first + window.table->offset_of(slot); level.contains(cell)) visit(cell);
    }
  };
  for (const PatternTable& table : patterns) {
    for_each_cell(
        {{-1, -1}, level.last + Offset{2 - table.size().columns, 2 - table.size().rows}}, [&](Cell first) {
          bool has_free_cell = false;
          for_each_cell_of({&table, first},
                           [&](Cell cell) { has_free_cell = has_free_cell || canvas.is_free(cell); });
          if (has_free_cell) windows_.push_back({&table, first});
        });
  }
  for (const Window& window : windows_)
    for_each_cell_of(window, [&](Cell cell) { ++first_window_[index_of(cell)]; });
  std::partial_sum(first_window_.begin(), first_window_.end(), first_window_.begin());
  windows_of_.resize(first_window_.back());
  for (std::uint32_t at = 0; at < windows_.size(); ++at)
    for_each_cell_of(windows_[at], [&](Cell cell) { windows_of_[--first_window_[index_of(cell)]] = at; });
  is_queued_.resize(windows_.size());
  for_each_cell(level, [&](Cell cell) { set(cell, canvas.kinds_at(cell)); });
}

void Propagator::set(Cell cell, Kinds kinds) {
  change(index_of(cell), kinds);
}

void Propagator::change(std::size_t index, Kinds kinds) {
  trail_.emplace_back(index, kinds_[index]);
  kinds_[index] = kinds;
  for (std::size_t at = first_window_[index]; at < first_window_[index + 1]; ++at) {
    if (std::exchange(is_queued_[windows_of_[at]], 1) == 0) queue_.push_back(windows_of_[at]);
  }
}

void Propagator::undo_to(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) kinds_[trail_.back().first] = trail_.back().second;
}

bool Propagator::settle() {
  bool holds = true;
  for (std::size_t at = 0; at < queue_.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    const std::uint32_t window = queue_[at];
    holds = holds && revise(windows_[window]);
    is_queued_[window] = 0;
  }
  queue_.clear();
  return holds;
}

bool Propagator::find_fitting(const Window& window) {
  const PatternTable& table = *window.table;
  fitting_.clear();
  for (std::size_t word = 0; word < table.words(); ++word) fitting_.emplace_back(word, ~std::uint64_t{0});
  const auto keep = [&](auto bits_of) {
    std::size_t kept = 0;
    for (const auto& [word, bits] : fitting_) {
      if (const std::uint64_t left = bits & bits_of(word); left != 0) fitting_[kept++] = {word, left};
    }
    fitting_.resize(kept);
  };
  // Settled cells come first, since they leave few words for the others to look at.
  for (const bool settled : {true, false}) {
    for (std::size_t slot = 0; slot < table.slots(); ++slot) {
      const Kinds kinds = kinds_at(window.first + table.offset_of(slot));
      if (is_settled(kinds) != settled) continue;
      keep([&](std::size_t word) {
        std::uint64_t bits = 0;
        for_each_bit(kinds,
                     [&](int kind) { bits |= table.having(slot, static_cast<std::size_t>(kind))[word]; });
        return bits;
      });
    }
  }
  return !fitting_.empty();
}

bool Propagator::revise(const Window& window) {
  const PatternTable& table = *window.table;
  if (!find_fitting(window)) {
    conflict_ = {window.first, window.first + table.offset_of(table.slots() - 1)};
    return false;
  }
  for (std::size_t slot = 0; slot < table.slots(); ++slot) {
    const std::size_t index = index_of(window.first + table.offset_of(slot));
    if (is_settled(kinds_[index])) continue;
    Kinds supported = 0;
    for_each_bit(kinds_[index], [&](int bit) {
      const auto kind = static_cast<std::size_t>(bit);
      const std::uint64_t* having = table.having(slot, kind);
      if (std::any_of(fitting_.begin(), fitting_.end(),
                      [&](const auto& some) { return (some.second & having[some.first]) != 0; }))
        supported |= only(kind);
    });
    if (supported != kinds_[index]) change(index, supported);
  }
  return true;
}

}  // namespace levelwright
