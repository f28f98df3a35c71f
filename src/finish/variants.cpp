#include "finish/variants.hpp"

#include <fmt/format.h>

#include "support/random.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kTriesForEach = 6;

/// Those that could have been otherwise: a level's one missing exit goes to the same place each time.
std::vector<const Edit*> choices_of(const Enhanced& result) {
  std::vector<const Edit*> edits;
  for (const Edit& edit : result.edits) {
    const Effect effect = edit.rule->effect;
    if (effect != Effect::bonus && effect != Effect::place_start && effect != Effect::place_exit)
      edits.push_back(&edit);
  }
  return edits;
}

std::size_t count_unlike(const std::vector<const Edit*>& these, const std::vector<const Edit*>& others) {
  return static_cast<std::size_t>(std::count_if(these.begin(), these.end(), [&](const Edit* edit) {
    return std::none_of(others.begin(), others.end(), [&](const Edit* other) {
      return other->rule == edit->rule && distance(other->cell, edit->cell) <= 1;
    });
  }));
}

/// The level with about two in three of the places locked that the earlier results have used.
Level steered_away(Level level, const std::vector<EnhancedFile>& earlier, Random& random) {
  for (const EnhancedFile& file : earlier) {
    for (const Edit* edit : choices_of(file.enhanced.value())) {
      if (random.below(3) != 0)
        level.locked.push_back({edit->cell + Offset{-1, -1}, edit->cell + Offset{1, 1}});
    }
  }
  return level;
}

}  // namespace

double difference(const Enhanced& first, const Enhanced& second) {
  const std::vector<const Edit*> one = choices_of(first);
  const std::vector<const Edit*> other = choices_of(second);
  return static_cast<double>(count_unlike(one, other) + count_unlike(other, one)) /
         static_cast<double>(std::max<std::size_t>(1, one.size() + other.size()));
}

std::vector<EnhancedFile> enhance_variants(const Level& level, const Game& game, const Format& format,
                                           const EnhanceOptions& options, std::size_t count,
                                           const std::function<std::string(std::size_t)>& path_of,
                                           Warnings& warnings) {
  std::vector<EnhancedFile> variants{enhance_file(level, game, format, options, warnings, path_of(0))};
  if (!variants[0].enhanced) return variants;
  const bool must_reach = variants[0].enhanced.value().reached;
  EnhanceOptions other = options;
  other.finds_range = false;
  Random random(options.seed);
  for (std::size_t tries = 0; variants.size() < count && tries < kTriesForEach * (count - 1); ++tries) {
    other.seed = random.next();
    Warnings given_already;
    // Chance alone gives the most natural results, so it has every other turn. A co-op split has few places
    // to be.
    EnhancedFile file =
        enhance_file(tries % 2 == 0 || options.coop ? level : steered_away(level, variants, random), game,
                     format, other, given_already, path_of(variants.size()));
    const auto is_like = [&](const EnhancedFile& earlier) {
      return difference(earlier.enhanced.value(), *file.enhanced) < kClearlyDifferent;
    };
    if (file.enhanced && (file.enhanced->reached || !must_reach) &&
        file.enhanced->soft_locks.size() <= variants[0].enhanced.value().soft_locks.size() &&
        std::none_of(variants.begin(), variants.end(), is_like))
      variants.push_back(std::move(file));
  }
  if (variants.size() < count)
    warnings.push_back(
        located({level.origin.file},
                fmt::format("it has room for only {} that clearly differ; a higher target gives more",
                            counted(variants.size(), "variant"))));
  return variants;
}

}  // namespace levelwright
