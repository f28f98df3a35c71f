#pragma once

#include <string>

#include "render/scene.hpp"

namespace levelwright {

/// The level with its classes, compressed graph, easiest route and rings, under a heading and a legend.
/// A long level is wrapped into bands, like lines of text.
std::string render_svg(const Scene& scene, const std::vector<Ring>& rings = {});

}  // namespace levelwright
