#include "render/contact_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/packing.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kWidest = 2800;  // pixels

int size_of(std::string_view picture, std::string_view attribute) {
  const std::size_t first = picture.find(attribute) + attribute.size() + 2;
  return parse_integer(picture.substr(first, picture.find('"', first) - first)).value_or(0);
}

}  // namespace

std::string contact_sheet(const std::vector<std::string>& pictures) {
  int width = 1;
  int height = 1;
  for (const std::string& picture : pictures) {
    width = std::max(width, size_of(picture, " width"));
    height = std::max(height, size_of(picture, " height"));
  }
  const auto count = static_cast<int>(pictures.size());
  const int across = std::clamp(kWidest / width, 1, std::max(count, 1));
  std::string frames;
  for (int at = 0; at < count; ++at) {
    // Each is a document of its own, since all use the same ids.
    const std::string& picture = pictures[static_cast<std::size_t>(at)];
    frames += fmt::format(
        R"(<image x="{0}" y="{1}" width="{2}" height="{3}" xlink:href="data:image/svg+xml;base64,{4}"/>)"
        R"(<rect x="{0}" y="{1}" width="{5}" height="{6}" fill="none" stroke="#c3c9d2"/>)"
        "\n",
        at % across * width, at / across * height, size_of(picture, " width"), size_of(picture, " height"),
        to_base64(picture), width, height);
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}" height="{1}" viewBox="0 0 {0} {1}">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="#fff"/>
{3}</svg>
)",
                     across * width, (count + across - 1) / across * height,
                     counted(pictures.size(), "variant"), frames);
}

}  // namespace levelwright
