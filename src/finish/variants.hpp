#pragma once

#include <functional>

#include "finish/enhance_file.hpp"

namespace levelwright {

/// The share of two results' edits that have no like at or beside their cell in the other. Bonuses do not
/// count.
double difference(const Enhanced& first, const Enhanced& second);

/// Results are clearly different from this share on.
inline constexpr double kClearlyDifferent = 0.5;

/// Up to `count` results that are clearly different from one another; fewer if the level has no room for
/// more, and just the one without a result if it cannot be finished. `path_of` names the file of each, from
/// 0.
std::vector<EnhancedFile> enhance_variants(const Level& level, const Game& game, const Format& format,
                                           const EnhanceOptions& options, std::size_t count,
                                           const std::function<std::string(std::size_t)>& path_of,
                                           Warnings& warnings);

}  // namespace levelwright
