#pragma once

#include "enhance/enhance.hpp"

namespace levelwright {

/// One thing that kept a run from its target.
struct TargetHindrance {
  Reason reason = Reason::no_place;
  RefusalLog::Entry refusals;
  std::string advice;  // what it was and what would help, as a sentence
};

/// The ones that a designer can do most about come first. None if the target was reached.
std::vector<TargetHindrance> hindrances_of(const Enhanced& enhanced);

/// That the target was missed, what can be reached, and the chief hindrances; empty if it was reached.
std::string describe_shortfall(const Enhanced& enhanced);

}  // namespace levelwright
