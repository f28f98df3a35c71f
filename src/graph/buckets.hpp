#pragma once

#include <numeric>

#include "graph/graph.hpp"

namespace levelwright {

/// A list of values for each vertex, all in one block of memory. The lists cannot grow.
template <typename Value>
class Buckets {
 public:
  /// `fill(add)` is called twice, and calls `add(vertex, value)` for the same values both times.
  template <typename Fill>
  Buckets(std::size_t vertices, Fill fill) : firsts_(vertices + 2) {
    fill([&](VertexId vertex, const Value& /*value*/) { ++firsts_[index_of(vertex) + 2]; });
    std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
    values_.resize(firsts_.back());
    fill([&](VertexId vertex, const Value& value) { values_[firsts_[index_of(vertex) + 1]++] = value; });
  }

  std::span<Value> operator[](VertexId vertex) {
    return std::span(values_).subspan(firsts_[index_of(vertex)], size_of(vertex));
  }
  std::span<const Value> operator[](VertexId vertex) const {
    return std::span(values_).subspan(firsts_[index_of(vertex)], size_of(vertex));
  }

 private:
  std::size_t size_of(VertexId vertex) const {
    return firsts_[index_of(vertex) + 1] - firsts_[index_of(vertex)];
  }

  std::vector<std::uint32_t> firsts_;
  std::vector<Value> values_;
};

}  // namespace levelwright
