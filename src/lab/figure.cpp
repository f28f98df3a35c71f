#include "lab/figure.hpp"

#include <cmath>

namespace levelwright {

std::vector<double> round_ticks(double least, double most, int count, bool are_whole) {
  const double power = std::pow(10, std::floor(std::log10((most - least) / count)));
  double gap = power;
  for (const double times : {2, 5, 10}) gap = (most - least) / gap > count ? times * power : gap;
  if (are_whole) gap = std::max(gap, 1.0);
  std::vector<double> values;
  for (int tick = 0; tick <= count; ++tick) {
    if (const double value = (std::ceil(least / gap) + tick) * gap; value <= most)
      values.push_back(value + 0.0);
  }
  return values;
}

}  // namespace levelwright
