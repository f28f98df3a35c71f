#include "render/fixture_art.hpp"

#include <fmt/format.h>

#include "render/art.hpp"
#include "render/strokes.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kMoverStyle = R"(fill="#3f7fb5" stroke="#24506f")";
constexpr std::string_view kTrackStyle =
    R"(fill="none" stroke="#3f7fb5" stroke-width="1.5" stroke-dasharray="2 3")";
constexpr std::string_view kTeleporterStyle =
    R"(fill="#8e44d6" fill-opacity=".25" stroke="#8e44d6" stroke-width="1.5")";
constexpr std::string_view kBeamStyle =
    R"(fill="none" stroke="#8e44d6" stroke-width="1.2" stroke-dasharray="1 3")";
constexpr std::string_view kVouchedStyle =
    R"(fill="none" stroke="#0b8f7a" stroke-width="2.5" stroke-dasharray="7 4")";

Pixel middle_of(Cell cell) {
  return {(cell.column + 0.5) * kCellPixels, (cell.row + 0.5) * kCellPixels};
}

std::string draw_mover(const Mover& mover) {
  std::string points;
  for (const Cell corner : mover.path)
    points += fmt::format("{},{} ", (2 * corner.column + mover.width) * kCellPixels / 2,
                          corner.row * kCellPixels + 3);
  return fmt::format(R"(<{} points="{}" {}/><rect x="{}" y="{}" width="{}" height="6" rx="2" {}/>)"
                     "\n",
                     mover.course == Mover::Course::round ? "polygon" : "polyline", points, kTrackStyle,
                     mover.path[0].column * kCellPixels, mover.path[0].row * kCellPixels,
                     mover.width * kCellPixels, kMoverStyle);
}

/// It ends in a ring.
std::string draw_leap(Cell from, Cell to, std::string_view style) {
  const Pixel end = middle_of(to);
  return fmt::format(R"(<path d="{}" {}/><circle cx="{:.0f}" cy="{:.0f}" r="5" {}/>)"
                     "\n",
                     svg_path({middle_of(from), {arch(middle_of(from), end, 6)}}), style, end.x, end.y,
                     style);
}

}  // namespace

std::string draw_fixtures(const Fixtures& fixtures) {
  std::string svg;
  for (const auto& [cell, rise] : fixtures.slopes) {
    svg += fmt::format(R"(<path d="M{} {}l{} {}" stroke="#5a4d3c" stroke-width="2"/>)"
                       "\n",
                       (cell.column + (rise > 0 ? 0 : 1)) * kCellPixels, (cell.row + 1) * kCellPixels,
                       rise * kCellPixels, -kCellPixels);
  }
  for (const Mover& mover : fixtures.movers) svg += draw_mover(mover);
  for (const auto& [entrance, arrival, by_choice] : fixtures.teleporters) {
    svg += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" rx="6" {}/>)",
                       entrance.first.column * kCellPixels, entrance.first.row * kCellPixels,
                       entrance.width() * kCellPixels, entrance.height() * kCellPixels, kTeleporterStyle) +
           draw_leap(entrance.first, arrival, kBeamStyle);
  }
  for (const auto& [from, to] : fixtures.vouched) svg += draw_leap(from, to, kVouchedStyle);
  return svg;
}

std::vector<std::pair<std::string, std::string_view>> legend_of(const Fixtures& fixtures) {
  std::vector<std::pair<std::string, std::string_view>> entries;
  if (!fixtures.movers.empty())
    entries.emplace_back(
        fmt::format(R"(<rect x="-10" y="-3" width="20" height="6" rx="2" {}/>)", kMoverStyle),
        "moving platform");
  if (!fixtures.teleporters.empty())
    entries.emplace_back(
        fmt::format(R"(<rect x="-7" y="-7" width="14" height="14" rx="5" {}/>)", kTeleporterStyle),
        "teleporter");
  if (!fixtures.vouched.empty())
    entries.emplace_back(fmt::format(R"(<path d="M-10 0h20" {}/>)", kVouchedStyle), "vouched for");
  return entries;
}

}  // namespace levelwright
