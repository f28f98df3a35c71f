#pragma once

#include <cstdint>
#include <string_view>

#include "level/level.hpp"

namespace levelwright {

inline constexpr std::string_view kMarioEnemies = "gEkryGKRY";

/// The symbols with each pipe spelled out as < > [ ] and each cannon as B over b, the way that the Mario AI
/// Framework lays out t, T and *.
Grid<Symbol> spell_out_parts(const Grid<Symbol>& symbols);

}  // namespace levelwright
