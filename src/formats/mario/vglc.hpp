#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// VGLC's Super Mario Bros text is read like any other, since the engine loads it unchanged.
inline constexpr std::string_view kVglcAlphabet = "-XS?QE<>[]oBb";

bool is_vglc(const Source& source);
std::string write_vglc(const Level& level, const Game& game, Warnings& warnings);

}  // namespace levelwright
