#include "render/art.hpp"

#include <fmt/format.h>

namespace levelwright {
namespace {

/// In these, {0} is the thing's colour and {1} a darker shade of it.
std::string_view outline_of(Shape shape, bool is_top) {
  switch (shape) {
    case Shape::none:
      break;
    case Shape::ground:
      return is_top
                 ? R"(<path d="M0 0h16.4v16.4h-16.4z" fill="{0}"/><path d="M0 0h16.4v2h-16.4z" fill="{1}"/>)"
                 : R"(<path d="M0 0h16.4v16.4h-16.4z" fill="{0}"/>)";
    case Shape::block:
      return R"(<path d="M.5.5h15v15h-15z" fill="{0}" stroke="{1}"/>)";
    case Shape::brick:
      return R"(<path d="M.5.5h15v15h-15zM0 8h16M8 0v8M4 8v8M12 8v8" fill="{0}" stroke="{1}"/>)";
    case Shape::prize:
      return R"(<rect x=".5" y=".5" width="15" height="15" rx="2" fill="{0}" stroke="{1}"/><path d="M8 4l4 4-4 4-4-4z" fill="#fff"/>)";
    case Shape::hidden:
      return R"(<path d="M1.5 1.5h13v13h-13z" fill="none" stroke="{0}" stroke-dasharray="2 2"/>)";
    case Shape::platform:
      return R"(<path d="M0 0h16v16h-16z" fill="{0}" opacity=".25"/><path d="M0 0h16.4v6h-16.4z" fill="{0}"/>)";
    case Shape::backdrop:
      return R"(<path d="M0 0h16.4v16.4h-16.4z" fill="{0}"/>)";
    case Shape::pipe:
    case Shape::plant:
      return is_top
                 ? R"(<path d="M0 0h16.4v16.4h-16.4z" fill="{0}"/><path d="M0 0h16.4v5h-16.4z" fill="{1}"/>)"
                 : R"(<path d="M0 0h16.4v16.4h-16.4z" fill="{0}"/>)";
    case Shape::cannon:
      return is_top
                 ? R"(<path d="M0 1h3v2h10v-2h3v12h-3v-2h-2v5h-6v-5h-2v2h-3z" fill="{0}"/><circle cx="8" cy="7" r="2" fill="#fff"/>)"
                 : R"(<path d="M2 0h12v16.4h-12z" fill="{0}"/>)";
    case Shape::coin:
      return R"(<ellipse cx="8" cy="7" rx="3.5" ry="5" fill="{0}" stroke="{1}"/>)";
    case Shape::spikes:
      return R"(<path d="M0 16l2.7-10 2.6 10 2.7-10 2.7 10 2.6-10 2.7 10z" fill="{0}" stroke="{1}"/>)";
    case Shape::ladder:
      return R"(<path d="M3 0v16M13 0v16M3 4h10M3 12h10" stroke="{0}" stroke-width="2"/>)";
    case Shape::walker:
      return R"(<path d="M1 13a7 10 0 0 1 14 0l-2 3h-10z" fill="{0}"/><path d="M5.5 8v3M10.5 8v3" stroke="#fff" stroke-width="2"/>)";
    case Shape::shelled:
      return R"(<path d="M3 14a6.5 10 0 0 1 13 0z" fill="{0}"/><circle cx="3" cy="5" r="3" fill="#e9b949" stroke="{1}"/>)"
             R"(<path d="M6 14v2M13 14v2M6 10h7" stroke="{1}" stroke-width="2"/>)";
    case Shape::spiny:
      return R"(<path d="M1 16l-1-9 4 2v-7l3 5 1-7 2 7 3-5v7l3-2-1 9z" fill="{0}"/><path d="M5.5 11v3M10.5 11v3" stroke="#fff" stroke-width="1.6"/>)";
    case Shape::slab:
      return R"(<path d="M0 13.5h16.2v2.5h-16.2z" fill="{0}"/>)";
    case Shape::loose:
      return R"(<path d="M1 12.5l4 .8v2l-4-.8zM6 13l4-.8v2l-4 .8zM11 12.5l4 .8v2l-4-.8z" fill="{0}" stroke="{1}" stroke-width=".5"/>)";
    case Shape::pillar:
      return R"(<path d="M5.5 0h5v13.5h-5z" fill="{0}"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::torch:
      return R"(<path d="M8 2q3 4 0 5q-3-1 0-5z" fill="{0}"/><path d="M8 7v3" stroke="#555"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::gate:
      return R"(<path d="M10 0v14M12.5 0v14M15 0v14M9 3h7M9 7h7M9 11h7" stroke="{0}" stroke-width="1.2"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::button:
      return R"(<path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/><path d="M2.5 10.5h11v3h-11z" fill="{0}" stroke="{1}" stroke-width=".7"/>)";
    case Shape::door:
      return R"(<path d="M0 1h16.2v13h-16.2z" fill="{0}"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::potion:
      return R"(<circle cx="8" cy="10" r="3.2" fill="{0}"/><path d="M8 4v4" stroke="{1}" stroke-width="2"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::blades:
      return R"(<path d="M3 0h10l-2.5 6-2.5-4-2.5 4zM3 14h10l-2.5-6-2.5 4-2.5-4z" fill="{0}"/><path d="M0 13.5h16.2v2.5h-16.2z" fill="#5d6676"/>)";
    case Shape::curtain:
      return R"(<path d="M12 0h4v16h-4z" fill="{0}"/>)";
    case Shape::key:
      return R"(<circle cx="4.5" cy="8" r="2.5" fill="none" stroke="{0}" stroke-width="1.6"/><path d="M7 8h7v3M11.5 8v3" fill="none" stroke="{0}" stroke-width="1.6"/>)";
    case Shape::guard:
      return R"(<circle cx="8" cy="3" r="2.6" fill="{0}"/><path d="M8 4l4.5 10h-9z" fill="{0}"/><path d="M6 9l-6-5" stroke="#333" stroke-width="1.2"/>)";
    case Shape::rope:
      return R"(<path d="M0 3q8 3 16.2 0" fill="none" stroke="{0}" stroke-width="2"/>)";
    case Shape::spring:
      return R"(<path d="M2 15h12M4 15l8-2-8-2 8-2" fill="none" stroke="{1}" stroke-width="1.4"/><path d="M1 6h14v3h-14z" fill="{0}"/>)";
    case Shape::lever:
      return R"(<path d="M8 14l4-9" stroke="#444" stroke-width="1.6"/><path d="M3 16a5 4 0 0 1 10 0z" fill="{1}"/><circle cx="12" cy="4.5" r="2.6" fill="{0}"/>)";
    case Shape::bars:
      return R"(<path d="M3.5 0v16.2M8 0v16.2M12.5 0v16.2M1 4h14M1 12h14" stroke="{0}" stroke-width="1.8"/>)";
    case Shape::locked:
      return R"(<path d="M2 0h12v16.2h-12z" fill="{0}"/><path d="M8 5a2 2 0 0 1 1 3.7l.6 3.3h-3.2l.6-3.3a2 2 0 0 1 1-3.7z" fill="#fff"/>)";
    case Shape::dart:
      return R"(<path d="M0 8l6-5v10zM16 8l-6-5v10zM5 7h6v2h-6z" fill="{0}"/>)";
    case Shape::chest:
      return R"(<path d="M2 15.5v-7a3 3 0 0 1 3-3h6a3 3 0 0 1 3 3v7zM2 10h12" fill="{0}" stroke="{1}" stroke-width=".8"/><path d="M7 9h2v3h-2z" fill="#fff"/>)";
    case Shape::zone:
      return R"(<path d="M.5.5h15v15h-15z" fill="{0}" fill-opacity=".2" stroke="{0}" stroke-width=".6" stroke-dasharray="1.5 1"/>)";
    case Shape::bush:
      return R"(<path d="M1 16a4 4 0 0 1 3-6a4.2 4.2 0 0 1 8 0a4 4 0 0 1 3 6z" fill="{0}"/>)";
    case Shape::lamp:
      return R"(<path d="M7.2 16v-11h-1.7l1-4.5h3l1 4.5h-1.7v11z" fill="{0}"/>)";
    case Shape::fence:
      return R"(<path d="M3 16v-9M8 16v-9M13 16v-9M0 10h16M0 13.5h16" stroke="{0}" stroke-width="1.4"/>)";
    case Shape::start:
      return R"(<circle cx="8" cy="3" r="3.4" fill="{0}"/><path d="M8 4l6 12h-12z" fill="{0}"/>)";
    case Shape::flag:
      return R"(<path d="M4 16v-30" stroke="#444" stroke-width="2"/><path d="M5-14l13 6-13 6z" fill="{0}"/>)";
  }
  return "";
}

}  // namespace

std::string svg_colour(std::uint32_t colour) {
  return fmt::format("#{:06x}", colour);
}

std::string draw_thing(const Look& look, bool is_top, Size size) {
  if (size != Size{}) {
    return fmt::format(R"svg(<g transform="translate(0 {}) scale({} {})">{}</g>)svg",
                       (1 - size.rows) * kCellPixels, size.columns, size.rows, draw_thing(look, is_top, {}));
  }
  const std::string_view wings =
      look.wings ? R"(<path d="M7 7l-11-11-1 10zM9 7l11-11 1 10z" fill="#fff" stroke="#333"/>)" : "";
  return std::string(wings) + fmt::format(fmt::runtime(outline_of(look.shape, is_top)),
                                          svg_colour(look.colour), svg_colour(darker(look.colour)));
}

}  // namespace levelwright
