#pragma once

#include "lab/metrics.hpp"

namespace levelwright {

/// Of the values that there are.
struct Spread {
  std::size_t count = 0;
  double mean = 0;
  double deviation = 0;  // of a sample
  double least = 0;
  double most = 0;
};

Spread spread_of(const std::vector<Measures>& rows, std::size_t metric);

/// A Gaussian kernel on each point, as wide in each dimension as Scott's rule says. Rows that lack a value
/// are left out.
class KernelDensity {
 public:
  /// The kernel ends this many widths from its middle, so that there is a region where the density is above
  /// 0.
  static constexpr double kSupport = 3.7;
  static constexpr std::size_t kMostDimensions = 4;

  explicit KernelDensity(const std::vector<Measures>& rows);

  const std::vector<double>& widths() const { return widths_; }
  double at(const std::vector<double>& point) const;
  /// Of that region, counted on a grid: the expressive volume (Snodgrass, Summerville and Ontañón,
  /// section 4.4). It is 0 if some dimension does not vary, and nothing for too few points or too many
  /// dimensions.
  Measure volume() const;

 private:
  std::vector<Measures> rows_;
  std::vector<double> widths_;
};

}  // namespace levelwright
