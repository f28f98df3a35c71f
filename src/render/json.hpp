#pragma once

#include <string>

#include "enhance/enhance.hpp"
#include "render/scene.hpp"

// Results for programs: each is one line with one JSON object. Keys may be added, but never renamed or
// dropped.

namespace levelwright {

std::string verdict_json(const std::string& file, const Verdict& verdict, const MovementGraph& movement);
std::string analysis_json(const Scene& scene);
std::string enhancement_json(const std::string& file, const Enhanced& enhanced, const std::string& output);
/// What `enhance` says of a level that cannot be finished.
std::string refused_enhancement_json(const std::string& file, const Verdict& verdict,
                                     const MovementGraph& movement);
std::string error_json(const std::string& file, const std::string& message);

/// Adds to one of these lines which level of its file it is about, and where a map's cells lie.
std::string with_whereabouts(const std::string& line, const std::optional<std::string>& pick,
                             const std::optional<Frame>& frame);

}  // namespace levelwright
