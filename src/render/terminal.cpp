#include "render/terminal.hpp"

#include <fmt/format.h>

#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kRouteDot = "•";
constexpr std::string_view kStuckMark = "×";
constexpr std::string_view kReset = "\x1B[0m";
constexpr std::uint32_t kEditColour = 0xE6007E;
constexpr int kGutter = 5;  // characters for the row's number

/// The nearest of the 256 colours that nearly every terminal has.
int palette_index(std::uint32_t colour) {
  const auto level = [&](unsigned shift) {
    return std::max(0, (static_cast<int>(colour >> shift & 0xFFU) - 35) / 40);
  };
  return 16 + 36 * level(16) + 6 * level(8) + level(0);
}

std::string ink(std::uint32_t colour) {
  return fmt::format("\x1B[38;5;{}m", palette_index(colour));
}

std::string paper(std::uint32_t colour) {
  return fmt::format("\x1B[97;48;5;{}m", palette_index(colour));
}

struct Glyph {
  std::string text;
  std::string style = {};
};

std::string ruler(const Area& area) {
  std::string line(kGutter, ' ');
  for (int column = area.first.column; column <= area.last.column; ++column) {
    const auto at = static_cast<std::size_t>(kGutter + column - area.first.column);
    if (column % 10 == 0 && at >= line.size())
      line += std::string(at - line.size(), ' ') + std::to_string(column);
  }
  return std::string(trim_end(line)) + '\n';
}

template <typename GlyphAt>
std::string draw_area(const Area& area, bool colour, GlyphAt glyph_at) {
  std::string text = ruler(area);
  for (int row = area.first.row; row <= area.last.row; ++row) {
    text += fmt::format("{:>{}} ", row, kGutter - 1);
    std::string style;
    for (int column = area.first.column; column <= area.last.column; ++column) {
      const Glyph glyph = glyph_at(Cell{column, row});
      if (colour && glyph.style != style) text += std::string(kReset) + (style = glyph.style);
      text += glyph.text;
    }
    text += style.empty() ? "\n" : std::string(kReset) + '\n';
  }
  return text;
}

Grid<Glyph> glyphs_of(const Scene& scene, const std::vector<Ring>& rings) {
  const Legend& legend = scene.survey()->game->legend;
  const MovementGraph& movement = scene.movement();
  const Analysis& analysis = scene.analysis();
  const Grid<Symbol> symbols = scene.level()->flattened();
  Grid<Glyph> glyphs(symbols.width(), symbols.height());
  for_each_cell(symbols.area(), [&](Cell cell) {
    const Look& look = legend.thing(symbols[cell]).look;
    glyphs[cell] =
        look.shape == Shape::none ? Glyph{" "} : Glyph{{letter_of(symbols[cell])}, ink(look.colour)};
  });
  for (const VertexId vertex : movement.graph.vertices())
    glyphs[movement.cells[vertex]].style = paper(colour_of(analysis.classes.roles[vertex]));
  for (const Edge& edge : analysis.route.value_or(Route{}).edges) {
    movement.for_each_swept(edge, [&](Cell cell) {
      if (!symbols.contains(cell)) return;
      const Shape shape = legend.thing(symbols[cell]).look.shape;
      if (shape == Shape::none || shape == Shape::backdrop) glyphs[cell].text = kRouteDot;
    });
  }
  for (const Ring& ring : rings) {
    for_each_cell(ring.area, [&](Cell cell) { glyphs[cell].style = paper(kEditColour); });
  }
  if (analysis.verdict.stuck) glyphs[movement.cells[analysis.verdict.stuck->at]].text = kStuckMark;
  return glyphs;
}

}  // namespace

std::string render_terminal(const Scene& scene, const std::vector<Ring>& rings,
                            const TerminalOptions& options) {
  const Grid<Glyph> glyphs = glyphs_of(scene, rings);
  const int room = options.width - kGutter;
  const int bands = (glyphs.width() + room - 1) / room;
  const int band_columns = (glyphs.width() + bands - 1) / bands;
  std::string text = fmt::format("{}: {}\n", printable(scene.file()), summarise(scene));
  for (int first = 0; first < glyphs.width(); first += band_columns) {
    const Area band{{first, 0}, {std::min(first + band_columns, glyphs.width()) - 1, glyphs.height() - 1}};
    text += draw_area(band, options.colour, [&](Cell cell) { return glyphs[cell]; }) + '\n';
  }
  if (options.colour) {
    for (const Role role : kRoles)
      text += fmt::format("{} {} {} ", paper(colour_of(role)), words_for(role), kReset);
    text += rings.empty() ? "\n" : fmt::format("{} edit {}\n", paper(kEditColour), kReset);
  }
  return text + (scene.analysis().route ? fmt::format("{} easiest route\n", kRouteDot)
                                        : fmt::format("{} stuck here\n", kStuckMark));
}

std::string render_excerpt(const Level& level, Cell stuck) {
  const Grid<Symbol> symbols = level.flattened();
  const Area area{
      {std::max(stuck.column - 16, 0), std::max(stuck.row - 9, 0)},
      {std::min(stuck.column + 24, symbols.width() - 1), std::min(stuck.row + 6, symbols.height() - 1)}};
  return draw_area(area, false, [&](Cell cell) {
    return Glyph{cell == stuck ? std::string(kStuckMark) : std::string{letter_of(symbols[cell])}};
  });
}

}  // namespace levelwright
