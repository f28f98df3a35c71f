#pragma once

#include "enhance/draft.hpp"
#include "enhance/goal.hpp"
#include "support/random.hpp"

namespace levelwright {

/// Measures what single edits would do, and looks for up to three whose sum closes the distance to the goal.
/// Returns the best set that it has tried in full, which may be none; the draft is left as it was.
std::vector<Candidate> search_landing(Draft& draft, const Goal& goal, Random& random);

}  // namespace levelwright
