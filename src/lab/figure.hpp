#pragma once

#include <array>
#include <string>
#include <vector>

// What the lab's plots share.

namespace levelwright {

// After Okabe and Ito's palette.
inline constexpr std::array kSeriesColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                           "#e69f00", "#56b4e9", "#444444"};

struct PlotScale {
  std::string name;
  double least = 0;
  double most = 1;
  bool is_whole = false;
  std::vector<std::pair<double, std::string>> labels = {};  // in place of round numbers

  double share_of(double value) const { return (value - least) / (most - least); }
};

/// For the lower or the left side of a panel whose corner is at the origin. Sizes are in pixels.
std::string draw_axis(const PlotScale& scale, int width, int height, bool is_upright);
std::string plot_document(const std::string& content, int width, int height);

/// Panels in rows, under a key.
class Figure {
 public:
  Figure(std::size_t columns, int panel_width, int panel_height)
      : columns_(columns), width_(panel_width), height_(panel_height) {}

  /// `mark` is SVG around the origin. To be called before the first panel.
  void add_to_key(const std::string& mark, const std::string& text);
  /// One without names has no axes.
  void begin_panel(const std::string& title, PlotScale across, PlotScale up);
  double x(double value) const { return width_ * across_.share_of(value); }
  double y(double value) const { return height_ * (1 - up_.share_of(value)); }
  void add(const std::string& svg) { svg_ += svg + '\n'; }

  std::string finish() const;

 private:
  int full_width() const;

  std::size_t columns_;
  int width_;
  int height_;
  std::size_t panels_ = 0;
  int key_x_ = 0;
  int key_y_ = 16;
  PlotScale across_;
  PlotScale up_;
  std::string svg_;
};

}  // namespace levelwright
