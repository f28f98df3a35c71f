#pragma once

#include <string>

#include "render/scene.hpp"

namespace levelwright {

struct TerminalOptions {
  int width = 100;  // characters; at least 20
  bool colour = false;
};

/// The level in its own symbols, with the classes as colours and the route as dots. The scene must have a
/// level.
std::string render_terminal(const Scene& scene, const std::vector<Ring>& rings,
                            const TerminalOptions& options);

/// The few rows and columns around a cell, with that cell marked as the place where the player is stuck.
std::string render_excerpt(const Level& level, Cell stuck);

}  // namespace levelwright
