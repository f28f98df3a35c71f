#pragma once

#include "game/built_in.hpp"

namespace levelwright::studio {

/// The page, its code editor and the examples. Made by the build.
std::span<const EmbeddedFile> embedded_files();

}  // namespace levelwright::studio
