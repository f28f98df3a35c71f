#include "lab/entropy.hpp"

#include <cmath>
#include <map>

namespace levelwright {
namespace {

constexpr int kPatchSide = 4;

std::vector<Patch> patches_of(const Grid<Symbol>& level) {
  std::vector<Patch> patches;
  for (Cell corner{0, level.height() - kPatchSide}; corner.row >= 0; corner.row -= kPatchSide) {
    for (corner.column = 0; corner.column + kPatchSide <= level.width(); corner.column += kPatchSide) {
      Symbol* next = patches.emplace_back().data();
      for_each_cell({corner, corner + Offset{kPatchSide - 1, kPatchSide - 1}},
                    [&](Cell cell) { *next++ = level[cell]; });
    }
  }
  return patches;
}

/// k-medoids on distinct patches, each weighted by how often it occurs. No draw is made.
class Medoids {
 public:
  explicit Medoids(std::vector<std::pair<Patch, double>> patches)
      : patches_(std::move(patches)), distances_(size() * size()) {
    for (std::size_t first = 0; first < size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        distances_[first * size() + second] = distances_[second * size() + first] =
            static_cast<std::uint8_t>(patch_distance(patches_[first].first, patches_[second].first));
      }
    }
  }

  /// Each is added where it helps most, and then each in turn moves to where it does, until none does.
  std::vector<Patch> find(std::size_t count) const {
    std::vector<std::size_t> medoids;
    while (medoids.size() < std::min(count, size())) medoids.push_back(best_beside(medoids, size()));
    constexpr int kMostRounds = 10;
    for (int round = 0; round < kMostRounds; ++round) {
      const std::vector<std::size_t> before = medoids;
      for (const std::size_t old : before) {
        medoids.erase(medoids.begin());
        medoids.push_back(best_beside(medoids, old));
      }
      if (medoids == before) break;
    }
    std::vector<Patch> found;
    found.reserve(medoids.size());
    for (const std::size_t medoid : medoids) found.push_back(patches_[medoid].first);
    return found;
  }

 private:
  std::size_t size() const { return patches_.size(); }

  /// Of equals, `preferred`.
  std::size_t best_beside(const std::vector<std::size_t>& others, std::size_t preferred) const {
    std::vector<std::uint8_t> nearest(size(), UINT8_MAX);
    for (const std::size_t other : others) {
      for (std::size_t at = 0; at < size(); ++at)
        nearest[at] = std::min(nearest[at], distances_[other * size() + at]);
    }
    std::pair<double, std::size_t> best{HUGE_VAL, 0};
    for (std::size_t candidate = 0; candidate < size(); ++candidate) {
      double sum = 0;
      for (std::size_t at = 0; at < size(); ++at)
        sum += patches_[at].second * std::min(nearest[at], distances_[candidate * size() + at]);
      if (sum < best.first || (sum == best.first && candidate == preferred)) best = {sum, candidate};
    }
    return best.second;
  }

  std::vector<std::pair<Patch, double>> patches_;
  std::vector<std::uint8_t> distances_;
};

}  // namespace

int patch_distance(const Patch& first, const Patch& second) {
  constexpr std::array kShifts{0, -1, 1, -2, 2, -3, 3};
  const auto at = [](Cell cell) {
    return static_cast<std::size_t>(cell.row) * kPatchSide + static_cast<std::size_t>(cell.column);
  };
  const Area whole{{0, 0}, {kPatchSide - 1, kPatchSide - 1}};
  int most = 0;
  for (const int dy : kShifts) {
    for (const int dx : kShifts) {
      if ((kPatchSide - std::abs(dx)) * (kPatchSide - std::abs(dy)) <= most) continue;
      int agreeing = 0;
      for_each_cell(Area{whole.first + Offset{dx, dy}, whole.last + Offset{dx, dy}}.within(whole),
                    [&](Cell cell) {
                      agreeing += first[at(cell)] == second[at(cell + Offset{-dx, -dy})] ? 1 : 0;
                    });
      most = std::max(most, agreeing);
    }
  }
  return kPatchSide * kPatchSide - most;
}

std::vector<double> structural_entropy(const std::vector<Grid<Symbol>>& levels, std::size_t clusters) {
  std::map<Patch, double> counts;
  for (const Grid<Symbol>& level : levels) {
    for (const Patch& patch : patches_of(level)) ++counts[patch];
  }
  // The time grows with the square of these, and rare ones hardly move a medoid.
  constexpr std::size_t kMostClustered = 1500;
  std::vector<std::pair<Patch, double>> commonest(counts.begin(), counts.end());
  std::stable_sort(commonest.begin(), commonest.end(),
                   [](const auto& first, const auto& second) { return first.second > second.second; });
  commonest.resize(std::min(commonest.size(), kMostClustered));
  const std::vector<Patch> medoids = Medoids(std::move(commonest)).find(clusters);

  std::map<Patch, std::size_t> cluster_of;
  for (const auto& [patch, count] : counts) {
    std::pair<int, std::size_t> nearest{INT_MAX, 0};
    for (std::size_t at = 0; at < medoids.size(); ++at)
      nearest = std::min(nearest, {patch_distance(patch, medoids[at]), at});
    cluster_of[patch] = nearest.second;
  }
  std::vector<double> entropies;
  for (const Grid<Symbol>& level : levels) {
    const std::vector<Patch> patches = patches_of(level);
    std::map<std::size_t, double> histogram;
    for (const Patch& patch : patches) ++histogram[cluster_of[patch]];
    double& entropy = entropies.emplace_back();
    const auto all = static_cast<double>(patches.size());
    for (const auto& [cluster, count] : histogram) entropy += count / all * std::log2(all / count);
  }
  return entropies;
}

}  // namespace levelwright
