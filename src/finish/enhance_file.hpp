#pragma once

#include "enhance/enhance.hpp"
#include "formats/format.hpp"

namespace levelwright {

struct EnhancedFile {
  Level base;                        // the input, as far as the format can hold it
  std::optional<Enhanced> enhanced;  // nothing if `base` cannot be finished
  Package package;
};

/// Enhances a level for a format: it is first cut down to what the format holds, and gets only edits that
/// the format holds, so that analysing the written file gives the reported difficulty.
EnhancedFile enhance_file(const Level& level, const Game& game, const Format& format, EnhanceOptions options,
                          Warnings& warnings, const std::string& path = "-");

}  // namespace levelwright
