// The five metrics of Cook, Gow and Colton's paper on Danesh, section III.A. Tiles are adjacent by a side,
// and nothing lies beyond the edge.

#include "lab/metrics.hpp"

namespace levelwright {
namespace {

/// A level's cells in a row, with a rim that is neither solid nor empty.
class CaveMap {
 public:
  enum class Sort : std::uint8_t { rim, solid, empty };

  explicit CaveMap(const Specimen& level)
      : stride_(static_cast<std::size_t>(level.width()) + 2),
        cells_(stride_ * static_cast<std::size_t>(level.height() + 2)),
        all_(level.width() * level.height()) {
    for_each_cell(level.level().tiles.area(), [&](Cell cell) {
      const bool is_solid = level.nature(cell).is_solid;
      cells_[static_cast<std::size_t>(cell.row + 1) * stride_ + static_cast<std::size_t>(cell.column + 1)] =
          is_solid ? Sort::solid : Sort::empty;
      empty_ += is_solid ? 0 : 1;
    });
  }

  double share_of_all(int count) const { return static_cast<double>(count) / all_; }
  double share_of_empty(int count) const { return empty_ > 0 ? static_cast<double>(count) / empty_ : 0; }
  int solid() const { return all_ - empty_; }

  /// The empty tiles for which `holds(left, right, above, below)` is true, each telling whether that is
  /// solid.
  template <typename Holds>
  int count_empty(Holds holds) const {
    const auto is_solid = [&](std::size_t at) { return cells_[at] == Sort::solid; };
    int count = 0;
    for (std::size_t at = stride_; at + stride_ < cells_.size(); ++at)
      count += cells_[at] == Sort::empty && holds(is_solid(at - 1), is_solid(at + 1), is_solid(at - stride_),
                                                  is_solid(at + stride_))
                   ? 1
                   : 0;
    return count;
  }

  int largest_region() const {
    std::vector<Sort> unseen = cells_;
    std::vector<std::size_t> pending;
    int largest = 0;
    const auto reach = [&](std::size_t at) {
      if (unseen[at] != Sort::empty) return;
      unseen[at] = Sort::rim;
      pending.push_back(at);
    };
    for (std::size_t first = 0; first < unseen.size(); ++first) {
      int size = 0;
      for (reach(first); !pending.empty(); ++size) {
        const std::size_t at = pending.back();
        pending.pop_back();
        for (const std::size_t next : {at - 1, at + 1, at - stride_, at + stride_}) reach(next);
      }
      largest = std::max(largest, size);
    }
    return largest;
  }

 private:
  std::size_t stride_;
  std::vector<Sort> cells_;
  int all_;
  int empty_ = 0;
};

template <typename Work>
Metric cave_metric(const char* name, const char* about, Work work) {
  return {name, about, true, [work](Specimen& level) { return Measure(work(CaveMap(level))); }};
}

}  // namespace

Metrics cave_metrics() {
  static constexpr auto kIsOpen = [](auto... solid) { return !(solid || ...); };
  static constexpr auto kIsByAWall = [](auto... solid) { return (solid || ...); };
  static constexpr auto kIsJagged = [](bool left, bool right, bool above, bool below) {
    return (left && right) || (above && below);
  };
  return {cave_metric("connectedness", "the share of empty tiles in the largest region",
                      [](const CaveMap& map) { return map.share_of_empty(map.largest_region()); }),
          cave_metric("solid_density", "the share of tiles that are solid",
                      [](const CaveMap& map) { return map.share_of_all(map.solid()); }),
          cave_metric("openness", "the share of empty tiles beside no solid one",
                      [](const CaveMap& map) { return map.share_of_empty(map.count_empty(kIsOpen)); }),
          cave_metric("jaggedness", "the share of empty tiles between two solid ones",
                      [](const CaveMap& map) { return map.share_of_empty(map.count_empty(kIsJagged)); }),
          cave_metric("wall_distribution", "the share of all tiles that are empty and beside a solid one",
                      [](const CaveMap& map) { return map.share_of_all(map.count_empty(kIsByAWall)); })};
}

}  // namespace levelwright
