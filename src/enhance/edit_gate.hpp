#pragma once

#include "enhance/draft.hpp"
#include "enhance/refusal.hpp"

// Every edit passes here: hazards, detours, bonuses, repairs, pins and co-op splits.

namespace levelwright {

struct EditTrial {
  DraftPtr draft;                      // with the edits; null if they are refused
  std::vector<Refusal> refusals = {};  // none if they are refused only because they were not wanted
};

/// Asked once the routes are known, before the checks that take longest.
using Wish = std::function<bool(const Draft&)>;

/// What can be told against an edit without making it.
std::optional<Reason> screen_edit(const Edit& edit, const Draft& draft);

/// Makes the edits, if together they keep every guarantee. `similar` is a draft that is more like the result
/// than `before` is, so that fewer moves have to be matched anew.
EditTrial try_edits(const Draft& before, std::span<const Edit> edits, const Wish& is_wanted = {},
                    const Draft* similar = nullptr);

inline EditTrial try_edit(const Draft& before, const Edit& edit, const Wish& is_wanted = {}) {
  if (const std::optional<Reason> reason = screen_edit(edit, before))
    return {nullptr, {{*reason, edit.cell}}};
  return try_edits(before, {&edit, 1}, is_wanted);
}

}  // namespace levelwright
