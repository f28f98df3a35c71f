#include "calibrate/calibrate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "analysis/analysis.hpp"
#include "calibrate/fit.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kFewestLevels = 3;
constexpr std::size_t kFolds = 10;
constexpr int kRounds = 3;  // new costs move the easiest routes, which then call for new costs
/// Levels differ in more than their costs show, so past this many, more attempts at one stretch tell little
/// more.
constexpr double kTellingAttempts = 12;
constexpr int kStretchCells = 12;

struct Sample {
  const PlayedLevel* played;
  Tier tier;
};

Figures sum_of(std::span<const Figures> payments, std::size_t size) {
  Figures sum(size);
  for (const Figures& paid : payments)
    std::transform(sum.begin(), sum.end(), paid.begin(), sum.begin(), std::plus());
  return sum;
}

/// Each death goes to the edge that passes nearest to it. Those without a place are spread as the others are.
std::vector<double> deaths_along(const Route& route, const MovementGraph& movement, const Playtest& results,
                                 double placed) {
  std::vector<double> deaths(route.edges.size());
  for (const auto& death : results.deaths_at) {
    std::pair<int, std::size_t> nearest{INT_MAX, 0};
    for (std::size_t at = 0; at < deaths.size(); ++at) {
      movement.for_each_swept(route.edges[at], [&](Cell cell) {
        nearest = std::min(
            nearest,
            {2 * std::abs(cell.column - death.first.column) + std::abs(cell.row - death.first.row), at});
      });
    }
    deaths[nearest.second] += death.second * results.deaths / placed;
  }
  return deaths;
}

void add_trials(const Sample& sample, const Game& game, std::size_t figures, std::vector<Trial>& trials) {
  const Playtest& results = sample.played->results;
  const Survey survey = survey_level(sample.played->level, game, sample.tier);
  const Route route = easiest_route(survey).route.value_or(Route{});
  const std::vector<Figures> payments = payments_along(route, survey);
  const auto add = [&](std::span<const Figures> paid, double attempts, double deaths, double telling) {
    const double weight = telling / (telling + results.attempts);
    trials.push_back({sum_of(paid, figures), weight * attempts, weight * deaths});
  };
  const double placed = std::accumulate(results.deaths_at.begin(), results.deaths_at.end(), 0.0,
                                        [](double sum, const auto& death) { return sum + death.second; });
  if (placed == 0 || placed < results.deaths / 2 || payments.empty())
    return add(payments, results.attempts, results.deaths, kTellingAttempts);

  const std::vector<double> deaths = deaths_along(route, survey.movement, results, placed);
  double alive = results.attempts;
  for (std::size_t first = 0, end = 0; first < payments.size(); first = end) {
    double died = 0;
    for (int cells = 0; end < payments.size() && cells < kStretchCells; ++end) {
      cells +=
          distance(survey.movement.cells[route.edges[end].from], survey.movement.cells[route.edges[end].to]);
      died += deaths[end];
    }
    add(std::span(payments).subspan(first, end - first), alive, died, 4 * kTellingAttempts);
    alive = std::max(0.0, alive - died);
  }
}

void fit(Game& game, const Figures& prior, const std::vector<Sample>& samples) {
  set_figures(game, prior);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<Trial> trials;
    for (const Sample& sample : samples) add_trials(sample, game, prior.size(), trials);
    set_figures(game, fit_figures(trials, prior, families_of(game)));
  }
}

double predict(const Sample& sample, const Game& game) {
  return 1 - chance_of_finishing(easiest_route(survey_level(sample.played->level, game, sample.tier))
                                     .route.value_or(Route{})
                                     .difficulty);
}

Agreement agreement_of(const std::vector<double>& predicted, const std::vector<Sample>& samples) {
  std::vector<double> observed;
  double error = 0;
  for (const Sample& sample : samples) {
    observed.push_back(sample.played->results.deaths / sample.played->results.attempts);
    error += std::abs(observed.back() - predicted[observed.size() - 1]);
  }
  return {spearman(predicted, observed), error / static_cast<double>(samples.size())};
}

Agreement agreement_of(const Game& game, const std::vector<Sample>& samples) {
  std::vector<double> predicted(samples.size());
  std::transform(samples.begin(), samples.end(), predicted.begin(),
                 [&](const Sample& sample) { return predict(sample, game); });
  return agreement_of(predicted, samples);
}

/// Each level's prediction by costs that were fitted to the other folds alone.
std::vector<double> cross_validate(Game& game, const Figures& prior, const std::vector<Sample>& samples,
                                   std::size_t folds, std::uint64_t seed) {
  std::vector<std::size_t> fold_of(samples.size());
  for (std::size_t at = 0; at < samples.size(); ++at) fold_of[at] = at % folds;
  Random(seed).shuffle(fold_of);
  std::vector<double> predicted(samples.size());
  for (std::size_t fold = 0; fold < folds; ++fold) {
    std::vector<Sample> others;
    for (std::size_t at = 0; at < samples.size(); ++at) {
      if (fold_of[at] != fold) others.push_back(samples[at]);
    }
    fit(game, prior, others);
    for (std::size_t at = 0; at < samples.size(); ++at) {
      if (fold_of[at] == fold) predicted[at] = predict(samples[at], game);
    }
  }
  return predicted;
}

}  // namespace

Calibration calibrate(Game& game, const std::vector<PlayedLevel>& played, std::uint64_t seed) {
  Calibration result;
  std::vector<Sample> samples;
  for (const PlayedLevel& one : played) {
    const auto finishes = [&](Tier tier) { return is_completable(terrain_graph(one.level, game, tier)); };
    if (const bool is_normal = finishes(Tier::normal); is_normal || finishes(Tier::expert)) {
      samples.push_back({&one, is_normal ? Tier::normal : Tier::expert});
    } else {
      result.left_out.push_back(&one.results);
    }
  }
  if (samples.size() < kFewestLevels) {
    std::string unfinishable;
    for (const Playtest* results : result.left_out)
      unfinishable += fmt::format(" ({} cannot)", results->level);
    throw InputError(fmt::format(
        "a fit needs results for at least {} levels that can be finished{}, and there are {}; add more",
        kFewestLevels, unfinishable, samples.size()));
  }

  const Figures prior = figures_of(game);
  const std::size_t folds = std::min(kFolds, samples.size());
  result.folds = static_cast<int>(folds);
  result.before = agreement_of(game, samples);
  const std::vector<double> predicted = cross_validate(game, prior, samples, folds, seed);
  result.cross_validated = agreement_of(predicted, samples);
  for (std::size_t at = 0; at < samples.size(); ++at)
    result.predictions.push_back({&samples[at].played->results, predicted[at]});
  fit(game, prior, samples);
  result.fitted = agreement_of(game, samples);
  return result;
}

}  // namespace levelwright
