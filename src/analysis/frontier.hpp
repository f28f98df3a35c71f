#pragma once

#include <utility>

#include "graph/graph.hpp"

namespace levelwright {

/// The queue of Dijkstra's search: vertices by least cost, then least time, then lowest id.
class Frontier {
 public:
  explicit Frontier(std::size_t vertices) : least_(vertices, ~Effort{0}), places_(vertices, kNowhere) {
    heap_.reserve(64);
  }

  bool empty() const { return heap_.empty(); }
  VertexId nearest() const { return heap_[0].vertex; }
  std::pair<Cost, Duration> effort_to(VertexId vertex) const {
    return {static_cast<Cost>(least_[vertex] >> 64U), static_cast<Duration>(least_[vertex])};
  }

  /// True if this is the best way to the vertex so far. Neither amount may be negative.
  bool offer(VertexId vertex, Cost cost, Duration time) {
    const Effort effort = static_cast<Effort>(cost) << 64U | static_cast<std::uint64_t>(time);
    if (effort >= least_[vertex]) return false;
    least_[vertex] = effort;
    if (places_[vertex] == kNowhere) {
      places_[vertex] = static_cast<std::uint32_t>(heap_.size());
      heap_.emplace_back();
    }
    raise({effort, vertex}, places_[vertex]);
    return true;
  }

  VertexId take_nearest() {
    const VertexId vertex = nearest();
    const Entry last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return vertex;
    // The hole sinks to the bottom with no test that could be guessed wrong, and is then filled.
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
      child += static_cast<std::size_t>(heap_[std::min(child + 1, heap_.size() - 1)].is_before(heap_[child]));
      put(heap_[child], std::exchange(hole, child));
    }
    raise(last, hole);
    return vertex;
  }

 private:
  __extension__ using Effort = unsigned __int128;  // cost and time, so that one comparison orders both
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  struct Entry {
    Effort effort = 0;
    VertexId vertex{};

    bool is_before(const Entry& other) const {
      return effort < other.effort + static_cast<Effort>(vertex < other.vertex);
    }
  };

  void put(const Entry& entry, std::size_t place) {
    heap_[place] = entry;
    places_[entry.vertex] = static_cast<std::uint32_t>(place);
  }

  void raise(const Entry& entry, std::size_t place) {
    for (; place > 0 && entry.is_before(heap_[(place - 1) / 2]); place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    put(entry, place);
  }

  PerVertex<Effort> least_;
  PerVertex<std::uint32_t> places_;  // in the heap
  std::vector<Entry> heap_;
};

}  // namespace levelwright
