#pragma once

#include "render/scene.hpp"

namespace levelwright {

/// Appends, to an open JSON object, the keys of an analysis that grow with the level. They are written as
/// text at once, since a tree of JSON values would take more time and memory than the analysis.
void append_analysis_lists(const Scene& scene, std::string& json);

}  // namespace levelwright
