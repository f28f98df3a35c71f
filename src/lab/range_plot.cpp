#include <fmt/format.h>

#include <cmath>
#include <map>

#include "lab/figure.hpp"
#include "lab/range.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

// In pixels.
constexpr int kLeftOfPanels = 64;
constexpr int kBelowPanels = 46;
constexpr int kBetweenPanels = 14;
constexpr int kKeyLine = 19;

/// One metric's bins, over all series.
class Axis {
 public:
  Axis(const std::vector<Series>& all, std::size_t metric, int most_bins) : bins_(most_bins) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const Series& series : all) {
      for (const Measures& row : series.rows) {
        const Measure value = row[metric];
        if (!value) continue;
        least = std::min(least, *value);
        most = std::max(most, *value);
        is_whole_ = is_whole_ && *value == std::round(*value);
      }
    }
    if (least > most) least = most = 0;
    // Whole numbers get bins that all hold equally many, or there would be stripes.
    step_ = is_whole_      ? std::ceil((most - least + 1) / bins_)
            : most > least ? (most - least) / (bins_ - 1)
                           : 0.1 / bins_;
    if (is_whole_) bins_ = std::max(2, static_cast<int>((most - least) / step_) + 1);
    first_ = least - (is_whole_ ? 0.5 : step_ / 2);
  }

  int bins() const { return bins_; }
  int bin_of(double value) const {
    return std::clamp(static_cast<int>((value - first_) / step_), 0, bins_ - 1);
  }
  PlotScale scale(const std::string& name) const { return {name, first_, first_ + step_ * bins_, is_whole_}; }

 private:
  int bins_;
  bool is_whole_ = true;
  double first_ = 0;
  double step_ = 1;
};

std::string key_to(const Series& series) {
  const auto lacking = std::count_if(series.rows.begin(), series.rows.end(), [](const Measures& row) {
    return std::find(row.begin(), row.end(), std::nullopt) != row.end();
  });
  return fmt::format("{} ({}{})", series.label, counted(series.rows.size(), "level"),
                     lacking > 0 ? fmt::format(", of which {} lack a value", lacking) : "");
}

class RangePainter {
 public:
  RangePainter(const std::vector<Series>& all, const Metrics& metrics)
      : all_(all),
        metrics_(metrics),
        is_corner_(metrics.size() != 2),
        side_(metrics.size() > 2 ? 200 : 400),
        top_(16 + kKeyLine * static_cast<int>(all.size())) {
    std::size_t largest = 0;
    for (const Series& series : all) largest = std::max(largest, series.rows.size());
    // A small sample would leave fine bins empty.
    const int bins =
        std::clamp(static_cast<int>(1.3 * std::sqrt(static_cast<double>(largest))), 12, side_ / 8);
    for (std::size_t metric = 0; metric < metrics.size(); ++metric) axes_.emplace_back(all, metric, bins);
  }

  RangePlot run() {
    const std::size_t count = is_corner_ ? metrics_.size() : 1;
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t column = 0; column <= row; ++column)
        panel(column, row, is_corner_ ? row : 1, row + 1 == count);
    }
    const int panels = static_cast<int>(count) * (side_ + kBetweenPanels);
    int width = kLeftOfPanels + panels;
    for (std::size_t series = 0; series < all_.size(); ++series) {
      const std::string text = key_to(all_[series]);
      const int y = 8 + kKeyLine * static_cast<int>(series);
      plot_.svg +=
          fmt::format(R"(<rect x="{}" y="{}" width="12" height="12" fill="{}"/><text x="{}" y="{}">{}</text>)"
                      "\n",
                      kLeftOfPanels, y, colour(series), kLeftOfPanels + 18, y + 10, escape_xml(text));
      width = std::max(width, kLeftOfPanels + 24 + 7 * static_cast<int>(text.size()));
    }
    plot_.svg = plot_document(plot_.svg, width, top_ + panels - kBetweenPanels + kBelowPanels);
    return std::move(plot_);
  }

 private:
  static const char* colour(std::size_t series) { return kSeriesColours.at(series % kSeriesColours.size()); }

  /// `column` is also the metric across, and `up` is the other.
  void panel(std::size_t column, std::size_t row, std::size_t up, bool is_lowest) {
    plot_.svg += fmt::format(
        R"svg(<g transform="translate({0} {1})"><rect width="{2}" height="{2}" fill="#fafbfc" stroke="#c3c9d2"/>)svg"
        "\n",
        kLeftOfPanels + static_cast<int>(column) * (side_ + kBetweenPanels),
        top_ + static_cast<int>(row) * (side_ + kBetweenPanels), side_);
    for (std::size_t series = 0; series < all_.size(); ++series)
      column == up ? histogram(series, column) : cells(series, column, up);
    if (is_lowest) label_axis(column, false);
    if (column == 0 && column != up) label_axis(up, true);
    plot_.svg += "</g>\n";
  }

  void cells(std::size_t series, std::size_t across, std::size_t up) {
    struct Bin {
      std::size_t first_row;
      std::size_t count = 0;
    };
    std::map<Cell, Bin> bins;
    std::size_t fullest = 1;
    const std::vector<Measures>& rows = all_[series].rows;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Measure x = rows[row][across];
      const Measure y = rows[row][up];
      if (x && y)
        fullest =
            std::max(fullest, ++bins.try_emplace({axes_[across].bin_of(*x), axes_[up].bin_of(*y)}, Bin{row})
                                    .first->second.count);
    }
    // In whole pixels, so that cells neither overlap nor part.
    const auto edge_of = [&](int bin, std::size_t metric) { return bin * side_ / axes_[metric].bins(); };
    plot_.svg += fmt::format(R"(<g fill="{}" shape-rendering="crispEdges">)", colour(series));
    for (const auto& [cell, bin] : bins) {
      const auto [example, is_new] = examples_.try_emplace({series, bin.first_row}, plot_.examples.size());
      if (is_new) plot_.examples.push_back({series, bin.first_row});
      // A lone level has to show beside a thousand.
      const double strength = std::sqrt(static_cast<double>(bin.count) / static_cast<double>(fullest));
      plot_.svg += fmt::format(
          R"(<rect x="{}" y="{}" width="{}" height="{}" fill-opacity="{:.2f}" data-example="{}"><title>{}</title></rect>)"
          "\n",
          edge_of(cell.column, across), side_ - edge_of(cell.row + 1, up),
          edge_of(cell.column + 1, across) - edge_of(cell.column, across),
          edge_of(cell.row + 1, up) - edge_of(cell.row, up), 0.1 + strength * (all_.size() > 1 ? 0.7 : 0.9),
          example->second, counted(bin.count, "level"));
    }
    plot_.svg += "</g>\n";
  }

  void histogram(std::size_t series, std::size_t metric) {
    std::vector<double> counts(static_cast<std::size_t>(axes_[metric].bins()));
    for (const Measures& row : all_[series].rows) {
      if (const Measure value = row[metric]) ++counts[static_cast<std::size_t>(axes_[metric].bin_of(*value))];
    }
    const double highest = std::max(1.0, *std::max_element(counts.begin(), counts.end()));
    std::string path;
    for (const double count : counts)
      path += fmt::format("V{:.1f}h{:.2f}", side_ * (1 - 0.92 * count / highest),
                          side_ / static_cast<double>(counts.size()));
    plot_.svg += fmt::format(R"(<path d="M0 {0}{1}V{0}" fill="{2}" fill-opacity=".3" stroke="{2}"/>)"
                             "\n",
                             side_, path, colour(series));
  }

  void label_axis(std::size_t metric, bool is_upright) {
    plot_.svg += draw_axis(axes_[metric].scale(metrics_[metric].name), side_, side_, is_upright);
  }

  const std::vector<Series>& all_;
  const Metrics& metrics_;
  bool is_corner_;
  int side_;
  int top_;
  std::vector<Axis> axes_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> examples_;
  RangePlot plot_;
};

}  // namespace

RangePlot plot_range(const std::vector<Series>& all, const Metrics& metrics) {
  return RangePainter(all, metrics).run();
}

}  // namespace levelwright
