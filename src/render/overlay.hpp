#pragma once

#include <string>

#include "render/strokes.hpp"

namespace levelwright {

inline constexpr std::string_view kRouteStyle =
    R"(fill="none" stroke="#14181f" stroke-linecap="round" stroke-linejoin="round")";
inline constexpr std::array<std::string_view, 2> kPlayerStyles{
    R"(fill="none" stroke="#00a3a3" stroke-linecap="round" stroke-linejoin="round")", kRouteStyle};
inline constexpr std::array<std::string_view, 2> kPlayerNames{"easy route", "hard route"};
inline constexpr std::string_view kRingStyle = R"(fill="none" stroke="#e6007e")";
inline constexpr std::string_view kWireStyle =
    R"(fill="none" stroke="#c77d00" stroke-width="1.2" stroke-dasharray="3 2")";
inline constexpr std::string_view kStuckArt =
    R"(<circle r="9" fill="#d5301e" stroke="#fff" stroke-width="1.5"/><path d="M-4-4l8 8m0-8l-8 8" stroke="#fff" stroke-width="2.4"/>)";

/// Where each vertex is drawn: in its cell, or for a graph without positions, by its distance from the start.
PerVertex<Cell> lay_out_vertices(const MovementGraph& movement);

/// Draws the analysis over a level, or by itself for a graph. `pitch` is the size of a cell in pixels.
struct Overlay {
  const Scene& scene;
  PerVertex<Cell> cells;
  int pitch;
  double weight = 1;  // of lines and dots, for a scene that is shown enlarged

  Strokes strokes() const { return {scene, cells, pitch}; }
  std::string definitions() const;
  /// A stripe under each standing cell, in the colour of its class.
  std::string floors() const;
  std::string edges() const;
  std::string vertices() const;
  /// The easiest route, or each co-op player's.
  std::string routes() const;
  std::string route(const Route& route, std::string_view style, std::string_view title) const;
  /// Room borders, and a line from each switch to what it works.
  std::string wires() const;
  std::string stuck() const;
  std::string rings(const std::vector<Ring>& rings) const;
};

}  // namespace levelwright
