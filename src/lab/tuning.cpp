#include "lab/tuning.hpp"

#include <cmath>
#include <map>
#include <utility>

namespace levelwright {
namespace {

class Tuner {
 public:
  Tuner(const Generator& generator, const Settings& settings, TuneOptions options, const Run& run)
      : generator_(generator),
        settings_(settings),
        options_(std::move(options)),
        run_(run),
        free_(settings.free()),
        random_(options_.seed) {}

  Tuned run() {
    switch (options_.search) {
      case Search::random:
        while (goes_on()) fitness_of(settings_.draw(random_));
        break;
      case Search::hill:
        while (goes_on()) climb(settings_.draw(random_), kStep);
        break;
      case Search::evolution:
        evolve();
        break;
      case Search::hybrid:
        search_then_polish();
        break;
    }
    if (result_.evaluations > 0 && !has_levels_)
      throw InputError(
          "no level could be made and measured, whatever the parameters; mend what the errors name");
    return std::move(result_);
  }

 private:
  static constexpr double kStep = 0.05;  // of a parameter's span

  /// In a small space, the budget may be more than there is to try.
  bool goes_on() const {
    constexpr std::size_t kMostRepeats = 5000;
    constexpr std::size_t kHopeless = 5;
    if (!has_levels_ && result_.evaluations >= kHopeless) return false;
    return result_.evaluations < options_.budget && repeats_ < kMostRepeats && !run_.should_stop() &&
           (!result_.best || result_.best->fitness < options_.enough);
  }

  double fitness_of(const Values& values) {
    if (const auto known = known_.find(values); known != known_.end()) {
      ++repeats_;
      return known->second;
    }
    std::optional<Evaluation> evaluation =
        goes_on() ? evaluate(generator_, values, options_, run_) : std::nullopt;
    if (!evaluation) return -HUGE_VAL;
    repeats_ = 0;
    ++result_.evaluations;
    has_levels_ = has_levels_ || evaluation->levels > 0;
    run_.on_progress();
    const double fitness = known_[values] = evaluation->fitness;
    if (fitness >= kGoodFitness && !result_.evaluations_until_good)
      result_.evaluations_until_good = result_.evaluations;
    if (!result_.best || fitness > result_.best->fitness) result_.best = std::move(evaluation);
    return fitness;
  }

  Values stepped(Values values, std::size_t index, double share) const {
    const Parameter& parameter = generator_.parameters[index];
    const auto [least, most] = settings_.span(index);
    const double size = std::abs(share) * (most - least);
    const double step =
        std::copysign(parameter.type == Parameter::Type::number ? size : std::max(size, 1.0), share);
    values[index] = std::clamp(parameter.nearest(values[index] + step), least, most);
    return values;
  }

  /// Takes the best step in one parameter until none is better, and returns where it ends.
  Values climb(Values here, double share) {
    for (Values best = here;; here = best) {
      double highest = fitness_of(here);
      for (const std::size_t index : free_) {
        for (const double step : {-share, share}) {
          const Values next = stepped(here, index, step);
          if (const double fitness = fitness_of(next); fitness > highest)
            std::tie(best, highest) = std::pair(next, fitness);
        }
      }
      if (best == here) return here;
    }
  }

  Values best_of_some() {
    Values best = settings_.draw(random_);
    for (std::size_t draws = 5 * free_.size(); draws > 0; --draws) {
      if (const Values other = settings_.draw(random_); fitness_of(best) < fitness_of(other)) best = other;
    }
    return best;
  }

  void refine(Values here) {
    for (const double share : {2 * kStep, kStep / 2, kStep / 8}) here = climb(here, share);
  }

  /// A small sample has its own slant, which a search makes the most of. So the last fifth of the budget goes
  /// to small steps on a large one.
  void search_then_polish() {
    const std::size_t reserve = options_.budget / 5;
    options_.budget -= reserve;
    while (goes_on()) refine(best_of_some());
    if (!result_.best) return;
    const Evaluation rough = *std::exchange(result_.best, std::nullopt);
    options_.budget = result_.evaluations + reserve;
    options_.samples *= 8;
    ++options_.seed;
    known_.clear();
    repeats_ = 0;
    climb(climb(rough.values, kStep / 3), kStep / 12);
    if (!result_.best) result_.best = rough;
  }

  void evolve() {
    constexpr std::size_t kPopulation = 15;
    constexpr double kMutation = 0.05;
    std::vector<Values> population;
    const auto parent = [&] {
      const Values& first = population[random_.below(kPopulation)];
      const Values& second = population[random_.below(kPopulation)];
      const double fitness = fitness_of(first);
      return fitness >= fitness_of(second) ? first : second;
    };
    while (population.size() < kPopulation) fitness_of(population.emplace_back(settings_.draw(random_)));
    while (goes_on()) {
      std::vector<Values> children{result_.best.value().values};
      while (children.size() < kPopulation) {
        Values& child = children.emplace_back(parent());
        const Values other = parent();
        const std::size_t cut = 1 + random_.below(std::max<std::size_t>(free_.size(), 2) - 1);
        for (std::size_t at = 0; at < free_.size(); ++at) {
          if (at >= cut) child[free_[at]] = other[free_[at]];
          if (random_.fraction() < kMutation) child[free_[at]] = settings_.draw(free_[at], random_);
        }
        fitness_of(child);
      }
      population = std::move(children);
    }
  }

  const Generator& generator_;
  const Settings& settings_;
  TuneOptions options_;
  const Run& run_;
  std::vector<std::size_t> free_;
  Random random_;
  std::map<Values, double> known_;
  std::size_t repeats_ = 0;  // since the last new evaluation
  bool has_levels_ = false;
  Tuned result_;
};

}  // namespace

Tuned tune(const Generator& generator, const Settings& settings, const TuneOptions& options, const Run& run) {
  return Tuner(generator, settings, options, run).run();
}

}  // namespace levelwright
