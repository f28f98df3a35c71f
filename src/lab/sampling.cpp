#include "lab/sampling.hpp"

#include <fmt/format.h>

#include <chrono>

#include "support/parallel.hpp"

namespace levelwright {

Values values_for(const Settings& settings, std::uint64_t seed) {
  // Apart from the draws that the generator makes of the same seed.
  Random random(~seed);
  return settings.draw(random);
}

void for_each_sample(const Generator& generator, const Settings& settings, const Metrics& metrics,
                     std::uint64_t first_seed, std::size_t count, const Run& run,
                     const std::function<void(Sample&)>& take) {
  struct Attempt {
    Sample sample;
    std::optional<std::string> fault;
    bool is_over = false;
  };
  // Slow levels come in small batches, so that progress shows, and quick ones in large, so that threads pay.
  constexpr std::size_t kLargestBatch = 512;
  constexpr std::size_t kSmallRun = 32;
  std::size_t batch = count <= kSmallRun ? count : std::size_t{2} * run.jobs;
  for (std::size_t done = 0; done < count && !run.should_stop();) {
    const auto began = std::chrono::steady_clock::now();
    std::vector<Attempt> attempts(std::min(batch, count - done));
    for_each_index(attempts.size(), run.jobs, [&](std::size_t index) {
      if (run.should_stop()) return;
      auto& [sample, fault, is_over] = attempts[index];
      sample = {first_seed + done + index, values_for(settings, first_seed + done + index)};
      try {
        sample.level = generator.make(sample.values, sample.seed);
        sample.measures = measure(sample.level, *generator.game, metrics, run.tier);
      } catch (const InputError& error) {
        fault = error.what();
      }
      is_over = !fault || !run.should_stop();
    });
    for (auto& [sample, fault, is_over] : attempts) {
      if (!is_over) return;
      if (fault) {
        run.on_failure(fmt::format("{} --seed {} {}: {}", generator.name, sample.seed,
                                   as_options(generator.parameters, sample.values), *fault));
      } else {
        take(sample);
      }
      run.on_progress();
    }
    done += attempts.size();
    if (std::chrono::steady_clock::now() - began < std::chrono::milliseconds(200))
      batch = std::min(2 * batch, std::max(kLargestBatch, batch));
  }
}

}  // namespace levelwright
