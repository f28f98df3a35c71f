#pragma once

#include "enhance/enhance.hpp"

namespace levelwright {

/// All that is done to a sketch, in order: repairs if they are asked for, pairing what is pinned, and then
/// either a co-op split or the enhancement for one player. Nothing is returned for a level that cannot be
/// finished even so.
std::optional<Enhanced> complete(const Level& level, const Game& game, const EnhanceOptions& options,
                                 Warnings& warnings);

}  // namespace levelwright
