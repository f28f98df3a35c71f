#include <fmt/format.h>

#include <cmath>

#include "lab/exploration.hpp"
#include "lab/figure.hpp"
#include "render/art.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

struct Shown {
  std::string title;
  const Findings* findings;
  const char* colour;
};

std::vector<Shown> findings_of(const Exploration& exploration) {
  std::vector<Shown> all{{"training levels", &exploration.corpus(), "#6b7280"},
                         {"explored", &exploration.guided(), kSeriesColours[0]}};
  if (exploration.unguided().attempt_count() > 0)
    all.push_back({"unguided", &exploration.unguided(), kSeriesColours[0]});
  return all;
}

/// A whole number lies in the middle of its cell.
double edge_of(const GridAxis& axis, int bin) {
  return axis.least_of(bin) - (axis.is_whole ? 0.5 : 0);
}

/// A figure whose panels show the grid.
struct GridFigure {
  Figure figure;
  const GridAxes& axes;

  void begin_panel(const std::string& title) {
    const auto scale = [](const GridAxis& axis) {
      return PlotScale{axis.metric.name, edge_of(axis, 0), edge_of(axis, axis.bins), axis.is_whole};
    };
    figure.begin_panel(title, scale(axes[0]), scale(axes[1]));
  }
  double left(Cell cell) const { return figure.x(edge_of(axes[0], cell.column)); }
  double top(Cell cell) const { return figure.y(edge_of(axes[1], cell.row + 1)); }
  double width() const { return left({1, 0}) - left({0, 0}); }
  double height() const { return top({0, 0}) - top({0, 1}); }

  void fill(Cell cell, const char* colour, double strength, const std::string& title) {
    figure.add(fmt::format(
        R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}" fill-opacity="{:.2f}" shape-rendering="crispEdges"><title>{}</title></rect>)",
        left(cell), top(cell), width(), height(), colour, strength, title));
  }
  void dot(Cell cell, double size, const std::string& paint, const std::string& title) {
    figure.add(fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.2f}" {}><title>{}</title></circle>)",
                           left(cell) + width() / 2, top(cell) + height() / 2,
                           size * std::min({width(), height(), 24.0}) / 2, paint, title));
  }
};

std::string swatch(const std::string& colour, double strength = 1) {
  return fmt::format(R"(<rect x="-6" y="-6" width="12" height="12" fill="{}" fill-opacity="{:.2f}"/>)",
                     colour, strength);
}

/// By the logarithm, as in the paper, and full from 100 levels on.
double strength_of(int levels) {
  return std::min(1.0, 0.2 + 0.4 * std::log10(levels));
}

std::string paint_of_interest(double share) {
  // From pale yellow by way of teal to dark blue.
  constexpr std::array<std::array<double, 3>, 3> kStops{{{237, 214, 96}, {38, 153, 142}, {40, 34, 110}}};
  const std::size_t from = share < 0.5 ? 0 : 1;
  std::uint32_t colour = 0;
  for (std::size_t part = 0; part < 3; ++part)
    colour = colour << 8U |
             static_cast<std::uint32_t>(std::lerp(kStops.at(from).at(part), kStops.at(from + 1).at(part),
                                                  2 * share - static_cast<double>(from)));
  return fmt::format(R"(fill="{}")", svg_colour(colour));
}

}  // namespace

std::string plot_coverage(const Exploration& exploration) {
  constexpr const char* kImpossible = "#1f2430";
  constexpr const char* kTimedOut = "#cc79a7";
  const std::vector<Shown> all = findings_of(exploration);
  GridFigure plot{{all.size(), 320, 260}, exploration.axes()};
  for (const int levels : {1, 10, 100})
    plot.figure.add_to_key(swatch(all[1].colour, strength_of(levels)),
                           counted(static_cast<std::size_t>(levels), "level"));
  plot.figure.add_to_key(swatch(all[0].colour, 0.4), "training levels alone");
  plot.figure.add_to_key(swatch(kImpossible), "impossible");
  plot.figure.add_to_key(swatch(kTimedOut), "timed out");
  for (const Shown& shown : all) {
    const Findings& findings = *shown.findings;
    plot.begin_panel(fmt::format("{}: {} in {}", shown.title, counted(findings.levels, "level"),
                                 counted(findings.covered(), "cell")));
    for_each_cell(findings.spots.area(), [&](Cell cell) {
      const Findings::Spot& spot = findings.spots[cell];
      const int known = &findings == &exploration.guided() ? exploration.corpus().spots[cell].levels : 0;
      if (spot.levels + known > 0) {
        plot.fill(cell, spot.levels > 0 ? shown.colour : all[0].colour, strength_of(spot.levels + known),
                  counted(static_cast<std::size_t>(spot.levels) + static_cast<std::size_t>(known), "level"));
      } else if (spot.block != AttemptEnd::solved) {
        plot.fill(cell, spot.block == AttemptEnd::impossible ? kImpossible : kTimedOut, 1,
                  kAttemptEndNames.at(static_cast<std::size_t>(spot.block)));
      }
    });
  }
  return plot.figure.finish();
}

std::string plot_interestingness(const Exploration& exploration) {
  const std::vector<Shown> all = findings_of(exploration);
  const auto for_each_mean = [](const Findings& findings, auto visit) {
    for_each_cell(findings.spots.area(), [&](Cell cell) {
      if (const Findings::Spot& spot = findings.spots[cell]; spot.routes > 0)
        visit(cell, spot.interest / spot.routes);
    });
  };
  std::vector<double> means;
  for (const Shown& shown : all)
    for_each_mean(*shown.findings, [&](Cell /*cell*/, double mean) { means.push_back(mean); });
  std::sort(means.begin(), means.end());
  // A few long routes would leave all the rest pale.
  const double least = means.empty() ? 0 : means.front();
  const double span = std::max(1.0, means.empty() ? 0 : means[means.size() * 99 / 100] - least);
  const auto size_of = [](double share) { return 0.35 + 0.65 * share; };
  GridFigure plot{{all.size(), 320, 260}, exploration.axes()};
  for (const double share : {0.0, 0.5, 1.0}) {
    plot.figure.add_to_key(
        fmt::format(R"(<circle r="{:.1f}" {}/>)", 5 * size_of(share), paint_of_interest(share)),
        fmt::format("{}{:.0f}{}", share == 0 ? "mean interestingness " : "", least + share * span,
                    share == 1 ? " or more" : ""));
  }
  for (const Shown& shown : all) {
    plot.begin_panel(shown.title);
    for_each_mean(*shown.findings, [&](Cell cell, double mean) {
      const double share = std::min(1.0, (mean - least) / span);
      plot.dot(cell, size_of(share), paint_of_interest(share), fmt::format("{:.1f}", mean));
    });
  }
  return plot.figure.finish();
}

std::string plot_tile_frequencies(const Exploration& exploration) {
  const std::vector<Shown> all = findings_of(exploration);
  const Legend& legend = exploration.game().legend;
  Size size{1, 1};
  std::map<const Thing*, std::u16string> symbols_of;
  for (const Shown& shown : all) {
    for (const auto& [symbol, counts] : shown.findings->tiles) {
      size = {std::max(size.columns, counts.width()), std::max(size.rows, counts.height())};
      if (std::u16string& own = symbols_of[&legend.thing(symbol)]; own.find(symbol) == std::string::npos)
        own += symbol;
    }
  }
  const int side = std::clamp(1200 / size.columns, 4, 18);  // of a cell
  Figure figure(size.columns > 30 ? 1 : all.size(), side * size.columns, side * size.rows);
  for (const auto& [thing, symbols] : symbols_of)
    figure.add_to_key(swatch(svg_colour(thing->look.colour)), thing->name);
  for (const Shown& shown : all) {
    figure.begin_panel(shown.title, {}, {});
    for_each_cell({{}, {size.columns - 1, size.rows - 1}}, [&](Cell cell) {
      // Squares lie one within another, the rarest in the middle, and each shows an area in proportion to its
      // share.
      std::vector<std::pair<double, const Thing*>> shares;
      double left = 0;
      for (const auto& [thing, symbols] : symbols_of) {
        double count = 0;
        for (const auto& [symbol, counts] : shown.findings->tiles)
          count += symbols.find(symbol) != std::string::npos ? counts.value_or(cell, 0) : 0;
        if (count > 0)
          left += shares.emplace_back(count / static_cast<double>(shown.findings->levels), thing).first;
      }
      std::sort(shares.rbegin(), shares.rend());
      for (const auto& [share, thing] : shares) {
        const double length = side * std::sqrt(std::max(left, 0.0));
        figure.add(fmt::format(
            R"(<rect x="{0:.2f}" y="{1:.2f}" width="{2:.2f}" height="{2:.2f}" fill="{3}"><title>{4} {5:.1f}%</title></rect>)",
            side * (cell.column + 0.5) - length / 2, side * (cell.row + 0.5) - length / 2, length,
            svg_colour(thing->look.colour), escape_xml(thing->name), 100 * share));
        left -= share;
      }
    });
  }
  return figure.finish();
}

}  // namespace levelwright
