#include "calibrate/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace levelwright {
namespace {

// The prior's pull on each scale: one over the variance of its logarithm.
constexpr double kPullOnAll = 0.1;
constexpr double kPullOnFamily = 0.4;
constexpr double kPullOnFigure = 4;
constexpr int kSteps = 600;
constexpr double kLeastRisk = 1e-3;  // of a stretch that costs nothing
constexpr double kHighestFigure = 1e4;

/// Adam's method, with a step that shrinks to nothing.
class Descent {
 public:
  explicit Descent(std::size_t size) : mean_(size), square_(size) {}

  void step(std::vector<double>& values, const std::vector<double>& slopes, double share_left) {
    for (std::size_t at = 0; at < values.size(); ++at) {
      mean_[at] = 0.8 * mean_[at] + 0.2 * slopes[at];
      square_[at] = 0.95 * square_[at] + 0.05 * slopes[at] * slopes[at];
      values[at] -= 0.08 * share_left * mean_[at] / (std::sqrt(square_[at]) + 1e-6);
    }
  }

 private:
  std::vector<double> mean_;
  std::vector<double> square_;
};

std::vector<double> ranks_of(const std::vector<double>& values) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks;
  for (const double value : values) {
    const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
    // Measured from the middle rank, so that their mean is 0.
    ranks.push_back(static_cast<double>((first - sorted.begin()) - (sorted.end() - end)));
  }
  return ranks;
}

double dot(const std::vector<double>& first, const std::vector<double>& second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

}  // namespace

Figures fit_figures(const std::vector<Trial>& trials, const Figures& prior,
                    const std::vector<std::size_t>& families) {
  if (prior.empty()) return prior;
  // The logarithms of the scales: each figure's, each family's, and last the one that all share.
  std::vector<double> shifts(prior.size() + *std::max_element(families.begin(), families.end()) + 2);
  const auto family = [&](std::size_t at) { return prior.size() + families[at]; };
  Figures figures = prior;
  Descent descent(shifts.size());
  for (int step = 0; step < kSteps; ++step) {
    std::vector<double> slopes(shifts.size());
    for (const Trial& trial : trials) {
      const double risk = kLeastRisk + dot(trial.paid, figures) / 100;
      const double slope = (trial.attempts - trial.deaths - trial.deaths / std::expm1(risk)) / 100;
      for (std::size_t at = 0; at < prior.size(); ++at) slopes[at] += slope * trial.paid[at] * figures[at];
    }
    for (std::size_t at = 0; at < prior.size(); ++at) {
      slopes[family(at)] += slopes[at];
      slopes.back() += slopes[at];
    }
    for (std::size_t at = 0; at + 1 < shifts.size(); ++at)
      slopes[at] += (at < prior.size() ? kPullOnFigure : kPullOnFamily) * shifts[at];
    slopes.back() += kPullOnAll * shifts.back();
    descent.step(shifts, slopes, 1 - static_cast<double>(step) / kSteps);
    for (std::size_t at = 0; at < prior.size(); ++at)
      figures[at] =
          std::min(prior[at] * std::exp(shifts.back() + shifts[family(at)] + shifts[at]), kHighestFigure);
  }
  return figures;
}

double spearman(const std::vector<double>& first, const std::vector<double>& second) {
  const std::vector<double> one = ranks_of(first);
  const std::vector<double> other = ranks_of(second);
  const double scale = std::sqrt(dot(one, one) * dot(other, other));
  return scale > 0 ? dot(one, other) / scale : 0;
}

}  // namespace levelwright
