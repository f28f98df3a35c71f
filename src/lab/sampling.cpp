#include "lab/sampling.hpp"

#include <fmt/format.h>

#include <chrono>

#include "generate/constraint.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace levelwright {

Values values_for(const Settings& settings, std::uint64_t seed) {
  // Apart from the draws that the generator makes of the same seed.
  Random random(~seed);
  return settings.draw(random);
}

std::string words_for(const Generator& generator, const Sample& sample) {
  return std::string(trim_end(fmt::format("{} --seed {} {}", shell_word(generator.source), sample.seed,
                                          as_options(generator.parameters, sample.values))));
}

void for_each_sample(const Generator& generator, const Settings& settings, const Metrics& metrics,
                     std::uint64_t first_seed, std::size_t count, const Run& run,
                     const std::function<void(Sample&)>& take) {
  struct Attempt {
    Sample sample;
    std::optional<std::string> fault;
    bool is_over = false;
    std::optional<Unsolved> unsolved;
  };
  // Slow levels come in small batches, so that progress shows, and quick ones in large, so that threads pay.
  constexpr std::size_t kLargestBatch = 512;
  constexpr std::size_t kSmallRun = 32;
  constexpr std::size_t kHopeless = 50;
  bool has_made_one = false;
  std::size_t batch = count <= kSmallRun ? count : std::size_t{2} * run.jobs;
  for (std::size_t done = 0; done < count && !run.should_stop();) {
    const auto began = std::chrono::steady_clock::now();
    std::vector<Attempt> attempts(std::min(batch, count - done));
    for_each_index(attempts.size(), run.jobs, [&](std::size_t index) {
      if (run.should_stop()) return;
      auto& [sample, fault, is_over, unsolved] = attempts[index];
      sample = {first_seed + done + index, values_for(settings, first_seed + done + index)};
      try {
        Generated generated = generator.make(sample.values, sample.seed);
        sample.level = std::move(generated.level);
        sample.miss = std::move(generated.miss);
        sample.measures = measure(sample.level, *generator.game, metrics, run.tier);
      } catch (const InputError& error) {
        fault = error.what();
        if (const auto* own = dynamic_cast<const Unsolved*>(&error)) unsolved = *own;
      }
      is_over = !fault || !run.should_stop();
    });
    for (auto& [sample, fault, is_over, unsolved] : attempts) {
      if (!is_over) return;
      if (unsolved && run.on_unsolved) {
        run.on_unsolved(sample, *unsolved);
      } else if (fault) {
        run.on_failure(words_for(generator, sample) + ": " + *fault);
      } else {
        take(sample);
      }
      run.on_progress();
      has_made_one = has_made_one || !fault;
      if (!has_made_one && sample.seed - first_seed + 1 == kHopeless && count > kHopeless)
        return run.on_failure(fmt::format("the first {} levels all failed, so no more are tried", kHopeless));
    }
    done += attempts.size();
    if (std::chrono::steady_clock::now() - began < std::chrono::milliseconds(200))
      batch = std::min(2 * batch, std::max(kLargestBatch, batch));
  }
}

}  // namespace levelwright
