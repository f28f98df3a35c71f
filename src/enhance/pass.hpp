#pragma once

#include "enhance/draft.hpp"
#include "enhance/goal.hpp"
#include "support/random.hpp"

namespace levelwright {

struct PassOptions {
  int choices = 1;   // edits compared each time, of which the strongest is made; at least 1
  Cost reserve = 0;  // stop this far short of the goal, to leave the exact search something to choose from
  // For when the usual edits have run out: use those of weight 0 too, come as near the start as is allowed,
  // and ease what does not lie on the route yet.
  bool all_means = false;
};

struct PassResult {
  int edits = 0;
  bool met_the_goal = false;  // some edit would have gone past it, or into the reserve
};

/// One pass of the paper's loop (section 3.4): gives each section of the route, and each kind of edit in
/// it, a probability, and makes about one edit a section.
PassResult run_pass(Draft& draft, const Goal& goal, const PassOptions& options, Random& random);

}  // namespace levelwright
