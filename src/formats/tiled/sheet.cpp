#include "formats/tiled/sheet.hpp"

#include <png.h>

#include <array>
#include <stdexcept>

namespace levelwright::tiled {
namespace {

constexpr int kDots = 8;  // along each side of a picture

/// Rows of dots: # is the thing's colour, + a darker shade, o white and = the grey of a floor.
std::string_view picture_of(Shape shape) {
  switch (shape) {
    // clang-format off
    case Shape::none:     break;
    case Shape::ground:   return "######## ##+##### ######## ######+# ######## #+###### ####+### ########";
    case Shape::backdrop: return "######## ######## ######## ######## ######## ######## ######## ########";
    case Shape::block:    return "#######+ #######+ #######+ #######+ #######+ #######+ #######+ ++++++++";
    case Shape::brick:    return "###+#### ###+#### ###+#### ++++++++ #######+ #######+ #######+ ++++++++";
    case Shape::prize:    return "#######+ ##ooo##+ ####o##+ ###o###+ #######+ ###o###+ #######+ ++++++++";
    case Shape::hidden:   return "##.##.## #......# ........ #......# #......# ........ #......# ##.##.##";
    case Shape::platform: return "######## ######## ++++++++ .+....+. ........ ........ ........ ........";
    case Shape::pipe:     return "#o#####+ #o#####+ #o#####+ #o#####+ #o#####+ #o#####+ #o#####+ #o#####+";
    case Shape::plant:    return "#+o##o+# #++oo++# ##++++## ###++### #o#++##+ #o#####+ #o#####+ #o#####+";
    case Shape::cannon:   return "#......# ######## ###oo### ###oo### ######## #.####.# ..####.. .######.";
    case Shape::coin:     return "........ ...++... ..+##+.. ..+o#+.. ..+##+.. ..+##+.. ...++... ........";
    case Shape::spikes:   return "........ ........ ........ .#...#.. .#...#.. ###.###. ###.###. ++++++++";
    case Shape::ladder:   return ".#....#. .######. .#....#. .#....#. .#....#. .######. .#....#. .#....#.";
    case Shape::walker:   return "........ ..####.. .######. ##o##o## ##o##o## ######## .######. .++..++.";
    case Shape::shelled:  return "oo...... oo...... .o.###.. ..#####. .##+#+## .####### .ooooooo ..+...+.";
    case Shape::spiny:    return ".#.##.#. .######. ######## ##o##o## ##o##o## ######## .######. .++..++.";
    case Shape::start:    return "...##... ..####.. ...##... .######. #.####.# ..####.. ..#..#.. .++..++.";
    case Shape::flag:     return ".=###... .=#####. .=###... .=...... .=...... .=...... .=...... ===.....";
    case Shape::slab:     return "........ ........ ........ ........ ........ ........ ........ ########";
    case Shape::loose:    return "........ ........ ........ ........ ........ ........ ##...##. ..###..#";
    case Shape::pillar:   return "..####.. ...##... ...##... ...##... ...##... ...##... ..####.. ========";
    case Shape::torch:    return "...#.... ...##... ..#o#... ...#.... ...=.... ...=.... ........ ========";
    case Shape::gate:     return ".....#.# .....### .....#.# .....### .....#.# .....### .....#.# ========";
    case Shape::button:   return "........ ........ ........ ........ ........ .######. .++++++. ========";
    case Shape::door:     return "++++++++ ######## ######## ######## ######## ######## ######## ========";
    case Shape::potion:   return "........ ...++... ...##... ..#o##.. ..####.. ..####.. ...##... ========";
    case Shape::blades:   return ".######. .#.##.#. ...#.... ........ ....#... .#.##.#. .######. ========";
    case Shape::curtain:  return "......## ......#+ ......## ......#+ ......## ......#+ ......## ......#+";
    case Shape::key:      return "........ ........ ###..... #.###### ###..#.# ........ ........ ........";
    case Shape::guard:    return "...##... ...##... =..##... .=####.. ..####.. .######. .######. ..+..+..";
    case Shape::rope:     return "........ ##....## ..####.. ........ ........ ........ ........ ........";
    case Shape::spring:   return "........ ........ ######## ..++.... ....++.. ..++.... ....++.. .++++++.";
    case Shape::lever:    return ".....##. .....##. ....=... ....=... ...=.... ...=.... ..++++.. .++++++.";
    case Shape::bars:     return ".#.#.#.# ######## .#.#.#.# .#.#.#.# .#.#.#.# ######## .#.#.#.# .#.#.#.#";
    case Shape::locked:   return ".+####+. .+####+. .+#oo#+. .+#oo#+. .+#o##+. .+#o##+. .+####+. .+####+.";
    case Shape::dart:     return "........ ..#..#.. .##..##. ######## .##..##. ..#..#.. ........ ........";
    case Shape::bush:     return "........ ........ ........ ...##... .######. ######## ######## ########";
    case Shape::lamp:     return "...##... ..####.. ...##... ...#.... ...#.... ...#.... ...#.... ..###...";
    case Shape::fence:    return "........ ........ ........ .#..#..# ######## .#..#..# ######## .#..#..#";
    case Shape::chest:    return "........ ........ .######. ######## +++oo+++ ###oo### ######## ++++++++";
    case Shape::zone:     return "#.#.#.#. .......# #....... ...##..# #..##... .......# #....... .#.#.#.#";
      // clang-format on
  }
  return "";
}

std::array<std::uint8_t, 4> colour_of(char dot, std::uint32_t own) {
  const std::uint32_t colour = dot == 'o' ? 0xFFFFFF : dot == '=' ? 0x5D6676 : dot == '+' ? darker(own) : own;
  const auto part = [&](unsigned shift) {
    return static_cast<std::uint8_t>(dot == '.' ? 0 : colour >> shift);
  };
  return {part(16), part(8), part(0), static_cast<std::uint8_t>(dot == '.' ? 0 : 255)};
}

}  // namespace

std::string draw_sheet(const std::vector<Look>& looks) {
  const auto count = static_cast<int>(looks.size());
  Grid<std::array<std::uint8_t, 4>> pixels(kSheetColumns * kTilePixels,
                                           (count + kSheetColumns - 1) / kSheetColumns * kTilePixels);
  for_each_cell(pixels.area(), [&](Cell pixel) {
    const int tile = pixel.row / kTilePixels * kSheetColumns + pixel.column / kTilePixels;
    if (tile >= count) return;
    const Look& look = looks[static_cast<std::size_t>(tile)];
    const auto dot_of = [](int along) {
      return static_cast<std::size_t>(along % kTilePixels * kDots / kTilePixels);
    };
    const std::string_view picture = picture_of(look.shape);
    if (picture.empty()) return;
    const bool is_wing = look.wings && dot_of(pixel.row) < 2 && (dot_of(pixel.column) + 2) % kDots < 4;
    pixels[pixel] = colour_of(is_wing ? '=' : picture[dot_of(pixel.row) * (kDots + 1) + dot_of(pixel.column)],
                              look.colour);
  });
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(pixels.width());
  image.height = static_cast<png_uint_32>(pixels.height());
  image.format = PNG_FORMAT_RGBA;
  png_alloc_size_t size = 0;
  png_image_write_to_memory(&image, nullptr, &size, 0, &pixels[{}], 0, nullptr);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, &pixels[{}], 0, nullptr) == 0)
    throw std::runtime_error("the tileset's image could not be written");
  bytes.resize(size);
  return bytes;
}

}  // namespace levelwright::tiled
