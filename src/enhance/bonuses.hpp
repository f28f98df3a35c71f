#pragma once

#include "enhance/draft.hpp"
#include "support/random.hpp"

namespace levelwright {

/// Rewards leaving the easiest route: first in dead ends, then on optional ground. The difficulty stays.
void add_bonuses(Draft& draft, Random& random);

}  // namespace levelwright
