#pragma once

#include "enhance/edit_gate.hpp"

namespace levelwright {

/// Edits that the whole level is known to bear. They are always checked together, against the draft that they
/// began from, so that any of them can be taken back.
struct EditPlan {
  explicit EditPlan(const DraftPtr& first) : base(first), draft(first) {}

  /// Takes these edits in place of its own, if the gate passes them all.
  EditTrial replace(std::vector<Edit> all, const Wish& is_wanted = {});
  /// Adds those of the edits that the gate passes, and drops any earlier one that they make unfair.
  void add(std::vector<Edit> more, RefusalLog& log, const Wish& is_wanted = {});

  DraftPtr base;
  DraftPtr draft;  // with the edits
  std::vector<Edit> edits;
};

/// Removes the edits that are marked, and those that build on them.
void drop_edits(std::vector<Edit>& edits, std::vector<bool> marked);

}  // namespace levelwright
