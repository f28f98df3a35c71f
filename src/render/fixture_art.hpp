#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "level/fixtures.hpp"

namespace levelwright {

/// Movers with their paths, teleporters, slopes and vouched ways, as SVG.
std::string draw_fixtures(const Fixtures& fixtures);

/// A small picture and its words, for each kind that there is.
std::vector<std::pair<std::string, std::string_view>> legend_of(const Fixtures& fixtures);

}  // namespace levelwright
