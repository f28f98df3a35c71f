#pragma once

#include <string>

#include "calibrate/calibrate.hpp"
#include "enhance/enhance.hpp"
#include "render/scene.hpp"

// Results for programs: each is one line with one JSON object. Keys may be added, but never renamed or
// dropped.

namespace levelwright {

struct RecordedRun;

std::string verdict_json(const std::string& file, const Verdict& verdict, const MovementGraph& movement);
std::string analysis_json(const Scene& scene);
/// `variant` counts from 1, and is 0 if there is just the one.
std::string enhancement_json(const std::string& file, const Enhanced& enhanced, const std::string& output,
                             const FlowModel& flow_model, std::size_t variant,
                             const RecordedRun* in_map = nullptr);
/// What `revert` says of one run, counted from 1.
std::string run_json(const std::string& file, std::size_t number, const RecordedRun& run);
std::string calibration_json(const Calibration& calibration, const std::optional<std::string>& output);
/// What `enhance` says of a level that cannot be finished.
std::string refused_enhancement_json(const std::string& file, const Verdict& verdict,
                                     const MovementGraph& movement);
std::string error_json(const std::string& file, const std::string& message);

/// Adds to each of these lines which level of its file it is about, and where a map's cells lie.
std::string with_whereabouts(const std::string& results, const std::optional<std::string>& pick,
                             const std::optional<Frame>& frame);

}  // namespace levelwright
