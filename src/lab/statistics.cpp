#include "lab/statistics.hpp"

#include <cmath>
#include <numbers>

namespace levelwright {

Spread spread_of(const std::vector<Measures>& rows, std::size_t metric) {
  Spread spread;
  double squares = 0;
  for (const Measures& row : rows) {
    const Measure value = row[metric];
    if (!value) continue;
    spread.least = spread.count == 0 ? *value : std::min(spread.least, *value);
    spread.most = spread.count == 0 ? *value : std::max(spread.most, *value);
    const double off = *value - spread.mean;
    spread.mean += off / static_cast<double>(++spread.count);
    squares += off * (*value - spread.mean);
  }
  if (spread.count > 1) spread.deviation = std::sqrt(squares / static_cast<double>(spread.count - 1));
  return spread;
}

KernelDensity::KernelDensity(const std::vector<Measures>& rows) {
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(rows_), [](const Measures& row) {
    return std::find(row.begin(), row.end(), std::nullopt) == row.end();
  });
  const std::size_t dimensions = rows_.empty() ? 0 : rows_[0].size();
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension)
    widths_.push_back(
        spread_of(rows_, dimension).deviation *
        std::pow(static_cast<double>(rows_.size()), -1.0 / static_cast<double>(dimensions + 4)));
}

double KernelDensity::at(const std::vector<double>& point) const {
  double sum = 0;
  for (const Measures& row : rows_) {
    double squares = 0;
    for (std::size_t dimension = 0; dimension < widths_.size(); ++dimension)
      squares += std::pow((point[dimension] - row[dimension].value()) / widths_[dimension], 2);
    if (squares <= kSupport * kSupport) sum += std::exp(-squares / 2);
  }
  for (const double width : widths_) sum /= width * std::sqrt(2 * std::numbers::pi);
  return sum / static_cast<double>(rows_.size());
}

Measure KernelDensity::volume() const {
  const std::size_t dimensions = widths_.size();
  if (rows_.size() < 2 || dimensions == 0 || dimensions > kMostDimensions) return std::nullopt;
  if (std::find(widths_.begin(), widths_.end(), 0) != widths_.end()) return 0;
  const std::size_t side = std::array<std::size_t, kMostDimensions>{4096, 400, 100, 36}.at(dimensions - 1);
  std::vector<double> firsts;  // the middle of the first bin
  std::vector<double> steps;
  double bin_volume = 1;
  std::size_t bins = 1;
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    const Spread spread = spread_of(rows_, dimension);
    const double margin = kSupport * widths_[dimension];
    bin_volume *= steps.emplace_back((spread.most - spread.least + 2 * margin) / static_cast<double>(side));
    firsts.push_back(spread.least - margin + steps.back() / 2);
    bins *= side;
  }
  std::vector<std::uint8_t> covered(bins);
  // `room` is what is left of the kernel's radius, squared. The last dimension is one run of bins.
  const auto cover = [&](const auto& deeper, const Measures& row, std::size_t dimension, std::size_t bin,
                         double room) -> void {
    const double middle = (row[dimension].value() - firsts[dimension]) / steps[dimension];
    const double width = widths_[dimension] / steps[dimension];
    const double reach = std::sqrt(std::max(room, 0.0)) * width;
    const auto first = static_cast<std::size_t>(std::max(std::ceil(middle - reach), 0.0));
    const auto end = std::max(first, static_cast<std::size_t>(std::clamp(std::floor(middle + reach) + 1, 0.0,
                                                                         static_cast<double>(side))));
    if (dimension + 1 == dimensions)
      return std::fill(covered.data() + bin * side + first, covered.data() + bin * side + end, 1);
    for (std::size_t at = first; at < end; ++at)
      deeper(deeper, row, dimension + 1, bin * side + at,
             room - std::pow((static_cast<double>(at) - middle) / width, 2));
  };
  for (const Measures& row : rows_) cover(cover, row, 0, 0, kSupport * kSupport);
  return static_cast<double>(std::count(covered.begin(), covered.end(), 1)) * bin_volume;
}

}  // namespace levelwright
