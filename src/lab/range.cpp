#include "lab/range.hpp"

#include <fmt/format.h>

#include "formats/packing.hpp"
#include "formats/text_grid.hpp"
#include "render/art.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kPageStyle =
    "body{display:flex;align-items:start;gap:16px;margin:16px;font:14px sans-serif;color:#1f2430}"
    "body>svg{max-width:65vw;height:auto}[data-example]:hover{stroke:#000;stroke-width:2}"
    "#shown{position:sticky;top:16px;flex:1;min-width:0}#shown svg{width:100%;max-height:70vh}";

constexpr std::string_view kPageScript = R"(
document.addEventListener('pointerover', ({target}) => {
  const example = document.getElementById(`example-${target.dataset.example}`);
  if (example) document.getElementById('shown').replaceChildren(example.content.cloneNode(true));
});)";

/// Plain colours, one unit a cell, since a page has hundreds.
std::string thumbnail_of(const std::string& packed, const Game& game) {
  const std::string text = decompress(packed, Compression::zlib, 2 * kMostCells).bytes;
  const std::vector<std::string_view> rows = split(std::string_view(text).substr(0, text.size() - 1), '\n');
  std::map<std::uint32_t, std::string> paths;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t first = 0, end = 0; first < rows[row].size(); first = end) {
      end = std::min(rows[row].find_first_not_of(rows[row][first], first), rows[row].size());
      const Look& look = game.legend.thing(symbol_of(rows[row][first])).look;
      if (look.shape != Shape::none) paths[look.colour] += fmt::format("M{} {}h{}", first, row, end - first);
    }
  }
  std::string svg = fmt::format(
      R"(<svg viewBox="0 -.5 {0} {1}" shape-rendering="crispEdges"><rect y="-.5" width="{0}" height="{1}" fill="#eaf2f9"/>)",
      rows[0].size(), rows.size());
  for (const auto& [colour, path] : paths)
    svg += fmt::format(R"(<path stroke="{}" d="{}"/>)", svg_colour(colour), path);
  return svg + "</svg>";
}

}  // namespace

void Series::add(const Level& level, Measures measures, std::string caption, bool keeps_level) {
  rows.push_back(std::move(measures));
  captions.push_back(std::move(caption));
  if (keeps_level) levels.push_back(compress(to_lines(level.flattened(), {}), Compression::zlib));
}

Series sample_series(const Generator& generator, const Settings& settings, const Metrics& metrics,
                     std::uint64_t first_seed, std::size_t count, const Run& run, bool keeps_levels) {
  Series series{generator.name, generator.game};
  for_each_sample(generator, settings, metrics, first_seed, count, run, [&](Sample& sample) {
    series.add(sample.level, std::move(sample.measures), words_for(generator, sample), keeps_levels);
  });
  return series;
}

std::string range_page(const std::vector<Series>& all, const Metrics& metrics) {
  const RangePlot plot = plot_range(all, metrics);
  std::string page = fmt::format(
      "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Expressive "
      "range</title>\n<style>{}</style>\n{}"
      "<div id=\"shown\"><p>Hover on a cell to see a level from it.</p></div>\n",
      kPageStyle, plot.svg);
  for (std::size_t index = 0; index < plot.examples.size(); ++index) {
    const Series& series = all[plot.examples[index].series];
    const std::size_t row = plot.examples[index].row;
    std::vector<std::string> values;
    for (std::size_t metric = 0; metric < metrics.size(); ++metric) {
      if (const Measure value = series.rows[row][metric])
        values.push_back(fmt::format("{} {:.4g}", metrics[metric].name, *value));
    }
    page += fmt::format("<template id=\"example-{}\"><p><b>{}</b><br>{}<br>{}</p>{}</template>\n", index,
                        escape_xml(series.label), escape_xml(series.captions[row]), fmt::join(values, ", "),
                        thumbnail_of(series.levels[row], *series.game));
  }
  return page + fmt::format("<script>{}\n</script>\n</html>\n", kPageScript);
}

}  // namespace levelwright
