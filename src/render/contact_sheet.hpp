#pragma once

#include <string>
#include <vector>

namespace levelwright {

/// Pictures that `render_svg` has drawn, side by side and in rows, as one.
std::string contact_sheet(const std::vector<std::string>& pictures);

}  // namespace levelwright
