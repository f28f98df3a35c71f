#include "render/svg.hpp"

#include <fmt/format.h>

#include <map>

#include "render/art.hpp"
#include "render/chart.hpp"
#include "render/fixture_art.hpp"
#include "render/overlay.hpp"
#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

// In pixels.
constexpr int kMargin = 24;
constexpr int kHeading = 62;
constexpr int kRuler = 26;
constexpr int kLegendLine = 22;
constexpr int kNarrowest = 720;
constexpr int kWidestBand = 1300;
constexpr int kGraphPitch = 56;
constexpr int kLetterWidth = 7;  // generous for 12-pixel text

struct Layer {
  std::string definitions;
  std::string body;
};

/// Each kind of tile is drawn once, and then placed.
Layer draw_level(const Level& level, const Survey& survey, bool entities) {
  const Legend& legend = survey.game->legend;
  std::map<std::string, std::string> stamps;
  Layer drawing;
  const auto stamp = [&](const Thing& thing, Cell cell, bool is_top) {
    if (thing.look.shape == Shape::none) return;
    const std::string id = fmt::format("thing-{}{}", &thing - legend.things().data(), is_top ? "-top" : "");
    if (!stamps.contains(id)) {
      const Size size =
          &thing == &legend.things()[survey.game->start.entity] ? survey.game->body : thing.size;
      stamps[id] = draw_thing(thing.look, is_top, size);
    }
    drawing.body += fmt::format(R"(<use xlink:href="#{}" x="{}" y="{}"/>)"
                                "\n",
                                id, cell.column * kCellPixels, cell.row * kCellPixels);
  };
  const auto shape_at = [&](Cell cell) {
    const Shape shape = legend.thing(level.tiles.value_or(cell, legend.blank())).look.shape;
    return shape == Shape::plant ? Shape::pipe : shape;
  };
  if (entities) {
    for (const auto& [symbol, cell, facing] : level.entities) stamp(legend.thing(symbol), cell, false);
    if (!marks(level, *survey.game, survey.game->start))
      stamp(legend.things()[survey.game->start.entity], survey.terrain.start, false);
    if (!marks(level, *survey.game, survey.game->exit))
      stamp(legend.things()[survey.game->exit.entity], survey.terrain.exit, false);
    for (const Hazard& hazard : survey.hazards) {
      if (legend.thing(level.tiles[hazard.cell]).look.shape != Shape::plant) continue;
      drawing.body += fmt::format(R"svg(<g transform="translate({} {})">{}</g>)svg"
                                  "\n",
                                  hazard.cell.column * kCellPixels, hazard.cell.row * kCellPixels, kPlantArt);
    }
  } else {
    for_each_cell(level.tiles.area(), [&](Cell cell) {
      stamp(legend.thing(level.tiles[cell]), cell, shape_at(cell + Offset{0, -1}) != shape_at(cell));
    });
    for (const auto& [cell, item] : level.items) stamp(legend.thing(item), cell, false);
  }
  for (const auto& [id, art] : stamps)
    drawing.definitions += fmt::format(R"(<g id="{}">{}</g>)"
                                       "\n",
                                       id, art);
  return drawing;
}

Layer draw_scene(const Overlay& overlay, const std::vector<Ring>& rings) {
  const Scene& scene = overlay.scene;
  if (scene.level() == nullptr)
    return {overlay.definitions(), overlay.edges() + overlay.routes() + overlay.vertices() + overlay.stuck()};
  const Layer tiles = draw_level(*scene.level(), *scene.survey(), false);
  const Layer entities = draw_level(*scene.level(), *scene.survey(), true);
  return {overlay.definitions() + tiles.definitions + entities.definitions,
          tiles.body + draw_fixtures(scene.level()->fixtures) + overlay.floors() + overlay.edges() +
              overlay.routes() + overlay.vertices() + overlay.wires() + entities.body + overlay.rings(rings) +
              overlay.stuck()};
}

/// Lays the legend's entries out in lines, from `top` down, and moves `top` past them.
std::string draw_legend(const Scene& scene, bool has_rings, int width, int& top) {
  std::vector<std::pair<std::string, std::string_view>> entries;
  for (const Role role : kRoles) {
    const std::string colour = svg_colour(colour_of(role));
    entries.emplace_back(
        fmt::format(
            R"(<path d="M-10 0h20" stroke="{0}" stroke-width="4"/><circle r="5" fill="{0}" stroke="#fff"/>)",
            colour),
        words_for(role));
  }
  entries.emplace_back(
      R"svg(<path d="M-10 3Q0-7 12 3" fill="none" stroke="#8c929b" marker-end="url(#to-unreachable)"/>)svg",
      "one way only");
  for (std::size_t player = 0; scene.viewing.coop && player < kPlayerNames.size(); ++player)
    entries.emplace_back(
        fmt::format(R"(<path d="M-10 4Q0-10 10 4" {} stroke-width="2.2"/>)", kPlayerStyles.at(player)),
        kPlayerNames.at(player));
  if (scene.analysis().route && !scene.viewing.coop)
    entries.emplace_back(fmt::format(R"(<path d="M-10 4Q0-10 10 4" {} stroke-width="2.2"/>)", kRouteStyle),
                         "easiest route");
  if (scene.level() != nullptr) {
    for (auto& entry : legend_of(scene.level()->fixtures)) entries.push_back(std::move(entry));
  }
  if (scene.analysis().verdict.stuck) entries.emplace_back(kStuckArt, "stuck here");
  if (scene.level() != nullptr && !scene.level()->wires.empty())
    entries.emplace_back(fmt::format(R"(<path d="M-10 0h20" {}/>)", kWireStyle), "switch to gate");
  if (has_rings)
    entries.emplace_back(fmt::format(R"(<circle r="8" {} stroke-width="2"/>)", kRingStyle), "edit");

  std::string svg = R"(<g class="legend">)"
                    "\n";
  int left = kMargin;
  for (const auto& [art, label] : entries) {
    const int size = 40 + kLetterWidth * static_cast<int>(label.size());
    if (left + size > width) {
      left = kMargin;
      top += kLegendLine;
    }
    svg += fmt::format(R"svg(<g transform="translate({} {})">{}<text x="16" y="4">{}</text></g>)svg"
                       "\n",
                       left + 10, top + 8, art, label);
    left += size;
  }
  top += kLegendLine;
  return svg + "</g>\n";
}

/// One band: the part of the scene that `area` covers, at `pitch` pixels a cell, with a ruler of columns
/// under it.
std::string draw_band(const Area& area, int top, int pitch, const Overlay& overlay) {
  const int width = area.width() * pitch;
  const int height = area.height() * pitch;
  std::string svg = fmt::format(
      R"(<rect x="{0}" y="{1}" width="{2}" height="{3}" fill="#f3f8fc"/>)"
      "\n"
      R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{4} {5} {6} {7}"><use xlink:href="#scene"/></svg>)"
      "\n",
      kMargin, top, width, height, area.first.column * overlay.pitch, area.first.row * overlay.pitch,
      area.width() * overlay.pitch, area.height() * overlay.pitch);
  if (overlay.scene.level() == nullptr) return svg;
  svg += R"(<g font-size="10" fill="#6b7280" text-anchor="middle">)";
  for (int column = area.first.column; column <= area.last.column; ++column) {
    if (column % 10 != 0) continue;
    svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)",
                       kMargin + (column - area.first.column) * pitch + pitch / 2, top + height + 13, column);
  }
  for (int row = 0; row <= area.last.row; row += 5) {
    svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)", kMargin / 2,
                       top + (row - area.first.row) * pitch + 12, row);
  }
  return svg + "</g>\n";
}

Area extent_of(const Overlay& overlay) {
  if (const Level* level = overlay.scene.level())
    return level->tiles.area().with({0, level->rooms.is_plain() ? -1 : level->tiles.height()});
  Area area{overlay.cells.front(), overlay.cells.front()};
  for (const Cell cell : overlay.cells) area = area.with(cell);
  return area;
}

}  // namespace

std::string render_svg(const Scene& scene, const std::vector<Ring>& rings) {
  const bool has_rooms = scene.level() != nullptr && !scene.level()->rooms.is_plain();
  const Overlay overlay{scene, lay_out_vertices(scene.movement()),
                        scene.level() != nullptr ? kCellPixels : kGraphPitch, has_rooms ? 0.5 : 1};
  const Area extent = extent_of(overlay);
  // Every band draws the whole scene, so a huge level gets wider bands rather than more of them.
  constexpr int kMostBands = 12;
  // A map of rooms is read as a whole, so it is not wrapped, and its few cells are drawn larger.

  const int pitch = has_rooms ? std::clamp(kWidestBand / extent.width(), 20, 32) : overlay.pitch;
  const int bands =
      has_rooms ? 1 : std::min(kMostBands, (extent.width() * pitch + kWidestBand - 1) / kWidestBand);
  const int band_columns = (extent.width() + bands - 1) / bands;
  const std::string summary = summarise(scene);
  const int longest_line =
      static_cast<int>(std::max(summary.size(), scene.file().size() * 3 / 2)) * kLetterWidth;
  const int width = std::max({kNarrowest, band_columns * pitch, longest_line}) + 2 * kMargin;

  std::string page = fmt::format(R"(<text x="{0}" y="28" font-size="16" font-weight="bold">{1}</text>)"
                                 "\n"
                                 R"(<text x="{0}" y="48">{2}</text>)"
                                 "\n",
                                 kMargin, escape_xml(scene.file()), escape_xml(summary));
  int top = kHeading;
  page += draw_legend(scene, !rings.empty(), width, top);
  top += kMargin / 4;
  for (int first = extent.first.column; first <= extent.last.column; first += band_columns) {
    page += draw_band({{first, extent.first.row},
                       {std::min(first + band_columns - 1, extent.last.column), extent.last.row}},
                      top, pitch, overlay);
    top += extent.height() * pitch + kRuler;
  }

  if (const Viewing& viewing = scene.viewing;
      scene.level() != nullptr && scene.analysis().route && !viewing.coop) {
    const Chart chart{*scene.analysis().route, viewing.route_before ? &*viewing.route_before : nullptr,
                      viewing.part_targets, scene.flow_model(), viewing.profile.name};
    page += fmt::format(R"svg(<g transform="translate({} {})">{}</g>)svg"
                        "\n",
                        kMargin, top, draw_chart(chart, width - 2 * kMargin));
    top += kChartHeight;
  }

  const Layer drawing = draw_scene(overlay, rings);
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="12" fill="#1f2430">
<title>{2}</title>
<defs>
{3}<g id="scene">
{4}</g>
</defs>
<rect width="{0}" height="{1}" fill="#fff"/>
{5}</svg>
)",
                     width, top, escape_xml(scene.file()), drawing.definitions, drawing.body, page);
}

}  // namespace levelwright
