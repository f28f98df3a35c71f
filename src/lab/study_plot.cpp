#include <fmt/format.h>

#include <cmath>

#include "lab/figure.hpp"
#include "lab/study.hpp"

namespace levelwright {
namespace {

using Polyline = std::vector<std::pair<double, double>>;

std::string stroke_of(const char* colour, bool is_dashed) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="1.6"{})", colour,
                     is_dashed ? R"( stroke-dasharray="5 3")" : "");
}

void draw_curve(Figure& figure, const Polyline& curve, const char* colour, bool is_dashed = false) {
  std::string points;
  for (const auto& [across, up] : curve) {
    points += fmt::format("{:.1f},{:.1f} ", figure.x(across), figure.y(up));
    if (!is_dashed)
      figure.add(
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.4" fill="{}"><title>{:.4g}</title></circle>)",
                      figure.x(across), figure.y(up), colour, up));
  }
  figure.add(fmt::format(R"(<polyline points="{}" {}/>)", points, stroke_of(colour, is_dashed)));
}

/// The sets are evenly spaced.
PlotScale scale_of_sets(const Study& study) {
  PlotScale scale{"training set: columns (c), then levels", -0.5,
                  std::max(0.5, std::ceil(static_cast<double>(study.points.size()) / 2) - 0.5)};
  const std::size_t every = 1 + study.points.size() / 24;
  for (std::size_t at = 0; at < study.points.size(); at += 2 * every) {
    const StudyPoint& point = study.points[at];
    scale.labels.emplace_back(
        at / 2, point.columns > 0 ? fmt::format("{}c", point.columns) : std::to_string(point.levels));
  }
  return scale;
}

constexpr const char* kOriginals = "#444444";

void draw_by_set(Figure& figure, const Study& study, const std::string& title, const std::string& unit,
                 const std::function<Measure(const SetMeasures&)>& value_of) {
  std::array<Polyline, 2> curves;
  const Measure original = value_of(study.originals);
  double most = original.value_or(0);
  for (std::size_t at = 0; at < study.points.size(); ++at) {
    const SetMeasures& made = study.points[at].made;
    if (const Measure value = made.levels > 0 ? value_of(made) : std::nullopt)
      most = std::max(
          most, curves.at(study.points[at].is_richest_first ? 0 : 1).emplace_back(at / 2, *value).second);
  }
  const PlotScale sets = scale_of_sets(study);
  figure.begin_panel(title, sets, {unit, 0, most > 0 ? 1.08 * most : 1});
  if (original) draw_curve(figure, {{sets.least, *original}, {sets.most, *original}}, kOriginals, true);
  draw_curve(figure, curves[1], kSeriesColours[0]);
  draw_curve(figure, curves[0], kSeriesColours[1]);
}

void draw_by_length(Figure& figure, const Study& study) {
  const auto curve_of = [](const SetMeasures& set) {
    Polyline curve;
    for (std::size_t at = 0; at < kCopyLengths.size(); ++at)
      curve.emplace_back(kCopyLengths.at(at), 100 * set.plagiarism.at(at));
    return curve;
  };
  figure.begin_panel("Plagiarism by the length of a copy",
                     {"columns in a copy", 1, kCopyLengths.back() + 1, true}, {"% of columns", 0, 104});
  draw_curve(figure, curve_of(study.originals), kOriginals, true);
  for (const StudyPoint& point : study.points) {
    if (point.columns == 0 && point.levels == 1)
      draw_curve(figure, curve_of(point.made), kSeriesColours.at(point.is_richest_first ? 1 : 0));
    if (point.levels == study.entropies.size() && point.is_richest_first)
      draw_curve(figure, curve_of(point.made), kSeriesColours[2]);
  }
  figure.add(fmt::format(
      R"(<text x="{}" y="16" text-anchor="end" font-size="11">from one level, and <tspan fill="{}">from all</tspan></text>)",
      figure.x(kCopyLengths.back()), kSeriesColours[2]));
}

}  // namespace

std::string plot_study(const Study& study) {
  Figure figure(2, 380, 220);
  const auto sample_of = [](const char* colour, bool is_dashed) {
    return fmt::format(R"(<path d="M-9 0h18" {}/>)", stroke_of(colour, is_dashed));
  };
  const std::string& name = kLearnerNames.at(static_cast<std::size_t>(study.learner));
  figure.add_to_key(sample_of(kSeriesColours[1], false), name + ", highest entropy first");
  figure.add_to_key(sample_of(kSeriesColours[0], false), name + ", lowest first");
  figure.add_to_key(sample_of(kOriginals, true), "the training levels themselves");
  draw_by_set(figure, study, "Expressive volume", "volume",
              [&](const SetMeasures& set) { return &set != &study.originals ? set.volume : std::nullopt; });
  draw_by_set(figure, study, fmt::format("The same, of {} levels at a time", study.entropies.size()),
              "volume", [](const SetMeasures& set) { return set.group_volume; });
  draw_by_set(figure, study, fmt::format("Plagiarism, in copies of {} columns", kCopyLengths[1]),
              "% of columns", [](const SetMeasures& set) { return 100 * set.plagiarism[1]; });
  draw_by_length(figure, study);
  return figure.finish();
}

}  // namespace levelwright
