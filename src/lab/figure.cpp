#include "lab/figure.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/text.hpp"

namespace levelwright {
namespace {

// Around a figure's panel, in pixels.
constexpr int kLeftMargin = 64;
constexpr int kRightMargin = 16;
constexpr int kTopMargin = 28;
constexpr int kBottomMargin = 46;

/// At most `count` + 1 of them.
std::vector<double> round_ticks(double least, double most, int count, bool are_whole) {
  const double power = std::pow(10, std::floor(std::log10((most - least) / count)));
  double gap = power;
  for (const double times : {2, 5, 10}) gap = (most - least) / gap > count ? times * power : gap;
  if (are_whole) gap = std::max(gap, 1.0);
  std::vector<double> values;
  for (int tick = 0; tick <= count; ++tick) {
    if (const double value = (std::ceil(least / gap) + tick) * gap; value <= most)
      values.push_back(value + 0.0);
  }
  return values;
}

}  // namespace

std::string draw_axis(const PlotScale& scale, int width, int height, bool is_upright) {
  std::vector<std::pair<double, std::string>> labels = scale.labels;
  for (const double tick :
       round_ticks(scale.least, scale.most, (is_upright ? height : width) / 40 + 1, scale.is_whole)) {
    if (scale.labels.empty()) labels.emplace_back(tick, fmt::format("{:.6g}", tick));
  }
  std::string svg;
  for (const auto& [value, text] : labels) {
    svg +=
        is_upright
            ? fmt::format(
                  R"(<path d="M0 {0:.1f}h-4" stroke="#8c929b"/><text x="-6" y="{0:.1f}" dy="4" font-size="10" text-anchor="end">{1}</text>)",
                  height * (1 - scale.share_of(value)), text)
            : fmt::format(
                  R"(<path d="M{0:.1f} {1}v4" stroke="#8c929b"/><text x="{0:.1f}" y="{1}" dy="15" font-size="10" text-anchor="middle">{2}</text>)",
                  width * scale.share_of(value), height, text);
  }
  return svg +
         fmt::format(R"svg(<text transform="translate({} {}) rotate({})" text-anchor="middle">{}</text>)svg"
                     "\n",
                     is_upright ? -48 : width / 2, is_upright ? height / 2 : height + 35,
                     is_upright ? -90 : 0, escape_xml(scale.name));
}

std::string plot_document(const std::string& content, int width, int height) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="12" fill="#1f2430">
<rect width="{0}" height="{1}" fill="#fff"/>
{2}</svg>
)",
      width, height, content);
}

int Figure::full_width() const {
  return static_cast<int>(columns_) * (kLeftMargin + width_ + kRightMargin);
}

void Figure::add_to_key(const std::string& mark, const std::string& text) {
  const int length = 40 + 13 * static_cast<int>(text.size()) / 2;
  if (key_x_ > 0 && kLeftMargin + key_x_ + length > full_width()) {
    key_x_ = 0;
    key_y_ += 19;
  }
  add(fmt::format(R"svg(<g transform="translate({} {})">{}<text x="14" y="4">{}</text></g>)svg",
                  kLeftMargin + key_x_ + 8, key_y_, mark, escape_xml(text)));
  key_x_ += length;
}

void Figure::begin_panel(const std::string& title, PlotScale across, PlotScale up) {
  across_ = std::move(across);
  up_ = std::move(up);
  add(fmt::format(
      R"svg({}<g transform="translate({} {})"><rect width="{}" height="{}" fill="#fafbfc" stroke="#c3c9d2"/><text y="-7" font-weight="bold">{}</text>)svg",
      panels_ > 0 ? "</g>" : "",
      kLeftMargin + static_cast<int>(panels_ % columns_) * (kLeftMargin + width_ + kRightMargin),
      key_y_ + 6 + kTopMargin + static_cast<int>(panels_ / columns_) * (kTopMargin + height_ + kBottomMargin),
      width_, height_, escape_xml(title)));
  if (!across_.name.empty())
    add(draw_axis(across_, width_, height_, false) + draw_axis(up_, width_, height_, true));
  ++panels_;
}

std::string Figure::finish() const {
  const auto rows = static_cast<int>((panels_ + columns_ - 1) / columns_);
  return plot_document(svg_ + "</g>\n", full_width(),
                       key_y_ + 6 + rows * (kTopMargin + height_ + kBottomMargin));
}

}  // namespace levelwright
