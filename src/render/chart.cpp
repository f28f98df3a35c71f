#include "render/chart.hpp"

#include <fmt/format.h>

#include <utility>

#include "support/text.hpp"

namespace levelwright {
namespace {

// In pixels.
constexpr double kTop = 28;
constexpr double kBottom = kChartHeight - 42;
constexpr double kLeft = 30;

constexpr std::array kMoodColours{"#9db4cc", "#2e9e6b", "#d5301e"};
constexpr std::string_view kBeforeStyle =
    R"(fill="none" stroke="#8c929b" stroke-width="1.4" stroke-dasharray="4 3")";
constexpr std::string_view kAfterStyle =
    R"(fill="none" stroke="#14181f" stroke-width="1.8" stroke-linejoin="round")";
constexpr std::string_view kCurveStyle = R"(fill="none" stroke="#e6007e" stroke-width="2")";
constexpr std::string_view kPartStyle = R"(fill="#5b6b82" opacity=".2")";

class Painter {
 public:
  Painter(const Chart& chart, int width)
      : chart_(chart),
        width_(width - kLeft),
        pacing_(pacing_of(chart.route, chart.flow_model)),
        parts_(difficulty_by_part(chart.route,
                                  chart.targets.empty() ? Curve::kFewestParts : chart.targets.size())),
        seconds_(std::max(pacing_.moments.back().time, 1e-6)),
        highest_(chart.flow_model.frustrated_above) {
    if (chart.before != nullptr) before_ = pacing_of(*chart.before, chart.flow_model);
    for (const Pacing* pacing : {&pacing_, &before_}) {
      for (const Pacing::Moment& moment : pacing->moments) highest_ = std::max(highest_, moment.pressure);
    }
    for (const std::vector<Cost>* costs : {&std::as_const(parts_), &chart.targets}) {
      for (const Cost cost : *costs) highest_ = std::max(highest_, rate_of(cost));
    }
    highest_ = std::max(highest_ * 1.08, 1e-6);
  }

  std::string draw() const {
    std::string svg = frame() + parts() + (chart_.before != nullptr ? line(before_, kBeforeStyle) : "") +
                      line(pacing_, kAfterStyle) + moods() + legend();
    return fmt::format("<g class=\"pacing\" font-size=\"11\">\n{}</g>\n", svg);
  }

 private:
  double x_of(double share) const { return kLeft + share * width_; }
  double y_of(double rate) const { return kBottom - rate / highest_ * (kBottom - kTop); }
  double rate_of(Cost part) const { return to_number(part) * static_cast<double>(parts_.size()) / seconds_; }

  std::string frame() const {
    const double top = y_of(chart_.flow_model.frustrated_above);
    const double bottom = y_of(chart_.flow_model.bored_below);
    std::string svg = fmt::format(
        R"(<text y="14" font-size="12"><tspan font-weight="bold">Difficulty a second along the route.</tspan> For the {} player: {:.0f}% in flow, {:.0f}% bored, {:.0f}% frustrated.</text>)"
        R"(<rect x="{}" y="{:.1f}" width="{}" height="{:.1f}" fill="#e3f4ea"/><path d="M{} {}V{}h{}" fill="none" stroke="#c3c9d2"/>)"
        "\n",
        escape_xml(chart_.profile), 100 * pacing_.flow(), 100 * pacing_.shares[0], 100 * pacing_.shares[2],
        kLeft, top, width_, bottom - top, kLeft, kTop, kBottom, width_);
    for (const double rate : {chart_.flow_model.bored_below, chart_.flow_model.frustrated_above})
      svg += fmt::format(R"(<text x="{}" y="{:.1f}" text-anchor="end" fill="#6b7280">{:.3g}</text>)",
                         kLeft - 4, y_of(rate) + 4, rate);
    return svg + fmt::format(R"(<text x="{}" y="{}" text-anchor="end" fill="#6b7280">{:.1f} s{}</text>)"
                             "\n",
                             x_of(1), kBottom + 32, seconds_,
                             to_number(chart_.route.length) > seconds_ + 0.05 ? " without waits" : "");
  }

  std::string parts() const {
    const double part_width = width_ / static_cast<double>(parts_.size());
    std::string svg;
    std::string curve;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const double left = kLeft + static_cast<double>(part) * part_width;
      svg += fmt::format(
          R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" {}><title>{:.1f}</title></rect>)",
          left + 1, y_of(rate_of(parts_[part])), part_width - 2, kBottom - y_of(rate_of(parts_[part])),
          kPartStyle, to_number(parts_[part]));
      if (!chart_.targets.empty())
        curve += fmt::format("{}{:.1f} {:.1f}h{:.1f}", part == 0 ? 'M' : 'L', left,
                             y_of(rate_of(chart_.targets[part])), part_width);
    }
    return svg + (curve.empty() ? "\n"
                                : fmt::format(R"(<path class="curve" d="{}" {}/>)"
                                              "\n",
                                              curve, kCurveStyle));
  }

  /// Each route is stretched to the same width.
  std::string line(const Pacing& pacing, std::string_view style) const {
    std::string path;
    for (const Pacing::Moment& moment : pacing.moments)
      path +=
          fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L',
                      x_of(moment.time / std::max(pacing.moments.back().time, 1e-6)), y_of(moment.pressure));
    return fmt::format(R"(<path d="{}" {}/>)"
                       "\n",
                       path, style);
  }

  std::string moods() const {
    std::array<std::string, kMoodColours.size()> paths;
    for (std::size_t at = 1; at < pacing_.moments.size(); ++at) {
      paths.at(static_cast<std::size_t>(pacing_.moments[at].mood)) +=
          fmt::format("M{:.1f} {}H{:.1f}", x_of(pacing_.moments[at - 1].time / seconds_), kBottom + 7,
                      x_of(pacing_.moments[at].time / seconds_));
    }
    std::string svg;
    for (std::size_t mood = 0; mood < paths.size(); ++mood) {
      if (!paths.at(mood).empty())
        svg += fmt::format(R"(<path d="{}" stroke="{}" stroke-width="7"/>)"
                           "\n",
                           paths.at(mood), kMoodColours.at(mood));
    }
    return svg;
  }

  std::string legend() const {
    std::string svg;
    double left = kLeft;
    const auto entry = [&](std::string_view path, std::string_view style, std::string_view label) {
      svg += fmt::format(
          R"svg(<g transform="translate({} {})"><path d="{}" {}/><text x="24" y="4">{}</text></g>)svg", left,
          kBottom + 28, path, style, label);
      left += 40 + 6.2 * static_cast<double>(label.size());
    };
    if (chart_.before != nullptr) entry("M0 0h18", kBeforeStyle, "before");
    entry("M0 0h18", kAfterStyle, chart_.before != nullptr ? "after" : "as felt");
    entry("M0-5h18v10h-18z", kPartStyle, "by part");
    if (!chart_.targets.empty()) entry("M0 0h18", kCurveStyle, "curve");
    for (std::size_t mood = 0; mood < kMoodNames.size(); ++mood)
      entry("M0 0h18", fmt::format(R"(stroke="{}" stroke-width="7")", kMoodColours.at(mood)),
            kMoodNames.at(mood));
    return svg + "\n";
  }

  const Chart& chart_;
  double width_;
  Pacing pacing_;
  Pacing before_;
  std::vector<Cost> parts_;
  double seconds_;
  double highest_;
};

}  // namespace

std::string draw_chart(const Chart& chart, int width) {
  return Painter(chart, width).draw();
}

}  // namespace levelwright
